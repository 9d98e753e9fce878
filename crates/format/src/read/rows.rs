//! Matrices as rows of entries: bare, bracketed, nested, or inside a constructor call.

use super::{
    calls::Call,
    records::panel_heading,
    shape::{Expected, ROW_COST, Row, Sink},
};
use crate::{
    Error, ErrorKind,
    codes::field::dynamic::Integers,
    element::{Elements, Entry, starts_scalar_call},
    scan::cursor::Cursor,
    stated::OurField,
};

const EMPTY_FIRST_CELL: &str =
    "the first cell is empty; write `?` for an erasure, or leave out a header and a column of indices";

/// Where a row stands.
#[derive(Clone, Copy, PartialEq)]
enum Framing {
    /// On a line of its own, where a semicolon separates entries too.
    Bare,
    /// In brackets, where it may run over several lines, and a semicolon ends it.
    Bracketed,
}

/// What several rows are, where a matrix has one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Surplus {
    /// A fault, as in a JSON object or a list of matrices, which say where a matrix ends.
    Refused,
    /// A table, with a matrix in each row.
    Table,
}

pub(crate) struct RowReader<'a, 'f> {
    elements: &'a mut Elements<'f>,
    expected: Expected<'a>,
    rows: Vec<Row>,
    /// How many more entries the matrix may have, so that a runaway one is refused early.
    budget: usize,
    full_budget: usize,
    /// Where the entries of the matrix begin.
    start: usize,
    surplus: Surplus,
    /// Where the second row of the first table is.
    pub(super) table: Option<usize>,
}

impl<'a, 'f> RowReader<'a, 'f> {
    pub(super) fn new(elements: &'a mut Elements<'f>, expected: Expected<'a>) -> Self {
        let budget = expected.budget(elements.width());
        Self {
            elements,
            expected,
            rows: Vec::new(),
            budget,
            full_budget: budget,
            start: 0,
            surplus: Surplus::Refused,
            table: None,
        }
    }

    pub(super) fn with_surplus(self, surplus: Surplus) -> Self {
        Self { surplus: if self.expected.rows == Some(1) { surplus } else { Surplus::Refused }, ..self }
    }

    /// A value that is one list of up to `limit` elements, in brackets or in a string, or a single element.
    pub(crate) fn vector(
        elements: &mut Elements<'f>,
        mut value: Cursor<'_>,
        limit: usize,
    ) -> Result<Integers, Error> {
        if let Some(closer) = value.open_quote() {
            let inside = value.rest().strip_suffix(closer).ok_or_else(|| value.expected("one string"))?;
            value = value.within(value.at..value.at + inside.len());
        }
        let mut reader = RowReader::new(elements, Expected::any_rows("list", 0));
        reader.full_budget = reader.full_budget.min(limit + ROW_COST);
        reader.budget = reader.full_budget;
        value.whole(|cursor| {
            let closer = if reader.depth(*cursor) > 0 { Some(cursor.open()?) } else { None };
            reader.row(cursor, Framing::Bracketed, &mut Vec::new())?;
            closer.map_or(Ok(()), |closer| cursor.close(closer))
        })?;
        let row = reader.take_last_row();
        row.refuse_erasures(value).map(|()| row.entries)
    }

    /// A value that is one matrix with no erasures, row after row.
    pub(crate) fn matrix(
        elements: &mut Elements<'f>,
        value: Cursor<'_>,
        expected: Expected<'_>,
    ) -> Result<Integers, Error> {
        let mut all = Vec::new();
        RowReader::new(elements, expected).read_all(value, &mut |_, rows| {
            all.extend(rows);
            Ok(())
        })?;
        let mut entries = Integers::with_capacity(elements.width(), all.len() * expected.longest_row());
        for row in all {
            row.refuse_erasures(value)?;
            entries.append(&row.entries);
        }
        Ok(entries)
    }

