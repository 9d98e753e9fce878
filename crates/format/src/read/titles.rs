//! Lines before a matrix that are no part of it. A mistyped row must never pass for one.

use crate::{
    Error,
    codes::field::dynamic::DynField,
    element::{Elements, Origin, is_hexadecimal, is_ordinary_word},
    scan::cursor::{Cursor, is_space},
    stated::OurField,
};

/// More fields than any title names.
const MOST_MENTIONS: usize = 16;

pub(super) enum Line {
    /// The start of a matrix.
    Data,
    /// A part of a known display, such as `r =`.
    Understood,
    /// Prose or column names, as far as can be told.
    Skipped,
}

/// Titles and column names stand only at the top of a file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Top,
    AfterMatrix,
}

pub(super) struct Titles<'a> {
    field: OurField<'a>,
    row_length: usize,
    elements: &'a dyn DynField,
}

impl<'a> Titles<'a> {
    pub(super) fn new(field: &'a dyn DynField, row_length: usize) -> Self {
        Self { field: OurField::of(field), row_length, elements: field }
    }

    /// What the line is. It is refused if it speaks of another field.
    pub(super) fn classify(&self, line: Cursor<'_>, position: Position) -> Result<Line, Error> {
        let text = line.rest();
        if !text.trim_start_matches('"').starts_with(char::is_alphabetic) {
            return Ok(Line::Data);
        }
        if self.is_array_heading(line)? || self.is_declaration(line)? || is_assignment(line) {
            return Ok(Line::Understood);
        }
        let is_title = position == Position::Top
            && count_entries(self.elements, line) != Some(self.row_length)
            && self.is_title(text);
        if text.contains('[') || !(is_title || text.ends_with([':', '='])) {
            return Ok(Line::Data);
        }
        for (offset, _) in text.match_indices("GF(").take(MOST_MENTIONS) {
            if let Some(stated) = self.field.field_call(&mut line.back_at(line.at + offset)) {
                self.field.check_mention(&stated, &line)?;
            }
        }
        Ok(Line::Skipped)
    }

    /// Checks a comment that states the modulus, as ours for MATLAB do.
    pub(super) fn check_comment(&self, mut comment: Cursor<'_>) -> Result<(), Error> {
        comment.take_while(|c| "#%/ ".contains(c));
        self.field
            .field_call(&mut comment)
            .map_or(Ok(()), |stated| self.field.check_mention(&stated, &comment))
    }

    /// `GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)`, or in Octave `… (decimal 11)`.
    fn is_array_heading(&self, line: Cursor<'_>) -> Result<bool, Error> {
        let Some((before, after)) = line.rest().split_once(") array.") else { return Ok(false) };
        let Some((_, power)) = before.rsplit_once("GF(2") else { return Ok(false) };
        let m = if power.is_empty() { Some(1) } else { power.strip_prefix('^').and_then(|m| m.parse().ok()) };
        let integer =
            after.split_once('(').map(|(_, inside)| inside.trim_matches(|c: char| !c.is_ascii_digit()));
        match (m, integer.map(str::parse::<u64>).transpose()) {
            (Some(m), Ok(modulus)) => {
                self.field.check_matlab(m, modulus, &line, line.at..line.text.len()).map(|()| true)
            }
            _ => Err(line.expected("the heading of a `gf` array")),
        }
    }

    /// `F.<a> = GF(16)` or `F := GF(2, 4);`
    fn is_declaration(&self, mut line: Cursor<'_>) -> Result<bool, Error> {
        line.take_while(|c| c.is_alphanumeric() || "_.<>: ".contains(c));
        if !line.eat("=") {
            return Ok(false);
        }
        line.skip_space();
        let Some(stated) = self.field.field_call(&mut line).filter(|_| line.peek().is_none()) else {
            return Ok(false);
        };
        if !self.field.is_subfield(&stated) {
            self.field.check(&stated, &line)?;
        }
        Ok(true)
    }

    fn is_title(&self, line: &str) -> bool {
        let cells: Vec<_> =
            line.split(|c| is_space(c) || ",;\"".contains(c)).filter(|cell| !cell.is_empty()).collect();
        let numbers = cells.iter().filter(|cell| !cell.starts_with(char::is_alphabetic)).count();
        let words =
            line.split(|c: char| !c.is_alphabetic()).filter(|letters| is_ordinary_word(letters)).count();
        let has_any =
            |marks: &[char]| cells.iter().any(|cell| cell.contains(marks) && !cell.starts_with("GF("));
        let has_operator = has_any(&['^', '*', '+', '(']);
        let fills_a_row = cells.len() == self.row_length;
        let may_be_bytes = fills_a_row || cells.iter().all(|cell| cell.len() <= 2);
        // LibreOffice writes some errors as `Err:502`.
        let has_error = cells.iter().any(|cell| cell.starts_with("Err:5"));
        if has_error || has_repeats(&cells) || may_be_bytes && is_hexadecimal_row(&cells) {
            return false;
        }
        let names_columns = cells.len() > 1 && numbers == 0 && !has_operator;
        let is_label = words == 1 && cells.len() <= 2 && !has_operator && !fills_a_row;
        let is_prose = match fills_a_row {
            true => words > numbers.max(1) && !has_operator,
            false => words >= numbers.max(2) && !has_any(&['^']),
        };
        names_columns || is_label || is_prose
    }
}

/// `r =`, MATLAB's `Array elements =`, or the `sep=;` that tells a spreadsheet the separator.
fn is_assignment(mut line: Cursor<'_>) -> bool {
    let has_name = line.eat("Array elements") || !line.name().is_empty();
    has_name && line.eat_after_space(&[":=", "="]) && line.peek().is_none()
}

/// The number of entries in a line, if it holds nothing else.
fn count_entries(field: &dyn DynField, mut line: Cursor<'_>) -> Option<usize> {
    let mut elements = Elements::new(field, Origin::Apart);
    let mut count = 0;
    while line.peek().is_some() {
        if !elements.skip_entry(&mut line) {
            return None;
        }
        line.skip_lines_and(",;");
        count += 1;
    }
    Some(count)
}

fn has_repeats(cells: &[&str]) -> bool {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.windows(2).any(|pair| pair[0] == pair[1])
}

/// `de ad be ef`, but not the column names `a b c` or `c0 c1 c2`.
fn is_hexadecimal_row(cells: &[&str]) -> bool {
    let is_number = |cell: &&str| is_hexadecimal(cell) || cell.chars().all(|c| c.is_ascii_digit());
    let counts_up = |pair: &[&str]| match (pair[0].as_bytes(), pair[1].as_bytes()) {
        (&[first], &[second]) => first + 1 == second,
        ([first, ..], [second, ..]) => {
            let [before, after] = [pair[0], pair[1]].map(|cell| cell[1..].parse::<u32>().ok());
            first == second && before.is_some_and(|before| before.checked_add(1) == after)
        }
        _ => false,
    };
    cells.iter().all(is_number) && !cells.windows(2).all(counts_up)
}
