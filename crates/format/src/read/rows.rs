//! Matrices as rows of entries: bare, bracketed, nested, or inside a constructor call.

use super::{
    calls::Call,
    records::panel_heading,
    shape::{Expected, ROW_COST, Row},
};
use crate::{
    Error,
    codes::field::{Elem, Matrix},
    cursor::Cursor,
    element::{Elements, starts_scalar_call},
    stated::OurField,
};

/// Takes the rows of each matrix, once they have the expected shape.
pub(super) type Sink<'s, 't, const W: usize> =
    &'s mut dyn FnMut(Cursor<'t>, Vec<Row<W>>) -> Result<(), Error>;

pub(crate) struct RowReader<'a, 'f, const W: usize> {
    elements: &'a mut Elements<'f, W>,
    expected: Expected<'a>,
    rows: Vec<Row<W>>,
    /// How many more entries the matrix may have, so that a runaway one is refused early.
    budget: usize,
}

impl<'a, 'f, const W: usize> RowReader<'a, 'f, W> {
    pub(super) fn new(elements: &'a mut Elements<'f, W>, expected: Expected<'a>) -> Self {
        Self { elements, expected, rows: Vec::new(), budget: expected.budget::<W>() }
    }

    /// A value that is one list of up to `limit` elements, in brackets or in a string, or a single element.
    pub(crate) fn vector(
        elements: &mut Elements<'f, W>,
        mut value: Cursor<'_>,
        limit: usize,
    ) -> Result<Vec<Elem<W>>, Error> {
        if let Some(closer) = value.open_quote() {
            let inside = value.rest().strip_suffix(closer).ok_or_else(|| value.expected("one string"))?;
            value = value.within(value.at..value.at + inside.len());
        }
        let mut reader = RowReader::new(elements, Expected::any_rows("list", 0));
        reader.budget = reader.budget.min(limit + 16);
        value.whole(|cursor| {
            let closer = if reader.depth(*cursor) > 0 { Some(cursor.open()?) } else { None };
            reader.row(cursor, false, &mut Vec::new())?;
            closer.map_or(Ok(()), |closer| cursor.close(closer))
        })?;
        let row = reader.rows.pop().unwrap_or_default();
        row.refuse_erasures(value).map(|()| row.entries)
    }

    /// A value that is one matrix with no erasures.
    pub(crate) fn matrix(
        elements: &mut Elements<'f, W>,
        value: Cursor<'_>,
        expected: Expected<'_>,
    ) -> Result<Matrix<W>, Error> {
        let mut all = Vec::new();
        RowReader::new(elements, expected).read_all(value, &mut |_, rows| {
            all.extend(rows);
            Ok(())
        })?;
        all.iter().try_for_each(|row| row.refuse_erasures(value))?;
        Ok(Matrix::from_fn(all.len(), expected.longest_row(), |i, j| all[i].entries[j]))
    }

