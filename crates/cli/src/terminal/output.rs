//! Standard output.

use std::{
    fmt::Display,
    io::{self, Write},
};

use crate::terminal::failure::{Failure, note};

/// Whom the output is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Text,
    /// One object per line.
    Json,
}

/// What is printed for one item: text or raw bytes, and perhaps a note on standard error.
pub(crate) struct Printed {
    pub(crate) output: Vec<u8>,
    pub(crate) note: Option<String>,
}

impl From<Vec<u8>> for Printed {
    fn from(output: Vec<u8>) -> Self {
        Self { output, note: None }
    }
}

impl From<String> for Printed {
    fn from(text: String) -> Self {
        text.into_bytes().into()
    }
}

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    write(text.as_bytes())
}

pub(crate) fn write(bytes: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(bytes).and_then(|()| output.flush()).map_err(|cause| match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Refused(format!("cannot write the output: {cause}")),
    })
}

/// Prints results up to the first that failed.
pub(crate) fn print_all(results: Vec<Result<Printed, Failure>>) -> Result<(), Failure> {
    let mut output = Vec::with_capacity(results.iter().flatten().map(|printed| printed.output.len()).sum());
    for result in results {
        let Ok(printed) = result else { return write(&output).and(result.map(drop)) };
        output.extend(printed.output);
        printed.note.into_iter().for_each(note);
    }
    write(&output)
}

/// The blank line that goes before every matrix but the first.
pub(crate) fn separator(index: u64) -> &'static str {
    if index > 0 { "\n" } else { "" }
}

pub(crate) fn plural(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
