use std::path::{Path, PathBuf};

use crate::{
    Counts,
    codes::{DecodeError, field::excerpt},
    format::file_name,
};

/// Why a simulation could not run, or its results could not be stored or read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The noise or the radius does not fit the code.
    #[error(transparent)]
    Code(#[from] crate::codes::Error),
    /// A task's description could not be read.
    #[error(transparent)]
    Format(#[from] crate::format::Error),
    /// A result file could not be read or written. Its finished rows are as they were.
    #[error("cannot use {}: {cause}", shown(path))]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: std::io::Error,
    },
    /// A line of a result file is not a row of results. The file was not changed.
    #[error("{}:{line}: {cause}", shown(path))]
    Malformed {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// Two rows cover the same trials of the same task, but disagree.
    #[error(
        "two rows disagree on trials {first} to {last} of the same task, so a row or its decoder has changed"
    )]
    Contradiction {
        /// The first of those trials.
        first: u64,
        /// The last of them.
        last: u64,
    },
    /// The goal or the label cannot be used; the text says why.
    #[error("{0}")]
    Request(&'static str),
    /// A user's decoder returned an error, panicked, or answered with something that is no message of the code.
    #[error("the decoder stopped in trial {trial}: {cause}")]
    #[non_exhaustive]
    Decoder {
        /// The index of the trial, for [`Experiment::replay`](crate::Experiment::replay).
        trial: u64,
        /// The decoder's error, which `downcast` gives back.
        cause: DecodeError,
        /// The counts of the trials before it, from the start of the range that was being counted.
        finished: Box<Counts>,
    },
    /// A curve that was given for a plot cannot be drawn.
    #[error("cannot draw the curve \"{}\": {cause}", excerpt(.name))]
    #[non_exhaustive]
    Curve {
        /// The curve's name.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
}

/// The path, as a message shows it.
pub(crate) fn shown(path: &Path) -> String {
    file_name(&path.to_string_lossy())
}
