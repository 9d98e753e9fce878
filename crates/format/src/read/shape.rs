//! The shape that a matrix should have, and what to say when it has another.

use std::fmt::Display;

use crate::{
    Error, ErrorKind,
    codes::field::{dynamic::Integers, excerpt},
    error::quoted,
    scan::cursor::Cursor,
};

/// The most words of memory in a matrix whose number of rows is open.
const OPEN_LIMIT: usize = 1 << 22;

/// The words of memory that a row takes beside its entries.
pub(super) const ROW_COST: usize = 10;

#[derive(Clone, Copy)]
pub(crate) struct Expected<'a> {
    /// What the matrix is or, if the number of rows is open, what a row is.
    pub(super) what: &'static str,
    pub(super) rows: Option<usize>,
    /// The rows of a codeword, which the limits always leave room for.
    pub(super) usual_rows: usize,
    pub(super) lengths: Lengths<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Lengths<'a> {
    Equal(usize),
    PerRow(&'a [usize]),
}

impl Expected<'_> {
    pub(crate) fn any_rows(what: &'static str, length: usize) -> Self {
        Self { what, rows: None, usual_rows: 0, lengths: Lengths::Equal(length) }
    }

    pub(super) fn length(&self, row: usize) -> usize {
        match self.lengths {
            Lengths::Equal(length) => length,
            Lengths::PerRow(lengths) => lengths[row.min(lengths.len() - 1)],
        }
    }

    /// The entries of a matrix; of one row, if their number is open.
    pub(super) fn entries(&self) -> usize {
        (0..self.rows.unwrap_or(1)).map(|row| self.length(row)).sum()
    }

    pub(super) fn longest_row(&self) -> usize {
        (0..self.rows.unwrap_or(1)).map(|row| self.length(row)).max().unwrap_or(0)
    }
}

pub(super) struct Row {
    pub(super) entries: Integers,
    /// The places of the entries that are `?`.
    pub(super) erased: Vec<usize>,
    pub(super) at: usize,
}

/// Takes the rows of each matrix, once they have the expected shape, and the place where it starts.
pub(super) type Sink<'s> = &'s mut dyn FnMut(Cursor<'_>, Vec<Row>) -> Result<(), Error>;

impl Expected<'_> {
    /// How many entries of this many limbs a matrix may have before it is refused unread.
    pub(super) fn budget(&self, width: usize) -> usize {
        let usual = 4 * self.usual_rows * (self.longest_row() + ROW_COST);
        usual + if self.rows.is_some() { 1 << 16 } else { OPEN_LIMIT / width }
    }

    /// The rows that fit in a budget, if their number is open.
    pub(super) fn most_rows(&self, budget: usize) -> usize {
        budget / (self.length(0) + ROW_COST)
    }

    /// The refusal of a matrix or list with `found` entries, which are over the budget.
    #[cold]
    pub(super) fn overrun(&self, cursor: &Cursor<'_>, budget: usize, found: impl Display) -> Error {
        let cause = match (self.rows, self.length(0)) {
            (Some(_), _) => {
                return cursor.refuse(format_args!("{}, found {found} entries; {BLANK_LINE}", self.wanted()));
            }
            (None, 0) => format!("the list has {found} entries, past the limit of {}", budget - ROW_COST),
            (None, length) => {
                let rows = self.most_rows(budget);
                format!(
                    "the matrix has {found} entries, past the limit of {}: {rows} rows of {length}",
                    rows * length
                )
            }
        };
        cursor.error(ErrorKind::Limit, cause)
    }

    fn wanted(&self) -> String {
        let (what, rows) = (self.what, self.rows.unwrap_or(1));
        let mut lengths: Vec<_> = (0..rows).map(|row| self.length(row).to_string()).collect();
        lengths.truncate(if lengths.iter().all(|length| *length == lengths[0]) { 1 } else { rows });
        format!("expected a {what} of {rows} row(s) with {} entries", excerpt(&lengths.join(", ")))
    }

    pub(super) fn check(&self, start: Cursor<'_>, rows: &[Row]) -> Result<(), Error> {
        let misfit = (0..rows.len()).find(|&i| rows[i].entries.len() != self.length(i));
        let found = rows.len();
        if misfit.is_none() && self.rows.is_none_or(|count| count == found) {
            return Ok(());
        }
        if found == self.longest_row() && rows.iter().all(|row| Some(row.entries.len()) == self.rows) {
            let length = rows.first().map_or(0, |row| row.entries.len());
            return Err(start.refuse(format_args!(
                "{}, found {found} row(s) with {length}: it is transposed",
                self.wanted()
            )));
        }
        Err(match misfit {
            Some(i) => self.wrong_length(start.back_at(rows[i].at), i, rows[i].entries.len()),
            None => start.refuse(format_args!("{}, found {found} row(s); {BLANK_LINE}", self.wanted())),
        })
    }

    fn wrong_length(&self, row: Cursor<'_>, index: usize, found: usize) -> Error {
        let (what, length) = (self.what, self.length(index));
        let part = if self.rows.is_some() { format!("row {} of the", index + 1) } else { "each".to_owned() };
        let text = quoted(row.rest().lines().next().unwrap_or_default());
        let may_have_index =
            index == 0 && found == length + 1 && row.rest().trim_start_matches('"').starts_with(['0', '1']);
        let hint = if may_have_index { "; if the first column is an index, leave it out" } else { "" };
        row.refuse(format_args!("expected {length} entries in {part} {what}, found {found} in {text}{hint}"))
    }
}

const BLANK_LINE: &str = "a blank line goes between matrices, and none inside one";

impl Row {
    pub(super) fn refuse_erasures(&self, cursor: Cursor<'_>) -> Result<(), Error> {
        match self.erased.first() {
            Some(place) => Err(cursor
                .back_at(self.at)
                .refuse(format_args!("entry {} is erased, which it cannot be here", place + 1))),
            None => Ok(()),
        }
    }
}