    /// Reads to the end of the text.
    pub(super) fn read_all<'t>(&mut self, mut cursor: Cursor<'t>, sink: Sink<'_>) -> Result<(), Error> {
        // The rows that a later panel of MATLAB's continues, and how many it has.
        let mut continued: Option<usize> = None;
        loop {
            let follows_bracket = cursor.text[..cursor.at].ends_with([']', ')', '}']);
            cursor.skip_lines_and(if follows_bracket { ",;" } else { "" });
            if cursor.peek().is_none() {
                return if self.rows.is_empty() { Ok(()) } else { self.finish(cursor, sink) };
            }
            if cursor.rest().starts_with("Column")
                && let Some((first, _)) = cursor.rest().lines().next().and_then(panel_heading)
            {
                cursor.take_while(|c| c != '\n');
                continued = (first > 1).then_some(0);
                continue;
            }
            skip_assignment(&mut cursor);
            if self.bracketed(&mut cursor, sink)? {
                continue;
            }
            if matches!(cursor.rest().as_bytes(), [b',' | b';', ..] | [b'"', b'"', ..]) {
                return Err(cursor.error(ErrorKind::Syntax, EMPTY_FIRST_CELL));
            }
            self.row(&mut cursor, Framing::Bare, &mut Vec::new())?;
            if !matches!(cursor.peek(), None | Some('\n')) {
                return Err(cursor.expected("a field element"));
            }
            if let Some(index) = continued.as_mut().filter(|index| **index + 1 < self.rows.len()) {
                let more = self.take_last_row();
                more.refuse_erasures(cursor)?;
                self.rows[*index].entries.append(&more.entries);
                *index += 1;
            }
        }
    }

    /// Reads a bracketed row, matrix or list of matrices, or a call that makes one, if that is what comes next.
    fn bracketed<'t>(&mut self, cursor: &mut Cursor<'t>, sink: Sink<'_>) -> Result<bool, Error> {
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
                self.surplus = Surplus::Refused;
                let item = |cursor: &mut Cursor<'t>| {
                    if self.bracketed(cursor, sink)? { Ok(()) } else { Err(cursor.expected("a matrix")) }
                };
                return cursor.list(item).map(|()| true);
            }
        }
        self.finish(start, sink).map(|()| true)
    }

    fn call<'t>(&mut self, cursor: &mut Cursor<'t>, sink: Sink<'_>) -> Result<(), Error> {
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
        let flat = self.take_last_row();
        flat.refuse_erasures(call)?;
        let found = flat.entries.len();
        if rows.checked_mul(columns) != Some(found) || found == 0 {
            return Err(call.refuse(format_args!("expected {rows} × {columns} entries, found {found}")));
        }
        let width = self.elements.width();
        for limbs in flat.entries.limbs().chunks(columns * width) {
            self.rows.push(Row {
                entries: Integers::from_limbs(width, limbs.to_vec()),
                erased: Vec::new(),
                at: flat.at,
            });
        }
        Ok(())
    }

    /// One pair of brackets with entries inside. True if they hold a whole matrix, as in MATLAB.
    fn flat(&mut self, cursor: &mut Cursor<'_>) -> Result<bool, Error> {
        let (start, closer, before) = (cursor.at, cursor.open()?, self.rows.len());
        if cursor.rest().starts_with(closer) && self.expected.rows.is_none() {
            return cursor.close(closer).map(|()| true);
        }
        let mut line_starts = Vec::new();
        self.row(cursor, Framing::Bracketed, &mut line_starts)?;
        self.rows[before].at = start;
        while cursor.eat(";") {
            cursor.skip_space();
            if !cursor.rest().starts_with(closer) {
                self.row(cursor, Framing::Bracketed, &mut Vec::new())?;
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
        framing: Framing,
        line_starts: &mut Vec<(usize, usize)>,
    ) -> Result<(), Error> {
        if self.rows.is_empty() {
            self.start = cursor.at;
        }
        let capacity = self.expected.length(self.rows.len());
        let entries = Integers::with_capacity(self.elements.width(), capacity);
        let mut row = Row { entries, erased: Vec::new(), at: cursor.at };
        // An open number of rows pays for the memory of each at once, and a fixed number entry by entry.
        let (row_cost, prepaid) =
            if self.expected.rows.is_none() { (ROW_COST + capacity, capacity) } else { (capacity / 2, 0) };
        self.spend(cursor, row_cost)?;
        let mut count = 0;
        while !matches!(cursor.peek(), None | Some('\n' | ']' | ')' | '}' | ';')) {
            let paid = prepaid.saturating_sub(count);
            let plain = self.elements.plain_entries(cursor, &mut row.entries, paid + self.budget);
            self.spend(cursor, plain.saturating_sub(paid))?;
            count += plain;

            self.spend(cursor, usize::from(count >= prepaid))?;
            if self.elements.entry(cursor, row.entries.push_zero())? == Entry::Erased {
                row.erased.push(count);
            }
            count += 1;
            let end = cursor.at;
            skip_separator(cursor, framing)?;
            if framing == Framing::Bracketed
                && cursor.text.as_bytes()[end..cursor.at].contains(&b'\n')
                && !cursor.rest().starts_with([']', ')'])
            {
                line_starts.push((count, cursor.at));
            }
        }
        if self.surplus == Surplus::Table && count == capacity {
            self.budget = self.full_budget;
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
                usize::from(self.elements.skip_entry(&mut cursor) && !cursor.eat_after_space(&[")"]))
            }
            inner => inner + 1,
        }
    }

    fn take_last_row(&mut self) -> Row {
        self.rows.pop().expect("a row has just been read")
    }

    #[inline]
    fn spend(&mut self, cursor: &Cursor<'_>, amount: usize) -> Result<(), Error> {
        self.budget = self.budget.checked_sub(amount).ok_or_else(|| self.overrun(cursor))?;
        Ok(())
    }

    #[cold]
    fn overrun(&mut self, cursor: &Cursor<'_>) -> Error {
        let found = count_to_end(self.elements, cursor.back_at(self.start));
        self.expected.overrun(cursor, self.full_budget, found)
    }

    /// Checks the shape of the rows so far, and hands them on.
    fn finish<'t>(&mut self, cursor: Cursor<'t>, sink: Sink<'_>) -> Result<(), Error> {
        let rows = std::mem::take(&mut self.rows);
        let start = cursor.back_at(rows.first().map_or(cursor.at, |row| row.at));
        self.budget = self.full_budget;
        let is_table = self.surplus == Surplus::Table
            && rows.len() > 1
            && rows[0].entries.len() == self.expected.length(0);
        if !is_table {
            self.expected.check(start, &rows)?;
            return sink(start, rows);
        }
        self.table.get_or_insert(rows[1].at);
        for row in rows {
            let (start, matrix) = (cursor.back_at(row.at), vec![row]);
            self.expected.check(start, &matrix)?;
            sink(start, matrix)?;
        }
        Ok(())
    }
}

