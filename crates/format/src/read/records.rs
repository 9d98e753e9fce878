//! Cuts the input into records that can be parsed apart: usually one matrix each. Titles are dropped here.

use std::borrow::Cow;

use super::{
    dump, plain_line,
    shape::Row,
    table::{self, Role},
    titles::{Line, Position, Titles},
    wanted::Wanted,
};
use crate::{
    Error, Note,
    codes::poly::threads,
    scan::cursor::{Cursor, comment_start, is_space},
    scan::source::{Extent, Source, TextLimit, into_text},
    scan::{plain, spreadsheet},
};

const TEXT_LIMIT: usize = 32 << 20;

/// The text of a batch on one thread. With what is made of it, it stays in the cache.
const BATCH_TEXT: usize = 128 << 10;
const LARGEST_BATCH: usize = 8 << 20;

/// So much of a line is looked at to tell what it is.
const TITLE_LIMIT: usize = 1 << 20;

const KEPT_OF_FIRST_LINE: usize = 1 << 10;

pub(super) struct Record {
    pub(super) content: Content,
    pub(super) first_line: usize,
    /// It is a line of a table, and not the first.
    pub(super) continues_table: bool,
    bytes: usize,
}

pub(super) enum Content {
    Text(String),
    /// A plain line, which costs less to read than to search for its end.
    Rows(Vec<Row>),
}

pub(super) struct Records<'a, 'b> {
    source: Source<'a>,
    wanted: Wanted<'b>,
    limit: usize,
    titles: Titles<'b>,
    position: Position,
    /// The last record was a line of a table, and no blank line has come since.
    is_in_table: bool,
    /// The start of the first line that is not blank, a comment or a title.
    first_line: Option<String>,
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
    pub(super) fn new(source: Source<'a>, wanted: Wanted<'b>) -> Self {
        let (expected, field) = (wanted.shape, wanted.code.field());
        // Twice a codeword always fits, in decimal: 20 digits for each limb, with quotes and a separator.
        let entry_length = 20 * field.width() + 4;
        let limit = TEXT_LIMIT.max(2 * expected.usual_rows * expected.longest_row() * entry_length);
        Self {
            source,
            wanted,
            limit,
            titles: Titles::new(field, expected.length(0)),
            position: Position::Top,
            is_in_table: false,
            first_line: None,
        }
    }

    /// Up to `size` records, and whether more may follow. It does not wait for input once it has one.
    pub(super) fn batch(
        &mut self,
        size: usize,
        tell: &mut dyn FnMut(Note),
    ) -> (Vec<Record>, Result<bool, Error>) {
        let mut batch = Vec::new();
        let mut bytes = 0;
        let threads = threads::available();
        // Several threads wait for the last record of a batch, so they get longer ones.
        let most_bytes = if threads == 1 { BATCH_TEXT } else { LARGEST_BATCH };
        while batch.is_empty() || batch.len() < size && bytes < most_bytes && !self.source.is_drained() {
            match self.next(tell) {
                Ok(Some(record)) => {
                    bytes += record.bytes;
                    batch.push(record);
                }
                end => return (batch, end.map(|_| false)),
            }
        }
        (batch, Ok(true))
    }

    pub(super) fn may_be_hexadecimal(&self) -> bool {
        self.first_line
            .as_deref()
            .is_some_and(|line| dump::may_be_hexadecimal(line, self.wanted.code.field()))
    }

