//! Tables with a matrix of one row on each line. A header or a column of indices must never pass for data.

use crate::{
    Error, ErrorKind,
    scan::cursor::{Cursor, is_space},
};

/// What a line is to a table whose rows have a given length.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A record of its own, so that a table of any length streams.
    Row,
    /// It may need the next line, as `r =` does. A transposed matrix is kept whole too, to be refused as such.
    Part,
    /// A row if it stands alone, but more likely the names of the columns if rows follow.
    Header,
}

impl Role {
    /// The line has no comment.
    pub(super) fn of(line: &[u8], length: usize) -> Self {
        let line = line.trim_ascii();
        let is_one_cell = line.iter().all(u8::is_ascii_alphanumeric);
        if line.ends_with(b"=") || is_one_cell && length > 1 { Self::Part } else { Self::Row }
    }

    pub(super) fn of_first(line: &[u8], length: usize) -> Self {
        let text = String::from_utf8_lossy(line);
        let text = text.trim_matches(is_space);
        let cells = || text.split([',', ';', '\t']).map(|cell| cell.trim_matches([' ', '"']));
        // pandas numbers the columns that have no names.
        let counts_up = length > 2 && cells().map(|cell| cell.parse().ok()).eq((0..length).map(Some));
        let is_name =
            |cell: &str| Cursor::new(cell, "", 1).is_name() && !["a", "null", "None"].contains(&cell);
        let names_the_column = length == 1 && cells().all(is_name) && !text.contains(char::is_numeric);
        if counts_up || names_the_column { Self::Header } else { Self::of(line, length) }
    }
}

/// The refusal of a [`Role::Header`] that rows follow.
pub(super) fn refuse_header(record: Cursor<'_>, what: &str) -> Error {
    let why = format_args!(
        "is ambiguous: it may name the columns of the table; delete the line, or if it is a {what}, put a blank \
         line after it"
    );
    record.refuse_span(0..record.text.find('\n').unwrap_or(record.text.len()), ErrorKind::Ambiguous, why)
}
