use std::{
    io::Write,
    process::{Command, Stdio},
};

/// The exit status, the output and the messages of a run at the top of the checkout.
pub(crate) fn run(arguments: &str, input: impl AsRef<[u8]>) -> (i32, Vec<u8>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_skewkit"));
    command.args(arguments.split_whitespace()).current_dir("../..");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || pipe.write_all(&input));
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), output.stdout, String::from_utf8(output.stderr).unwrap())
}

pub(crate) fn output(arguments: &str, input: impl AsRef<[u8]>) -> Vec<u8> {
    let (status, output, messages) = run(arguments, input);
    assert_eq!((status, messages.as_str()), (0, ""), "{arguments}");
    output
}

pub(crate) fn text(arguments: &str, input: impl AsRef<[u8]>) -> String {
    String::from_utf8(output(arguments, input)).unwrap()
}

pub(crate) fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, cause: &str) {
    let (status, output, message) = run(arguments, input);
    assert!(status == 2 && output.is_empty() && message.contains(cause), "{arguments}: {message}");
}