    /// A record ends at a blank line, with the line that closes a bracketed matrix, or with a line of a table.
    fn next(&mut self, tell: &mut dyn FnMut(Note)) -> Result<Option<Record>, Error> {
        let mut text = Vec::new();
        let mut first_line = self.source.line + 1;
        let mut brackets = Brackets::default();
        // MATLAB prints a wide matrix in panels, with blank lines around their headings.
        let (mut panels_pending, mut after_heading) = (false, false);
        let mut has_panels = false;
        let mut role = Role::Part;
        loop {
            let (start, number) = (text.len(), self.source.line + 1);
            let extent = if start == 0 { Extent::Line } else { Extent::Matrix };
            if !self.source.read_line(&mut text, TextLimit { bytes: self.limit, extent })? {
                break;
            }
            if start == 0
                && let Some(rows) = plain_line::rows(self.wanted, &text)
            {
                self.position = Position::AfterMatrix;
                self.is_in_table = false;
                let content = Content::Rows(rows);
                return Ok(Some(Record { content, first_line, continues_table: false, bytes: text.len() }));
            }
            let (line, comment) = text[start..].split_at(comment_start(&text[start..]));
            if !comment.is_empty() {
                spreadsheet::check_line(&text[start..], &self.source.name, number)?;
            }
            if memchr::memchr_iter(b'=', comment).any(|at| comment[..at].ends_with(b"modulus")) {
                self.check_comment(&text[start..], number)?;
            }
            let worded = match line.first() {
                Some(b'0'..=b'9') => "0".into(),
                _ => lossy(&line[..line.len().min(TITLE_LIMIT)]),
            };
            let worded = worded.trim_matches(|c| is_space(c) || ",;".contains(c));
            let is_blank = worded.trim_matches(|c| is_space(c) || ",;\"".contains(c)).is_empty();
            if !is_blank && self.first_line.is_none() {
                let whole = text[start..].trim_ascii_end();
                self.first_line = Some(lossy(&whole[..whole.len().min(KEPT_OF_FIRST_LINE)]).into_owned());
            }
            if let Some((_, last)) = panel_heading(worded) {
                (panels_pending, after_heading) = (last < self.wanted.shape.longest_row(), true);
                has_panels = true;
            } else if start == 0 && (is_blank || self.is_title(worded, number, tell)?) {
                // Column names such as `c0 c1` are no sign of hexadecimal, but a run may pass for a title.
                if self.position == Position::Top && worded.contains([' ', '\t', ',', ';']) {
                    self.first_line = None;
                }
                self.is_in_table &= !comment.is_empty();
                text.clear();
                first_line = self.source.line + 1;
            } else if is_blank && brackets.open == 0 {
                let ends = comment.is_empty() && !panels_pending && !after_heading;
                text.truncate(start);
                text.push(b'\n');
                if ends {
                    break;
                }
            } else {
                if role == Role::Header {
                    let record = lossy(&text);
                    let record = Cursor::new(&record, &self.source.name, first_line);
                    return Err(table::refuse_header(record, self.wanted.name()));
                }
                brackets.scan(line);
                let is_whole = brackets.open == 0 && !brackets.hold_matrix && !has_panels;
                let is_list = self.wanted.shape.rows == Some(1)
                    && worded.starts_with(['[', '('])
                    && line.contains(&b',');
                role = if is_whole && !is_list { self.role_in_table(line) } else { Role::Part };
                (self.position, after_heading) = (Position::AfterMatrix, false);
                if role == Role::Row || brackets.open == 0 && (brackets.hold_matrix || is_list) {
                    break;
                }
            }
        }
        let bytes = text.len();
        let continues_table = self.is_in_table && role == Role::Row;
        self.is_in_table = role == Role::Row;
        let content = Content::Text(into_text(text));
        Ok((bytes > 0).then_some(Record { content, first_line, continues_table, bytes }))
    }

    fn role_in_table(&self, line: &[u8]) -> Role {
        let shape = self.wanted.shape;
        match (shape.rows, self.position) {
            (Some(1), Position::Top) => Role::of_first(line, shape.length(0)),
            (Some(1), Position::AfterMatrix) => Role::of(line, shape.length(0)),
            _ => Role::Part,
        }
    }

    fn check_comment(&self, line: &[u8], number: usize) -> Result<(), Error> {
        let line = String::from_utf8_lossy(line);
        let cursor = Cursor::new(&line, &self.source.name, number);
        self.titles.check_comment(cursor.back_at(comment_start(line.as_bytes())))
    }

    fn is_title(&self, line: &str, number: usize, tell: &mut dyn FnMut(Note)) -> Result<bool, Error> {
        let cursor = Cursor::new(line, &self.source.name, number);
        let kind = self.titles.classify(cursor, self.position)?;
        if matches!(kind, Line::Skipped) {
            tell(cursor.note_on(0..line.len(), "is taken for a title, and skipped"));
        }
        Ok(!matches!(kind, Line::Data))
    }
}

impl Brackets {
    fn scan(&mut self, line: &[u8]) {
        if self.open == 0 && memchr::memchr3(b'[', b'(', b'{', line).is_none() {
            return;
        }
        let mut rest = line;
        while let [byte, after @ ..] = &rest[plain::length(rest)..] {
            rest = after;
            match byte {
                b'[' | b'(' | b'{' => {
                    self.hold_matrix |= *byte == b'{' || *byte == b'[' && self.open > 0;
                    self.open += 1;
                    self.square += usize::from(*byte == b'[');
                }
                b']' | b')' | b'}' => {
                    self.open = self.open.saturating_sub(1);
                    self.square = self.square.saturating_sub(usize::from(*byte == b']'));
                }
                b';' => self.hold_matrix |= self.square > 0,
                _ => {}
            }
        }
    }
}

/// As [`String::from_utf8_lossy`], which is far slower on valid text.
fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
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
