//! A dump with no offsets. It is read a character at a time, so a line may have any length.

use super::{
    array,
    groups::{self, byte_of},
};
use crate::{
    Error, ErrorKind,
    error::quoted,
    scan::{source::Source, spreadsheet::Before},
};

/// Why a `*` is refused where there are no offsets.
pub(in crate::read) const UNCOUNTED_REPEAT: &str =
    "stands for repeated lines, and without offsets their number is unknown; make the dump with `-v`";

/// So much of a token, or of the C around an array, is kept.
const KEPT: usize = 1 << 10;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// `63 61 66`, from `od -An -tx1`.
    Spaced,
    /// `636166`, from `xxd -p`.
    Run,
    /// `0x63, 0x61, 0x66`, from `xxd -i`.
    Prefixed,
    /// The same between braces.
    Array,
    /// `63:61:66`
    Colons,
}

pub(super) struct List {
    style: Style,
    /// The bytes of a matrix.
    block: u64,
    part: Part,
    /// The bytes so far.
    count: u64,
    /// From 1.
    line: usize,
    /// The characters that have been read of the line.
    column: usize,
    bytes_in_line: usize,
    /// The bytes of the first line. With no offsets, only that shows when another has lost one.
    width: Option<usize>,
    /// The line and the bytes of one that is shorter and ends inside a matrix, so must be the last.
    short_line: Option<(usize, usize)>,
    /// No byte has come since the last comma or colon.
    awaits_byte: bool,
    token: Vec<u8>,
}

#[derive(Clone, Copy)]
enum Part {
    Declaration,
    Bytes { declared: Option<u64> },
    End,
}

impl List {
    pub(super) fn new(style: Style, block: usize) -> Self {
        Self {
            style,
            block: block as u64,
            part: if style == Style::Array { Part::Declaration } else { Part::Bytes { declared: None } },
            count: 0,
            line: 1,
            column: 0,
            bytes_in_line: 0,
            width: None,
            short_line: None,
            awaits_byte: true,
            token: Vec::new(),
        }
    }

    /// Puts the next byte in the buffer and returns 1, or 0 at the end.
    pub(super) fn read(&mut self, source: &mut Source<'_>, buffer: &mut [u8]) -> Result<usize, Error> {
        loop {
            let declared = match self.part {
                Part::Declaration => {
                    let head = self.text_before_brace(source)?;
                    self.part = Part::Bytes { declared: array::declared_length(&head) };
                    continue;
                }
                Part::Bytes { declared } => declared,
                Part::End => return Ok(0),
            };
            match (self.next_character(source)?, self.style) {
                (None, Style::Array) => {
                    return Err(self.refuse(source, "the file ends before the `}` of an array of bytes"));
                }
                (None, _) => self.part = Part::End,
                (Some(b' '), _) => {}
                (Some(b'}'), Style::Array) => self.end_array(source, declared)?,
                (Some(b','), Style::Prefixed | Style::Array) | (Some(b':'), Style::Colons) => {
                    if std::mem::replace(&mut self.awaits_byte, true) {
                        return Err(self.refuse(source, "a byte is missing before this separator"));
                    }
                }
                (Some(b'>'), Style::Spaced) => _ = source.skip_line()?,
                (Some(b'*'), _) => return Err(self.refuse(source, format!("`*` {UNCOUNTED_REPEAT}"))),
                (Some(first), _) => {
                    buffer[0] = self.byte(source, first)?;
                    return Ok(1);
                }
            }
        }
    }

    /// Any space, line end or comment comes as a space.
    fn next_character(&mut self, source: &mut Source<'_>) -> Result<Option<u8>, Error> {
        let Some(character) = source.read_byte()? else { return Ok(None) };
        self.column += 1;
        match character {
            b'\r' if source.peek_byte()? == Some(b'\n') => {}
            b'\r' | b'\n' => self.end_line(),
            b'#' => {
                let before = if self.bytes_in_line > 0 { Before::Cells } else { Before::Other };
                source.skip_comment(before, self.line, self.column)?;
            }
            b'%' => _ = source.skip_line()?,
            b'/' if source.peek_byte()? == Some(b'/') => _ = source.skip_line()?,
            b'/' if source.peek_byte()? == Some(b'*') => self.skip_block_comment(source)?,
            b'\t' => {}
            _ => return Ok(Some(character)),
        }
        Ok(Some(b' '))
    }

