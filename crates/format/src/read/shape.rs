//! The shape that a matrix should have, and what to say when it has another.

use crate::{Error, ErrorKind, codes::field::Elem, cursor::Cursor};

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

    pub(super) fn longest_row(&self) -> usize {
        (0..self.rows.unwrap_or(1)).map(|row| self.length(row)).max().unwrap_or(0)
    }
}

#[derive(Default)]
pub(super) struct Row<const W: usize> {
    pub(super) entries: Vec<Elem<W>>,
    /// The places of the entries that are `?`.
    pub(super) erased: Vec<usize>,
    pub(super) at: usize,
}

impl Expected<'_> {
    /// How many entries a matrix may have before it is refused unread.
    pub(super) fn budget<const W: usize>(&self) -> usize {
        let usual = 4 * self.usual_rows * (self.longest_row() + ROW_COST);
        usual + if self.rows.is_some() { 1 << 16 } else { OPEN_LIMIT / W }
    }

    /// The refusal of a matrix that is over its budget.
    #[cold]
    pub(super) fn overrun(&self, cursor: &Cursor<'_>) -> Error {
        match self.rows {
            Some(_) => cursor.refuse(format_args!("{}, found far more entries; {BLANK_LINE}", self.wanted())),
            None => cursor.error(ErrorKind::Limit, "the number of entries is past the limit"),
        }
    }

    fn wanted(&self) -> String {
        let (what, rows) = (self.what, self.rows.unwrap_or(1));
        let mut lengths: Vec<_> = (0..rows).map(|row| self.length(row).to_string()).collect();
        lengths.truncate(if lengths.iter().all(|length| *length == lengths[0]) { 1 } else { rows });
        format!("expected a {what} of {rows} row(s) with {} entries", lengths.join(", "))
    }

    pub(super) fn check<const W: usize>(&self, start: Cursor<'_>, rows: &[Row<W>]) -> Result<(), Error> {
        let misfit = rows.iter().enumerate().find(|(i, row)| row.entries.len() != self.length(*i));
        let (found, width) = (rows.len(), rows.first().map_or(0, |row| row.entries.len()));
        let is_transposed =
            found == self.longest_row() && rows.iter().all(|row| Some(row.entries.len()) == self.rows);
        match (misfit, self.rows.filter(|&count| count != found)) {
            (None, None) => Ok(()),
            _ if is_transposed => Err(start.refuse(format_args!(
                "{}, found {found} row(s) with {width}: it is transposed",
                self.wanted()
            ))),
            (Some((i, row)), _) => {
                let (what, length, found) = (self.what, self.length(i), row.entries.len());
                let part =
                    if self.rows.is_some() { format!("row {} of the", i + 1) } else { "each".to_owned() };
                let text =
                    crate::error::quoted(start.back_at(row.at).rest().lines().next().unwrap_or_default());
                Err(start.back_at(row.at).refuse(format_args!(
                    "expected {length} entries in {part} {what}, found {found} in {text}"
                )))
            }
            (None, Some(_)) => {
                Err(start.refuse(format_args!("{}, found {found} row(s); {BLANK_LINE}", self.wanted())))
            }
        }
    }
}

const BLANK_LINE: &str = "a blank line goes between matrices, and none inside one";

impl<const W: usize> Row<W> {
    pub(super) fn refuse_erasures(&self, cursor: Cursor<'_>) -> Result<(), Error> {
        let refusal = |&place: &usize| {
            cursor
                .back_at(self.at)
                .refuse(format_args!("entry {} is erased, which it cannot be here", place + 1))
        };
        self.erased.first().map(refusal).map_or(Ok(()), Err)
    }
}
