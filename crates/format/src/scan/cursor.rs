//! A position in a text, with the steps that every parser here shares.

use std::{fmt, ops::Range};

use crate::{
    Error, ErrorKind, Note, Place,
    error::{HEXADECIMAL_HINT, quoted},
};

/// How deep brackets and parentheses may nest.
pub(crate) const NESTING_LIMIT: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    file: &'a str,
    first_line: usize,
    pub(crate) text: &'a str,
    pub(crate) at: usize,
    /// How many brackets are open. Inside one, a line end is just space.
    pub(crate) depth: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, file: &'a str, first_line: usize) -> Self {
        Self { file, first_line, text, at: 0, depth: 0 }
    }

    /// A cursor that reads only this part of the text.
    pub(crate) fn within(self, range: Range<usize>) -> Self {
        Self { text: &self.text[..range.end], at: range.start, ..self }
    }

    /// A cursor on the rest alone, for trying a reading. Finding the place of an error takes time in proportion to
    /// the text before it, which must not be paid for each attempt that fails.
    pub(crate) fn probe(&self) -> Self {
        Self { text: self.rest(), at: 0, ..*self }
    }

    /// Whether nothing but a name is left.
    pub(crate) fn is_name(mut self) -> bool {
        !self.name().is_empty() && self.peek().is_none()
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<char> {
        match self.text.as_bytes().get(self.at) {
            Some(&byte) if byte.is_ascii() => Some(byte.into()),
            _ => self.rest().chars().next(),
        }
    }

    #[inline]
    pub(crate) fn eat(&mut self, token: &str) -> bool {
        let found = self.text.as_bytes()[self.at..].starts_with(token.as_bytes());
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Skips space, then takes the token if it comes next; otherwise stays.
    pub(crate) fn eat_after_space(&mut self, tokens: &[&str]) -> bool {
        let mut ahead = *self;
        ahead.skip_space();
        let found = tokens.iter().any(|token| ahead.eat(token));
        self.at = if found { ahead.at } else { self.at };
        found
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// An identifier, with any dotted parts: `a`, `z6`, `F.1`, `$.1`, `np.array`. Empty if there is none.
    pub(crate) fn name(&mut self) -> &'a str {
        let starts = self.peek().is_some_and(|c| c.is_alphabetic() || c == '_' || c == '$');
        self.take_while(|c| starts && (c.is_alphabetic() || c.is_ascii_digit() || "_$.".contains(c)))
    }

    /// Takes the `name=` of a keyword argument, if one comes next.
    pub(crate) fn keyword(&mut self) -> Option<&'a str> {
        let mut ahead = *self;
        let name = ahead.name();
        if name.is_empty() || !ahead.eat_after_space(&["="]) {
            return None;
        }
        ahead.skip_space();
        *self = ahead;
        Some(name)
    }

    /// Passes over an argument of a call, and returns a cursor on it alone.
    pub(crate) fn argument_text(&mut self) -> Result<Self, Error> {
        let start = *self;
        let mut end = self.at;
        let mut closers = Vec::new();
        loop {
            match (self.peek(), closers.last()) {
                (None | Some(',' | ')' | ']' | '}'), None) => break,
                (None | Some(')' | ']' | '}'), Some(&closer)) => {
                    self.close(closer)?;
                    closers.pop();
                }
                (Some('(' | '[' | '{'), _) => closers.push(self.open()?),
                (Some(c), _) => {
                    self.at += c.len_utf8();
                    self.take_while(|c| c.is_ascii_alphanumeric());
                }
            }
            end = self.at;
            self.skip_space();
        }
        if end > start.at { Ok(start.within(start.at..end)) } else { Err(self.expected("an argument")) }
    }

    /// Skips space and comments; inside brackets also line ends.
    #[inline]
    pub(crate) fn skip_space(&mut self) {
        while let Some(c) = self.peek() {
            match c {
                '\n' if self.depth == 0 => return,
                '#' | '%' | '/' if starts_comment(self.rest().as_bytes()) => {
                    _ = self.take_while(|c| c != '\n')
                }
                _ if is_space(c) => self.at += c.len_utf8(),
                _ => return,
            }
        }
    }

    /// Skips space, comments, line ends and any of these characters.
    pub(crate) fn skip_lines_and(&mut self, others: &str) {
        self.skip_space();
        while !self.take_while(|c| c == '\n' || others.contains(c)).is_empty() {
            self.skip_space();
        }
    }

    /// Takes an opening quote, and returns the one that must close it.
    #[inline]
    pub(crate) fn open_quote(&mut self) -> Option<&'static str> {
        let closer = match self.peek()? {
            '"' => "\"",
            '\'' => "'",
            '“' => "”",
            '‘' => "’",
            _ => return None,
        };
        self.at += closer.len();
        Some(closer)
    }

    /// Takes an opening bracket of any kind, and returns the one that must close it.
    pub(crate) fn open(&mut self) -> Result<&'static str, Error> {
        let closer = match self.peek() {
            Some('[') => "]",
            Some('(') => ")",
            Some('{') => "}",
            _ => return Err(self.expected("an opening bracket")),
        };
        if self.depth >= NESTING_LIMIT {
            let cause = format!("brackets nest {} deep, past the limit of {NESTING_LIMIT}", self.deepest());
            return Err(self.error(ErrorKind::Limit, cause));
        }
        (self.at, self.depth) = (self.at + 1, self.depth + 1);
        self.skip_space();
        Ok(closer)
    }

    /// The greatest depth inside the bracket that opens here.
    fn deepest(&self) -> usize {
        let depths = self.rest().bytes().scan(self.depth, |depth, byte| {
            *depth += usize::from(b"[({".contains(&byte));
            *depth -= usize::from(b"])}".contains(&byte));
            (*depth > self.depth).then_some(*depth)
        });
        depths.fold(self.depth, usize::max)
    }

    pub(crate) fn close(&mut self, closer: &str) -> Result<(), Error> {
        self.expect(closer)?;
        self.depth -= 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn expect(&mut self, token: &str) -> Result<(), Error> {
        self.skip_space();
        if self.eat(token) { Ok(()) } else { Err(self.expected(format_args!("`{token}`"))) }
    }

    /// Reads a bracketed list whose items are separated by commas or space.
    pub(crate) fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        let closer = self.open()?;
        while !self.rest().starts_with([']', ')', '}']) && self.peek().is_some() {
            item(self)?;
            self.eat_after_space(&[",", ";"]);
            self.skip_space();
        }
        self.close(closer)
    }

    /// Runs `read`, which must leave nothing but space.
    pub(crate) fn whole<T>(mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        self.skip_lines_and("");
        let value = read(&mut self)?;
        self.skip_lines_and("");
        if self.peek().is_none() { Ok(value) } else { Err(self.expected("nothing more")) }
    }

    /// The same cursor at another position, for an error there.
    pub(crate) fn back_at(&self, at: usize) -> Self {
        Self { at, ..*self }
    }

    #[cold]
    pub(crate) fn error(&self, kind: ErrorKind, message: impl fmt::Display) -> Error {
        Error::new(kind, message, Some(self.place()))
    }

    fn place(&self) -> Place {
        let before = &self.text[..self.at];
        let line = self.first_line + before.matches('\n').count();
        let column = 1 + before[before.rfind('\n').map_or(0, |newline| newline + 1)..].chars().count();
        Place { file: self.file.to_owned(), line, column }
    }

    /// An error about the text from `start` up to here.
    #[cold]
    pub(crate) fn refuse_since(&self, start: usize, kind: ErrorKind, why: impl fmt::Display) -> Error {
        self.refuse_span(start..self.at, kind, why)
    }

    /// An error that quotes this part of the text.
    #[cold]
    pub(crate) fn refuse_span(&self, span: Range<usize>, kind: ErrorKind, why: impl fmt::Display) -> Error {
        self.back_at(span.start).error(kind, format_args!("{} {why}", quoted(&self.text[span])))
    }

    /// A note that quotes this part of the text.
    #[cold]
    pub(crate) fn note_on(&self, span: Range<usize>, what: impl fmt::Display) -> Note {
        self.back_at(span.start).note(format_args!("{} {what}", quoted(&self.text[span])))
    }

    #[cold]
    pub(crate) fn note(&self, what: impl fmt::Display) -> Note {
        Note::new(format_args!("{}: {what}", self.place()))
    }

    #[cold]
    pub(crate) fn two_names(&self, first: &str, second: &str) -> Error {
        let is_hexadecimal = [first, second].concat().chars().all(|c| c.is_ascii_hexdigit());
        let hint = if is_hexadecimal { format!("; {HEXADECIMAL_HINT}") } else { String::new() };
        let [first, second] = [first, second].map(quoted);
        let message =
            format_args!("two generator names in one file, {first} and {second}, are ambiguous{hint}");
        self.error(ErrorKind::Ambiguous, message)
    }

    /// An error about the value that starts here.
    #[cold]
    pub(crate) fn refuse(&self, cause: impl fmt::Display) -> Error {
        self.error(ErrorKind::Value, cause)
    }

    #[cold]
    pub(crate) fn expected(&self, what: impl fmt::Display) -> Error {
        let found = match self.peek() {
            None => "the end of the text".to_owned(),
            Some('\n') => "the end of the line".to_owned(),
            Some(first) => {
                let mut end = self.back_at(self.at + first.len_utf8());
                end.take_while(|c| !ends_entry(c));
                quoted(&self.text[self.at..end.at])
            }
        };
        let hint = if found.contains(char::REPLACEMENT_CHARACTER) { " (save the file as UTF-8)" } else { "" };
        self.error(ErrorKind::Syntax, format_args!("expected {what}, found {found}{hint}"))
    }
}

#[inline]
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

#[inline]
pub(crate) fn ends_entry(c: char) -> bool {
    matches!(c, ',' | ';' | ']' | ')' | '}' | '#') || is_space(c)
}

/// `#`, Magma's `//` and MATLAB's `%`.
#[inline]
fn starts_comment(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', ..] | [b'/', b'/', ..])
}

/// Where a line's comment starts, or else its length.
pub(crate) fn comment_start(line: &[u8]) -> usize {
    memchr::memchr3_iter(b'#', b'%', b'/', line).find(|&at| starts_comment(&line[at..])).unwrap_or(line.len())
}
