//! A matrix that is filled an entry at a time.

use super::{
    shape::{Row, Sink},
    wanted::Wanted,
};
use crate::{
    Error, ErrorKind, Place,
    codes::field::dynamic::Integers,
    element::Entry,
    scan::{cursor::Cursor, source::MEASURED_MULTIPLE},
};

pub(super) struct Filling<'a> {
    wanted: Wanted<'a>,
    file: String,
    /// Where the matrix began, if it has.
    first_line: Option<usize>,
    rows: Vec<Row>,
    /// The rows past the limit, which are only counted.
    surplus: usize,
    /// The row after those.
    row: Row,
    /// The number of matrices that have been handed on.
    count: usize,
}

impl<'a> Filling<'a> {
    pub(super) fn new(wanted: Wanted<'a>, file: &str) -> Self {
        let row = empty_row(wanted, 0);
        Self { wanted, file: file.to_owned(), first_line: None, rows: Vec::new(), surplus: 0, row, count: 0 }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// A lifted word may have no entry to begin it.
    pub(super) fn begin(&mut self, line: usize) {
        self.first_line.get_or_insert(line);
    }

    pub(super) fn push(
        &mut self,
        entry: Entry,
        limbs: &[u64],
        (line, column): (usize, usize),
    ) -> Result<(), Error> {
        self.begin(line);
        if self.is_row_full() {
            let cause = format_args!(
                "expected the end of the line, after the {} entries of row {} of the {}",
                self.row.entries.len(),
                self.rows.len() + 1,
                self.wanted.name()
            );
            return Err(Error::new(
                ErrorKind::Value,
                cause,
                Some(Place { file: self.file.clone(), line, column }),
            ));
        }
        if entry == Entry::Erased {
            self.row.erased.push(self.row.entries.len());
        }
        self.row.entries.push_zero().copy_from_slice(limbs);
        Ok(())
    }

    /// Ends the row if it is full, and then the matrix if that is.
    pub(super) fn allow_row_end(&mut self, sink: Sink<'_>) -> Result<(), Error> {
        if !self.is_row_full() {
            return Ok(());
        }
        let shape = self.wanted.shape;
        let is_last = shape.rows == Some(self.rows.len() + 1);
        let next = empty_row(self.wanted, if is_last { 0 } else { self.rows.len() + 1 });
        let row = std::mem::replace(&mut self.row, next);
        if shape.rows.is_some() || self.rows.len() < shape.most_rows(self.budget()) {
            self.rows.push(row);
        } else if self.surplus < (MEASURED_MULTIPLE - 1) * self.rows.len() {
            self.surplus += 1;
        } else {
            return Err(self.overrun("more than "));
        }
        if is_last { self.hand_on(sink) } else { Ok(()) }
    }

    /// No matrix goes on past this event.
    pub(super) fn end(&mut self, event: &str, sink: Sink<'_>) -> Result<(), Error> {
        self.allow_row_end(sink)?;
        let shape = self.wanted.shape;
        match (self.first_line, shape.rows) {
            (None, _) => return Ok(()),
            _ if self.surplus > 0 => return Err(self.overrun("")),
            (_, None) if self.row.entries.is_empty() => return self.hand_on(sink),
            _ => {}
        }
        let in_whole_rows: usize = self.rows.iter().map(|row| row.entries.len()).sum();
        let (part, found) = match shape.rows {
            Some(_) => ("", in_whole_rows + self.row.entries.len()),
            None => ("the last packet of ", self.row.entries.len()),
        };
        Err(self.start().refuse(format_args!(
            "{event} inside a block: {part}{} {} has only {found} of its {} entries",
            self.wanted.name(),
            self.count + 1,
            shape.entries()
        )))
    }

    fn budget(&self) -> usize {
        self.wanted.shape.budget(self.row.entries.width())
    }

    fn overrun(&self, qualifier: &str) -> Error {
        let found = (self.rows.len() + self.surplus) * self.wanted.shape.length(0);
        self.wanted.shape.overrun(&self.start(), self.budget(), format_args!("{qualifier}{found}"))
    }

    fn is_row_full(&self) -> bool {
        self.row.entries.len() == self.wanted.shape.length(self.rows.len())
    }

    fn hand_on(&mut self, sink: Sink<'_>) -> Result<(), Error> {
        let rows = std::mem::take(&mut self.rows);
        sink(self.start(), rows)?;
        self.first_line = None;
        self.count += 1;
        Ok(())
    }

    fn start(&self) -> Cursor<'_> {
        Cursor::new("", &self.file, self.first_line.expect("the matrix has begun"))
    }
}

fn empty_row(wanted: Wanted<'_>, index: usize) -> Row {
    let entries = Integers::with_capacity(wanted.code.field().width(), wanted.shape.length(index));
    Row { entries, erased: Vec::new(), at: 0 }
}
