//! Bare hexadecimal, as in test vectors. It is read a byte at a time, so a line may have any length.
//!
//! A row may run over several lines, but must end where a line does, so that a lost entry cannot shift the rows after
//! it unseen. Only a *run*, which is bytes with nothing between them, may go on into the next matrix.

use super::{dump::UNCOUNTED_REPEAT, filling::Filling, shape::Sink, wanted::Wanted};
use crate::{
    Error, ErrorKind,
    codes::dynamic::fits_in_bytes,
    codes::field::dynamic::{WIDEST, is_at_most},
    element::Entry,
    error::quoted,
    scan::{source::Source, spreadsheet::Before},
};

/// A run is handed on in pieces of this many digits. No entry is as long.
const PIECE: usize = 1 << 10;

const LIMB_DIGITS: usize = 16;

pub(super) struct Hex<'a, 'b> {
    source: Source<'a>,
    wanted: Wanted<'b>,
    filling: Filling<'b>,
    line: Line,
    /// The bytes since the last separator, and the column of the first.
    token: Vec<u8>,
    token_column: usize,
    after_carriage_return: bool,
}

#[derive(Default)]
struct Line {
    /// From 0.
    index: usize,
    /// The number of bytes so far.
    length: usize,
    content: Content,
    /// It has a bracket or a semicolon.
    has_marks: bool,
    is_in_comment: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Content {
    #[default]
    Nothing,
    Entries,
    /// A run, of which more may follow.
    OpenRun,
    EndedRun,
}

impl<'a, 'b> Hex<'a, 'b> {
    pub(super) fn new(source: Source<'a>, wanted: Wanted<'b>) -> Self {
        let filling = Filling::new(wanted, &source.name);
        let line = Line::default();
        Self {
            source,
            wanted,
            filling,
            line,
            token: Vec::new(),
            token_column: 1,
            after_carriage_return: false,
        }
    }

    /// Hands on about `size` matrices, and says whether more may follow. It does not wait for input once it has one.
    pub(super) fn batch(&mut self, size: usize, sink: Sink<'_>) -> Result<bool, Error> {
        let before = self.filling.count();
        loop {
            let Some(byte) = self.source.read_byte()? else {
                self.end_token(sink)?;
                self.filling.end("the file ends", sink)?;
                return Ok(false);
            };
            self.take(byte, sink)?;
            let count = self.filling.count() - before;
            if count >= size || count > 0 && self.source.is_empty() {
                return Ok(true);
            }
        }
    }

    fn take(&mut self, byte: u8, sink: Sink<'_>) -> Result<(), Error> {
        let follows_return = std::mem::replace(&mut self.after_carriage_return, byte == b'\r');
        match byte {
            b'\n' if follows_return => return Ok(()),
            b'\n' | b'\r' => return self.end_line(sink),
            _ if self.line.is_in_comment => {}
            b'#' if self.source.peek_byte()? != Some(b' ') => {
                self.end_token(sink)?;
                let is_in_row = self.line.content != Content::Nothing && !self.line.has_marks;
                let before = if is_in_row { Before::Cells } else { Before::Other };
                self.source.skip_comment(before, self.line.index + 1, self.line.length + 1)?;
                self.line.is_in_comment = true;
            }
            b'#' | b'%' => self.line.is_in_comment = true,
            b' ' | b'\t' | b',' | b'"' | b'\'' | b'(' => self.end_token(sink)?,
            b'[' => {
                self.end_token(sink)?;
                self.filling.begin(self.line.index + 1);
                self.line.has_marks = true;
            }
            b']' | b')' | b';' => {
                self.end_token(sink)?;
                self.filling.allow_row_end(sink)?;
                self.line.has_marks = true;
            }
            _ => self.extend_token(byte, sink)?,
        }
        self.line.length += 1;
        Ok(())
    }

    fn extend_token(&mut self, byte: u8, sink: Sink<'_>) -> Result<(), Error> {
        if self.token.is_empty() {
            self.token_column = self.line.length + 1;
        }
        self.token.push(byte);
        if self.token == "\u{feff}".as_bytes() {
            self.token.clear();
        }
        if self.token.ends_with(b"//") {
            self.token.truncate(self.token.len() - 2);
            self.line.is_in_comment = true;
        }
        if self.token.len() == PIECE { self.read_token(sink) } else { Ok(()) }
    }

