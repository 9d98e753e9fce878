//! How a command ends, and the exit status of each way.

use std::{io::Write, process::ExitCode};

pub(crate) const REFUSED_STATUS: u8 = 2;
pub(crate) const INTERRUPTED_STATUS: u8 = 130;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    Done,
    /// At least one word did not decode, or shards are not intact.
    Undecoded,
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Done => Self::SUCCESS,
            Outcome::Undecoded => Self::from(1),
        }
    }
}

pub(crate) enum Failure {
    Refused(String),
    /// Whoever read the output has stopped, as `head` does. That is no error.
    ClosedPipe,
    /// A signal has stopped work that leaves nothing behind.
    Interrupted,
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(cause: E) -> Self {
        Self::Refused(cause.to_string())
    }
}

impl Failure {
    /// Tells the cause, and returns the exit status.
    pub(crate) fn report(self) -> u8 {
        match self {
            Self::Refused(message) => {
                remark(&format!("error: {message}"));
                REFUSED_STATUS
            }
            Self::ClosedPipe => 0,
            Self::Interrupted => INTERRUPTED_STATUS,
        }
    }
}

/// A line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn remark(line: &str) {
    _ = writeln!(std::io::stderr(), "{line}");
}

/// Tells of something that changes no exit status.
pub(crate) fn note(text: impl std::fmt::Display) {
    remark(&format!("note: {text}"));
}
