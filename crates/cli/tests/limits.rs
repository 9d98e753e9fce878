//! Small input that could ask for a great deal: under a cap on memory and processor time, it is served or refused.
#![cfg(target_os = "linux")]

use std::process::Command;

/// Many times what any of these jobs takes, and far below what its size squared would.
const CAPS: &str = "ulimit -v 1500000; ulimit -t 120";

/// The exit status, the output and the messages of a shell command.
fn run(script: &str) -> (i32, String, String) {
    let script = script.replace("skewkit", "\"$SKEWKIT\" --threads 2");
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("{CAPS}; {script}")).env("SKEWKIT", env!("CARGO_BIN_EXE_skewkit"));
    let output = shell.output().unwrap();
    let [printed, messages] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap_or(-1), printed, messages)
}

#[test]
fn these_trials_are_served() {
    let unequal = format!("k=[1{}]", ",900".repeat(511));
    for (code, noise) in [
        ("gabidulin,q=2,m=8,n=8,k=2,padding=100000", "--column-erasures 1"),
        ("gabidulin,q=2,m=8,n=8,k=2,padding=2^17", "--column-erasures 2 --row-erasures 1 --errors 1"),
        (&format!("reed-solomon,q=2^10,n=1000,{unequal}"), "--errors 2"),
    ] {
        let (status, printed, messages) =
            run(&format!("skewkit simulate 'family={code}' {noise} --trials 1 --json"));
        assert!(
            status == 0 && printed.contains(r#""trials":1,"failures":0,"miscorrections":0"#),
            "{code}: {messages}"
        );
    }
}

#[test]
fn these_are_refused_by_their_limit() {
    for (code, noise) in [
        ("gabidulin,q=2,m=64,n=64,k=2,padding=2^20-64,interleaving=16", "--errors 1024"),
        ("gabidulin,q=2,m=64,n=64,k=2,interleaving=1024,lifted=true", "--insertions 60000"),
        ("linearized-rs,q=256,m=8,n=2040,k=2,interleaving=1024,lifted=true", "--insertions 200000"),
        ("reed-solomon,q=101,n=100,k=2", "--errors $(yes 0..9999 | head -20000)"),
    ] {
        let (status, _, message) = run(&format!("skewkit simulate family={code} {noise} --trials 1"));
        assert!(status == 2 && message.contains("limit"), "{code}: {message}");
    }
}

#[test]
fn options_past_a_limit_are_told_their_size() {
    for (options, cause) in [
        ("--errors 0..20000", "20001 weights, past the limit of 10000"),
        ("--errors 0..199 --erasures 1..100", "20000 combinations, past the limit of 10000"),
        ("--errors 1 --seed 18446744073709551616", "past the limit of 2^64"),
    ] {
        let (status, _, message) =
            run(&format!("skewkit simulate family=reed-solomon,q=7,n=5,k=2 {options}"));
        assert!(status == 2 && message.contains(cause), "{message}");
    }
}

#[test]
fn a_long_argument_is_not_repeated_whole() {
    let long = "x".repeat(5000);
    let simulate = "simulate family=reed-solomon,q=7,n=5,k=2 --errors 2";
    for start in
        ["", "info ", "info --", "merge ", &format!("{simulate} --decoder "), &format!("{simulate} -o ")]
    {
        let (status, _, message) = run(&format!("skewkit {start}{long}"));
        assert!(status == 2 && message.len() < 500 && message.contains("x…x"), "{message:.600}");
    }
}

#[test]
fn a_sweep_starts_without_a_copy_of_the_code_for_each_weight() {
    let (_, first, _) = run(
        "skewkit simulate family=reed-solomon,q=2^14,n=2^14,k=2 --errors 0..9999 --trials 1 --json | head -1",
    );
    assert!(first.starts_with(r#"{"errors":0,"#), "{first}");
}

#[test]
fn the_space_of_all_messages_is_not_written_out() {
    for (code, erasures) in [
        ("reed-solomon,q=2^14,n=2^14,k=2^14", 1),
        ("linearized-rs,q=2^16,m=4,n=2^16,k=2^15,folding=4", 15000),
    ] {
        let word = format!(
            "skewkit encode family={code} --random 1 | skewkit channel family={code} - --erasures {erasures}"
        );
        let (status, printed, messages) =
            run(&format!("{word} | skewkit decode family={code} - --list --json"));
        assert!(status == 1 && printed.starts_with(r#"{"status":"too-many""#), "{code}: {messages}");
    }
}

#[test]
fn long_answers_keep_their_order() {
    // An erasure leaves all messages, whose directions take 16 MiB. Any other word is its own constant.
    let words = "for c in ? ? 5 ? 6 ? 7; do yes \"$c\" | head -2048 | tr '\\n' ' '; echo; echo; done";
    let decode = "skewkit decode family=reed-solomon,q=2^11,n=2048,k=2048 - --list --json";
    let answers = run(&format!("set -f; {words} | {decode} | cut -c1-36")).1;
    let expected = ["?", "?", "5", "?", "6", "?", "7"].map(|entry| match entry {
        "?" => r#"{"status":"too-many","dimension":204"#.to_owned(),
        _ => format!(r#"{{"status":"decoded","messages":[[["{entry}"#),
    });
    assert_eq!(answers.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn many_calls_on_one_line_take_linear_time() {
    let words = "yes 'matrix(GF(4),1,2,[1,0]);' | head -50000 | tr -d '\\n'";
    assert_eq!(
        run(&format!("{words} | skewkit weight family=reed-solomon,q=4,n=2,k=1 - | wc -l")).1.trim(),
        "50000"
    );
}

#[test]
fn a_lack_of_memory_is_an_error() {
    let code = "family=gabidulin,q=2,m=300,n=8,k=2,interleaving=2^21";
    for command in [format!("simulate {code} --trials 1 --errors 5"), format!("encode {code} --random 1")] {
        let (status, printed, messages) = run(&format!("skewkit {command}"));
        assert!(status == 2 && printed.is_empty(), "{command}: {status} {messages}");
        assert!(messages.starts_with("error: out of memory") && messages.lines().count() == 1, "{messages}");
    }
}