    fn end_token(&mut self, sink: Sink<'_>) -> Result<(), Error> {
        if !self.token.is_empty() {
            self.read_token(sink)?;
        }
        if self.line.content == Content::OpenRun {
            self.line.content = Content::EndedRun;
        }
        Ok(())
    }

    fn end_line(&mut self, sink: Sink<'_>) -> Result<(), Error> {
        self.end_token(sink)?;
        let is_blank =
            self.line.content == Content::Nothing && !self.line.has_marks && !self.line.is_in_comment;
        if is_blank {
            self.filling.end("a blank line comes", sink)?;
        } else {
            self.filling.allow_row_end(sink)?;
        }
        self.line = Line { index: self.line.index + 1, ..Line::default() };
        Ok(())
    }

    fn read_token(&mut self, sink: Sink<'_>) -> Result<(), Error> {
        let token = std::mem::take(&mut self.token);
        let digits = match (self.line.content, &token[..]) {
            (Content::OpenRun, _) => &token[..],
            (_, b"null" | b"None") => b"?",
            (_, [b'0', b'x' | b'X', digits @ ..]) if !digits.is_empty() => digits,
            _ => &token[..],
        };
        let has_bytes = fits_in_bytes(self.wanted.code.field());
        let is_run = self.line.content == Content::OpenRun || has_bytes && digits.len() > 2;
        match (self.line.content, is_run) {
            (Content::Nothing | Content::Entries, false) => {
                self.line.content = Content::Entries;
                self.read_entry(digits)?;
            }
            (Content::Nothing | Content::OpenRun, true) => {
                self.line.content = Content::OpenRun;
                self.read_run(digits, sink)?;
            }
            _ => {
                let why = "cannot share its line: that holds either entries of one byte, or one run of bytes";
                return Err(self.refuse_token(&token, ErrorKind::Ambiguous, why));
            }
        }
        self.token = token;
        self.token.clear();
        Ok(())
    }

    fn read_run(&mut self, digits: &[u8], sink: Sink<'_>) -> Result<(), Error> {
        for pair in digits.chunks(2) {
            if pair.len() < 2 {
                let why = "is half a byte, at the end of a run with an odd number of digits";
                return Err(self.refuse_token(pair, ErrorKind::Value, why));
            }
            // Interleaved blocks are sent column by column, so their rows are no parts of a run.
            if self.wanted.shape.rows == Some(1) {
                self.filling.allow_row_end(sink)?;
            }
            self.read_entry(pair)?;
            self.token_column += 2;
        }
        Ok(())
    }

    fn read_entry(&mut self, digits: &[u8]) -> Result<(), Error> {
        let field = self.wanted.code.field();
        let limbs = &mut [0; WIDEST][..field.width()];
        // A whole piece is the start of something longer.
        let is_short = digits.len() < PIECE - "0x".len();
        let entry = if is_short && digits.iter().all(|&digit| digit == b'?') {
            Entry::Erased
        } else if digits == b"*" {
            return Err(self.refuse_token(digits, ErrorKind::Syntax, UNCOUNTED_REPEAT));
        } else if !digits.iter().all(u8::is_ascii_hexdigit) {
            return Err(self.refuse_token(digits, ErrorKind::Syntax, "is not hexadecimal"));
        } else if is_short && parse(digits, limbs, field.largest_integer()) {
            Entry::Element
        } else {
            let why = format!("is not an element of {field}: its integers are below the field's order");
            return Err(self.refuse_token(digits, ErrorKind::Value, &why));
        };
        self.filling.push(entry, limbs, (self.line.index + 1, self.token_column))
    }

    fn refuse_token(&self, token: &[u8], kind: ErrorKind, why: &str) -> Error {
        let cause = format_args!("{} {why}", quoted(&String::from_utf8_lossy(token)));
        Error::new(kind, cause, Some(self.source.place(self.line.index + 1, self.token_column)))
    }
}

/// Fills the limbs, which are zero, and says whether the integer is at most `largest`.
fn parse(digits: &[u8], limbs: &mut [u64], largest: &[u64]) -> bool {
    for (place, &digit) in digits.iter().rev().enumerate() {
        let value = u64::from(char::from(digit).to_digit(16).expect("the digits are hexadecimal"));
        match limbs.get_mut(place / LIMB_DIGITS) {
            Some(limb) => *limb |= value << (4 * (place % LIMB_DIGITS)),
            None if value > 0 => return false,
            None => {}
        }
    }
    is_at_most(limbs, largest)
}
