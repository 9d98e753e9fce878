//! Standard output.

use std::io::{self, Write};

use crate::terminal::failure::Failure;

/// Whom the output is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Text,
    /// One object per line.
    Json,
}

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes()).and_then(|()| output.flush()).map_err(|cause| match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Refused(format!("cannot write the output: {cause}")),
    })
}

/// Prints results up to the first that failed.
pub(crate) fn print_all(results: Vec<Result<String, Failure>>) -> Result<(), Failure> {
    let mut text = String::new();
    let outcome = results.into_iter().try_for_each(|result| result.map(|result| text += &result));
    print(&text).and(outcome)
}

/// The blank line that goes before every matrix but the first.
pub(crate) fn separator(index: u64) -> &'static str {
    if index > 0 { "\n" } else { "" }
}

pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