    /// Reads to the end of the text.
    pub(super) fn read_all<'t>(
        &mut self,
        mut cursor: Cursor<'t>,
        sink: Sink<'_, 't, W>,
    ) -> Result<(), Error> {
        // The rows that a later panel of MATLAB's continues, and how many it has.
        let mut continued: Option<usize> = None;
        loop {
            cursor.skip_lines_and(if cursor.text[..cursor.at].ends_with([']', ')', '}']) {
                ",;"
            } else {
                ""
            });
            if cursor.peek().is_none() {
                return if self.rows.is_empty() { Ok(()) } else { self.finish(cursor, sink) };
            }
            if let Some((first, _)) = cursor
                .rest()
                .starts_with("Column")
                .then(|| panel_heading(cursor.rest().lines().next()?))
                .flatten()
            {
                cursor.take_while(|c| c != '\n');
                continued = (first > 1).then_some(0);
                continue;
            }
            skip_assignment(&mut cursor);
            if self.bracketed(&mut cursor, sink)? {
                continue;
            }
            self.row(&mut cursor, true, &mut Vec::new())?;
            if !matches!(cursor.peek(), None | Some('\n')) {
                return Err(cursor.expected("a field element"));
            }
            if let Some(index) = continued.as_mut().filter(|index| **index + 1 < self.rows.len()) {
                let more = self.rows.pop().unwrap_or_default();
                more.refuse_erasures(cursor)?;
                self.rows[*index].entries.extend(more.entries);
                *index += 1;
            }
        }
    }

    /// Reads a bracketed row, matrix or list of matrices, or a call that makes one, if that is what comes next.
    fn bracketed<'t>(&mut self, cursor: &mut Cursor<'t>, sink: Sink<'_, 't, W>) -> Result<bool, Error> {
        let (start, mut ahead) = (*cursor, *cursor);
        if !ahead.name().is_empty() && ahead.peek() == Some('(') && !starts_scalar_call(start) {
            return self.call(cursor, sink).map(|()| true);
        }
        match self.depth(*cursor) {
            0 => return Ok(false),
            1 if !self.flat(cursor)? => return Ok(true),
            1 => {}
            2 => cursor.list(|cursor| self.flat(cursor).map(drop))?,
            _ => {
                let item = |cursor: &mut Cursor<'t>| {
                    if self.bracketed(cursor, sink)? { Ok(()) } else { Err(cursor.expected("a matrix")) }
                };
                return cursor.list(item).map(|()| true);
            }
        }
        self.finish(start, sink).map(|()| true)
    }

    fn call<'t>(&mut self, cursor: &mut Cursor<'t>, sink: Sink<'_, 't, W>) -> Result<(), Error> {
        let start = *cursor;
        let field = OurField::of(self.elements.field);
        let call = Call::read(&field, cursor)?;
        let earlier_integer = self.elements.seen.large_integer.take();
        call.entries.whole(|entries| self.bracketed(entries, sink))?;
        call.check_integers(&field, &self.elements.seen)?;
        if earlier_integer.is_some() {
            self.elements.seen.large_integer = earlier_integer;
        }
        // Nested rows have been handed on. A flat list is left.
        if let (Some(shape), [_]) = (call.shape, &self.rows[..]) {
            self.cut_into_rows(shape, start)?;
        }
        if self.rows.is_empty() { Ok(()) } else { self.finish(start, sink) }
    }

    fn cut_into_rows(&mut self, (rows, columns): (usize, usize), call: Cursor<'_>) -> Result<(), Error> {
        let flat = self.rows.pop().unwrap_or_default();
        flat.refuse_erasures(call)?;
        let found = flat.entries.len();
        if rows.checked_mul(columns) != Some(found) || found == 0 {
            return Err(call.refuse(format_args!("expected {rows} × {columns} entries, found {found}")));
        }
        let row = |entries: &[_]| Row { entries: entries.to_vec(), erased: Vec::new(), at: flat.at };
        self.rows.extend(flat.entries.chunks(columns).map(row));
        Ok(())
    }

    /// One pair of brackets with entries inside. True if they hold a whole matrix, as in MATLAB.
    fn flat(&mut self, cursor: &mut Cursor<'_>) -> Result<bool, Error> {
        let (start, closer, before) = (cursor.at, cursor.open()?, self.rows.len());
        if cursor.rest().starts_with(closer) && self.expected.rows.is_none() {
            return cursor.close(closer).map(|()| true);
        }
        let mut line_starts = Vec::new();
        self.row(cursor, false, &mut line_starts)?;
        self.rows[before].at = start;
        while cursor.eat(";") {
            cursor.skip_space();
            if !cursor.rest().starts_with(closer) {
                self.row(cursor, false, &mut Vec::new())?;
            }
        }
        cursor.close(closer)?;
        // A row that is too long for one, with a right length on its first line, has a row on each line.
        if let [row] = &mut self.rows[before..]
            && line_starts.first().is_some_and(|&(count, _)| count == self.expected.length(before))
            && row.erased.is_empty()
        {
            let mut later: Vec<_> = line_starts
                .iter()
                .rev()
                .map(|&(count, at)| Row { entries: row.entries.split_off(count), erased: Vec::new(), at })
                .collect();
            later.reverse();
            self.rows.extend(later);
        }
        Ok(self.rows.len() > before + 1)
    }

    /// Entries up to a closing bracket or the end of the row. Notes the count and place at which each new line starts.
    fn row(
        &mut self,
        cursor: &mut Cursor<'_>,
        bare: bool,
        line_starts: &mut Vec<(usize, usize)>,
    ) -> Result<(), Error> {
        let capacity = self.expected.length(self.rows.len());
        let mut row = Row { entries: Vec::with_capacity(capacity), erased: Vec::new(), at: cursor.at };
        let is_separator = |c| c == ',' || bare && c == ';';
        self.spend(cursor, if self.expected.rows.is_none() { ROW_COST + capacity } else { capacity / 2 })?;
        while !matches!(cursor.peek(), None | Some('\n' | ']' | ')' | '}' | ';')) {
            self.spend(cursor, usize::from(self.expected.rows.is_some() || row.entries.len() >= capacity))?;
            let entry = self.elements.entry(cursor)?;
            if entry.is_none() {
                row.erased.push(row.entries.len());
            }
            row.entries.push(entry.unwrap_or_default());
            let end = cursor.at;
            cursor.skip_space();
            if cursor.peek().is_some_and(is_separator) {
                cursor.at += 1;
                cursor.skip_space();
                // Spreadsheets pad a short row with empty cells; one in the middle is a missing entry.
                let mut ahead = *cursor;
                ahead.take_while(|c| is_separator(c) || c == ' ');
                match ahead.peek() {
                    None | Some('\n') if bare => *cursor = ahead,
                    _ if cursor.peek().is_some_and(is_separator) => {
                        return Err(cursor.expected("a field element, or `?` for an erasure"));
                    }
                    _ => {}
                }
            }
            if !bare
                && cursor.text.as_bytes()[end..cursor.at].contains(&b'\n')
                && !cursor.rest().starts_with([']', ')'])
            {
                line_starts.push((row.entries.len(), cursor.at));
            }
        }
        self.rows.push(row);
        Ok(())
    }

    /// How many brackets open here before the first entry. A parenthesis may also be part of that entry.
    fn depth(&mut self, mut cursor: Cursor<'_>) -> usize {
        if starts_cell_array(cursor.rest()) {
            return 1;
        }
        let opener = cursor.peek();
        if !matches!(opener, Some('[' | '(')) || cursor.open().is_err() {
            return usize::from(opener == Some('['));
        }
        match self.depth(cursor) {
            0 if opener == Some('(') => {
                usize::from(self.elements.entry(&mut cursor).is_ok() && !cursor.eat_after_space(&[")"]))
            }
            inner => inner + 1,
        }
    }

    #[inline]
    fn spend(&mut self, cursor: &Cursor<'_>, amount: usize) -> Result<(), Error> {
        self.budget = self.budget.checked_sub(amount).ok_or_else(|| self.expected.overrun(cursor))?;
        Ok(())
    }

    /// Checks the shape of the rows so far, and hands them on.
    fn finish<'t>(&mut self, cursor: Cursor<'t>, sink: Sink<'_, 't, W>) -> Result<(), Error> {
        let rows = std::mem::take(&mut self.rows);
        let start = cursor.back_at(rows.first().map_or(cursor.at, |row| row.at));
        self.budget = self.expected.budget::<W>();
        self.expected.check(start, &rows)?;
        sink(start, rows)
    }
}

/// MATLAB's `{'12', '34'}`, which holds integers too long for any of its types.
pub(super) fn starts_cell_array(text: &str) -> bool {
    text.strip_prefix("{'").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '?'))
}

/// Skips `r =` or `r :=`.
fn skip_assignment(cursor: &mut Cursor<'_>) {
    let mut ahead = *cursor;
    if !ahead.name().is_empty() && ahead.eat_after_space(&[":=", "="]) {
        ahead.skip_lines_and("");
        *cursor = ahead;
    }
}
