use std::fmt;

use crate::codes::field::{self, excerpt};

/// Input that was refused, with the cause and the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
    key: Option<&'static str>,
    os_error: Option<i32>,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read.
    Io,
    /// The text is in no known notation.
    Syntax,
    /// The text has several readings, or has lost digits.
    Ambiguous,
    /// A key is unknown, repeated or missing.
    Key,
    /// The text was understood, but its value does not fit.
    Value,
    /// A size is past a limit.
    Limit,
}

impl ErrorKind {
    /// The kind of text whose value a lower layer has refused in this way.
    pub(crate) fn of_refused(kind: field::ErrorKind) -> Self {
        if kind == field::ErrorKind::Limit { Self::Limit } else { Self::Value }
    }
}

/// Where in the input an [`Error`] is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display, place: Option<Place>) -> Self {
        Self(Box::new(Details { kind, message: message.to_string(), place, key: None, os_error: None }))
    }

    pub(crate) fn io(file: &str, cause: &std::io::Error) -> Self {
        let mut error =
            Self::new(ErrorKind::Io, format_args!("cannot read {}: {cause}", file_name(file)), None);
        error.0.os_error = cause.raw_os_error();
        error
    }

    /// For a fault in an inline description that is more likely the name of a file, which the system did not find.
    pub(crate) fn or_unopened_file(mut self, os_error: Option<i32>) -> Self {
        if let Some(code) = os_error {
            let cause = std::io::Error::from_raw_os_error(code);
            self.0.message += &format!("; nor can it be read as a file: {cause}");
            self.0.os_error = os_error;
        }
        self
    }

    /// For a fault in a text that may be hexadecimal.
    pub(crate) fn or_hexadecimal(mut self) -> Self {
        if self.0.kind != ErrorKind::Io && !self.0.message.contains(HEXADECIMAL_HINT) {
            self.0.message += "; a dump or bare hexadecimal needs `--input hex`";
        }
        self
    }

    pub(crate) fn at_key(mut self, key: &'static str) -> Self {
        self.0.key = Some(key);
        self
    }

    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in words, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The place, if the cause has one.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The key of a description that is at fault, if one is.
    pub fn key(&self) -> Option<&str> {
        self.0.key
    }

    /// The system's number for the cause, if a file could not be read.
    #[doc(hidden)]
    pub fn os_error(&self) -> Option<i32> {
        self.0.os_error
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

/// Writes `file:line:column`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", file_name(&self.file), self.line, self.column)
    }
}

/// Something about input that was read which its author should be told, such as a line that was skipped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note(String);

impl Note {
    pub(crate) fn new(text: impl fmt::Display) -> Self {
        Self(text.to_string())
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A path of up to so many bytes is shown whole, so that an editor can open it.
const WHOLE_PATH: usize = 160;

/// For text that may have been meant as hexadecimal.
pub(crate) const HEXADECIMAL_HINT: &str = "hexadecimal needs `0x`, or `--input hex`";

/// The text between backticks, shortened if it is long, and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", excerpt(text))
}

/// The name of a file, as a message shows it.
pub fn file_name(path: &str) -> String {
    let is_ordinary = path.len() <= WHOLE_PATH && !path.contains(char::is_control);
    if is_ordinary { path.to_owned() } else { excerpt(path) }
}
