//! Cuts the input into records that can be parsed apart: usually one matrix each. Titles are dropped here.

use super::shape::Expected;
use crate::{
    Error, ErrorKind,
    codes::field::Field,
    cursor::{is_space, starts_comment},
    source::{Source, into_text},
};

const TEXT_LIMIT: usize = 32 << 20;
const BATCH_TEXT: usize = 8 << 20;

pub(super) struct Record {
    pub(super) text: String,
    pub(super) first_line: usize,
}

pub(super) struct Records<'a, 'b> {
    source: Source<'a>,
    expected: Expected<'b>,
    limit: usize,
    /// The modulus as MATLAB prints it, for the fields that MATLAB has.
    matlab_modulus: Option<u64>,
    at_top: bool,
}

/// The brackets of a record so far.
#[derive(Default)]
struct Brackets {
    open: usize,
    square: usize,
    /// Some bracket holds a whole matrix, not just a row.
    hold_matrix: bool,
}

impl<'a, 'b> Records<'a, 'b> {
    pub(super) fn new<const W: usize>(source: Source<'a>, expected: Expected<'b>, field: &Field<W>) -> Self {
        let is_small_binary = field.characteristic() == 2 && field.degree() <= 16;
        let matlab_modulus =
            is_small_binary.then(|| field.modulus().iter().rfold(0, |integer, bit| 2 * integer + bit));
        // Twice a codeword always fits, in decimal.
        let limit = TEXT_LIMIT.max(2 * expected.usual_rows * expected.longest_row() * (20 * W + 4));
        Self { source, expected, limit, matlab_modulus, at_top: true }
    }

    /// Up to `size` records, and whether more may follow. It does not wait for input once it has one.
    pub(super) fn batch(&mut self, size: usize) -> (Vec<Record>, Result<bool, Error>) {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while batch.is_empty() || batch.len() < size && bytes < BATCH_TEXT && !self.source.is_drained() {
            match self.next() {
                Ok(Some(record)) => {
                    bytes += record.text.len();
                    batch.push(record);
                }
                end => return (batch, end.map(|_| false)),
            }
        }
        (batch, Ok(true))
    }

    /// A record ends at a blank line, or with the line that closes a bracketed matrix.
    fn next(&mut self) -> Result<Option<Record>, Error> {
        let (mut text, mut brackets, mut first_line) =
            (Vec::new(), Brackets::default(), self.source.line + 1);
        // MATLAB prints a wide matrix in panels, with blank lines around their headings.
        let (mut panels_pending, mut after_heading) = (false, false);
        loop {
            let start = text.len();
            if !self.source.read_line(&mut text, self.limit)? {
                break;
            }
            let line = &text[start..];
            let line = &line[..comment_start(line)];
            let is_comment = start + line.len() < text.len();
            let worded = if line.first().is_some_and(u8::is_ascii_digit) {
                "0".into()
            } else {
                String::from_utf8_lossy(&line[..line.len().min(1 << 20)])
            };
            let worded = worded.trim_matches(|c| is_space(c) || ",;".contains(c));
            let is_blank = worded.trim_matches(|c| is_space(c) || ",;\"".contains(c)).is_empty();
            if let Some((_, last)) = panel_heading(worded) {
                (panels_pending, after_heading) = (last < self.expected.longest_row(), true);
            } else if start == 0 && (is_blank || self.is_title(worded)?) {
                text.clear();
                first_line = self.source.line + 1;
            } else if is_blank && brackets.open == 0 {
                let ends = !(is_comment || panels_pending || after_heading);
                text.truncate(start);
                text.push(b'\n');
                if ends {
                    break;
                }
            } else {
                brackets.scan(line);
                let is_list =
                    self.expected.rows == Some(1) && worded.starts_with(['[', '(']) && line.contains(&b',');
                (self.at_top, after_heading) = (false, false);
                if brackets.open == 0 && (brackets.hold_matrix || is_list) {
                    break;
                }
            }
        }
        Ok((!text.is_empty()).then(|| Record { text: into_text(text), first_line }))
    }

    /// Whether a line before a matrix is prose or column names. A mistyped row must never pass for one.
    fn is_title(&self, line: &str) -> Result<bool, Error> {
        if let Some((_, after)) = line.split_once("Primitive polynomial") {
            let modulus =
                after.split_once('(').and_then(|(_, after)| after.split_once(" decimal")?.0.parse().ok());
            if modulus.is_none() || modulus != self.matlab_modulus {
                let message = "this MATLAB array has another modulus than the code";
                return Err(Error::new(ErrorKind::Value, message, Some(self.source.place(self.source.line))));
            }
            return Ok(true);
        }
        if !line.trim_start_matches('"').starts_with(char::is_alphabetic) || line.contains('[') {
            return Ok(false);
        }
        if line.ends_with([':', '=']) || line.starts_with("sep=") {
            return Ok(true);
        }
        const GENERATORS: [&str; 9] =
            ["alpha", "beta", "gamma", "omega", "theta", "zeta", "gen", "null", "None"];
        let mut cells: Vec<_> =
            line.split(|c| is_space(c) || ",;\"".contains(c)).filter(|cell| !cell.is_empty()).collect();
        let is_word =
            |word: &&str| word.chars().count() >= 3 && !GENERATORS.contains(word) && *word != "ZmodpZObj";
        let words = line.split(|c: char| !c.is_alphabetic()).filter(is_word).count();
        let (count, numbers) =
            (cells.len(), cells.iter().filter(|cell| !cell.starts_with(char::is_alphabetic)).count());
        cells.sort_unstable();
        cells.dedup();
        let is_formula = line.contains(['^', '*', '+', '(']);
        let names_columns = count > 1 && numbers == 0 && cells.len() == count && !is_formula;
        let is_prose = words >= numbers.max(2) && cells.len() == count && !line.contains('^')
            || words == 1 && count <= 2 && count != self.expected.longest_row() && !is_formula;
        Ok(self.at_top && (names_columns || is_prose))
    }
}

impl Brackets {
    fn scan(&mut self, line: &[u8]) {
        if self.open == 0 && memchr::memchr3(b'[', b'(', b'{', line).is_none() {
            return;
        }
        for byte in line {
            match byte {
                b'[' | b'(' | b'{' => {
                    self.hold_matrix |= *byte == b'{' || *byte == b'[' && self.open > 0;
                    (self.open, self.square) = (self.open + 1, self.square + usize::from(*byte == b'['));
                }
                b']' | b')' | b'}' => {
                    (self.open, self.square) =
                        (self.open.saturating_sub(1), self.square.saturating_sub(usize::from(*byte == b']')));
                }
                b';' => self.hold_matrix |= self.square > 0,
                _ => {}
            }
        }
    }
}

fn comment_start(line: &[u8]) -> usize {
    memchr::memchr3_iter(b'#', b'%', b'/', line).find(|&at| starts_comment(&line[at..])).unwrap_or(line.len())
}

/// The first and last column of MATLAB's `Columns 7 through 12` or `Column 13`.
pub(super) fn panel_heading(line: &str) -> Option<(usize, usize)> {
    match line.strip_prefix("Column")?.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["s", first, "through" | "and", last] => {
            Some((first.parse().ok()?, last.trim_end_matches(':').parse().ok()?))
        }
        [only] => only.trim_end_matches(':').parse().ok().map(|column| (column, column)),
        _ => None,
    }
}