/// The number of entries from the first of a matrix to its end, or as far as they can be read.
fn count_to_end(elements: &mut Elements<'_>, mut cursor: Cursor<'_>) -> String {
    let mut count = 0;
    // A bracket for the row and one for the matrix may be open.
    let mut depth = 2;
    while depth > 0 {
        cursor.skip_lines_and(",;");
        let mut entry = cursor.probe();
        match cursor.peek() {
            None => break,
            Some(']' | ')' | '}') => depth -= 1,
            Some(first) if first != '[' && elements.skip_entry(&mut entry) => {
                cursor.at += entry.at;
                count += 1;
                continue;
            }
            Some('[' | '(') => depth += 1,
            Some(_) => return format!("more than {count}"),
        }
        cursor.at += 1;
    }
    count.to_string()
}

/// Skips what stands between two entries.
#[inline]
fn skip_separator(cursor: &mut Cursor<'_>, framing: Framing) -> Result<(), Error> {
    let is_separator = |c| c == ',' || framing == Framing::Bare && c == ';';
    cursor.skip_space();
    if !cursor.peek().is_some_and(is_separator) {
        return Ok(());
    }
    cursor.at += 1;
    cursor.skip_space();
    // Spreadsheets pad a short row with empty cells; one in the middle is a missing entry.
    let mut ahead = *cursor;
    ahead.take_while(|c| is_separator(c) || c == ' ');
    if framing == Framing::Bare && matches!(ahead.peek(), None | Some('\n')) {
        *cursor = ahead;
    } else if cursor.peek().is_some_and(is_separator) {
        return Err(cursor.expected("a field element, or `?` for an erasure"));
    }
    Ok(())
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