    fn skip_block_comment(&mut self, source: &mut Source<'_>) -> Result<(), Error> {
        source.read_byte()?;
        let mut last = b'/';
        while let Some(character) = source.read_byte()? {
            match (last, character) {
                (b'*', b'/') => return Ok(()),
                (_, b'\n') => self.end_line(),
                _ => self.column += 1,
            }
            last = character;
        }
        Err(self.refuse(source, "the file ends inside a comment"))
    }

    fn end_line(&mut self) {
        let bytes = std::mem::take(&mut self.bytes_in_line);
        // Braces and colons show a stream of bytes, in lines of any lengths.
        if bytes > 0 && !matches!(self.style, Style::Array | Style::Colons) {
            let is_short = bytes < *self.width.get_or_insert(bytes);
            self.short_line =
                (is_short && !self.count.is_multiple_of(self.block)).then_some((self.line, bytes));
        }
        self.line += 1;
        self.column = 0;
    }

    fn byte(&mut self, source: &mut Source<'_>, first: u8) -> Result<u8, Error> {
        self.check_memory(source)?;
        self.token.clear();
        self.token.push(first);
        let longest = if self.style == Style::Run { 2 } else { KEPT };
        while self.token.len() < longest
            && source.peek_byte()?.is_some_and(|next| next.is_ascii_alphanumeric())
        {
            self.token.extend(source.read_byte()?);
        }
        let byte = match (self.style, &self.token[..]) {
            (Style::Prefixed | Style::Array, [b'0', b'x' | b'X', digits @ ..]) => byte_of(digits),
            (Style::Array, b"0") => Some(0),
            (Style::Spaced | Style::Run | Style::Colons, digits @ [_, _]) => byte_of(digits),
            _ => None,
        };
        let byte = byte.ok_or_else(|| self.refuse_token(source))?;
        self.column += self.token.len() - 1;
        self.bytes_in_line += 1;
        self.count += 1;
        self.awaits_byte = false;
        Ok(byte)
    }

    /// Refuses one more byte, if the lines of the dump would not be equally long.
    fn check_memory(&self, source: &Source<'_>) -> Result<(), Error> {
        let Some(width) = self.width else { return Ok(()) };
        if let Some((line, bytes)) = self.short_line {
            let cause =
                format!("bytes are missing: this line of the dump has {bytes}, and the first has {width}");
            return Err(Error::new(ErrorKind::Value, cause, Some(source.place(line, 1))));
        }
        if self.bytes_in_line == width {
            return Err(self.refuse(
                source,
                format!("this line of the dump has more than the {width} bytes of the first"),
            ));
        }
        Ok(())
    }

    /// The text up to and without the next `{`, or else up to the end.
    fn text_before_brace(&mut self, source: &mut Source<'_>) -> Result<String, Error> {
        let mut text = Vec::new();
        while let Some(character) = self.next_character(source)?.filter(|&character| character != b'{') {
            let is_repeated_space = character == b' ' && text.last() == Some(&b' ');
            if text.len() < KEPT && !is_repeated_space {
                text.push(character);
            }
        }
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    fn end_array(&mut self, source: &mut Source<'_>, declared: Option<u64>) -> Result<(), Error> {
        self.part = Part::End;
        let place = source.place(self.line, self.column);
        let refuse = |cause| Error::new(ErrorKind::Value, cause, Some(place.clone()));
        let stated = array::stated_length(&self.text_before_brace(source)?).map_err(refuse)?;
        if source.peek_byte()?.is_some() {
            return Err(refuse("a second array follows this one".to_owned()));
        }
        match declared.into_iter().chain(stated).find(|&length| length != self.count) {
            Some(length) => Err(refuse(format!(
                "the array has {} bytes, but its length is given as {length}",
                self.count
            ))),
            None => Ok(()),
        }
    }

    fn refuse_token(&self, source: &Source<'_>) -> Error {
        let token = String::from_utf8_lossy(&self.token);
        match self.style {
            Style::Prefixed | Style::Array => {
                self.refuse(source, format!("{} is not a byte such as `0x4d`", quoted(&token)))
            }
            Style::Spaced | Style::Run | Style::Colons => self.refuse(source, groups::fault(&token)),
        }
    }

    fn refuse(&self, source: &Source<'_>, cause: impl std::fmt::Display) -> Error {
        Error::new(ErrorKind::Value, cause, Some(source.place(self.line, self.column.max(1))))
    }
}
