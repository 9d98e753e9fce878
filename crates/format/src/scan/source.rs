//! The one place where bytes become lines: encodings, line ends and the limit on length.

use std::{
    io::{self, Read},
    path::Path,
};

use crate::{
    Error, ErrorKind, Place,
    scan::cursor::comment_start,
    scan::escapes::unescaped,
    scan::spreadsheet::{self, Before},
};

/// Reads start at the first size, and double while the input fills them.
const BLOCK_SIZES: [usize; 2] = [1 << 10, 1 << 17];

const KEPT_OF_A_LINE: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Charset {
    Utf8,
    /// Code units of 2 or 4 bytes.
    Wide {
        bytes: usize,
        big_endian: bool,
    },
}

/// Input that is past a limit is measured up to this many times the limit, since it may have no end.
pub(crate) const MEASURED_MULTIPLE: usize = 8;

/// The most text that is kept in memory, and of what.
#[derive(Clone, Copy)]
pub(crate) struct TextLimit {
    pub(crate) bytes: usize,
    pub(crate) extent: Extent,
}

#[derive(Clone, Copy)]
pub(crate) enum Extent {
    Line,
    /// Up to a blank line.
    Matrix,
    /// The whole input.
    Description,
}

pub(crate) struct Source<'a> {
    input: Box<dyn Read + Send + 'a>,
    pub(crate) name: String,
    /// The number of lines read.
    pub(crate) line: usize,
    encoding: Option<Charset>,
    /// Bytes that are not yet a whole character.
    undecoded: Vec<u8>,
    /// UTF-8, of which the bytes from `start` on are unread.
    decoded: Vec<u8>,
    start: usize,
    after_carriage_return: bool,
    block: usize,
}

impl<'a> Source<'a> {
    pub(crate) fn new(input: impl Read + Send + 'a, name: &str) -> Self {
        let (line, encoding, undecoded, decoded, start, after_carriage_return) = Default::default();
        Self {
            input: Box::new(input),
            name: name.to_owned(),
            line,
            encoding,
            undecoded,
            decoded,
            start,
            after_carriage_return,
            block: BLOCK_SIZES[0],
        }
    }

    /// A file, or standard input for `-`.
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Ok(Self::new(io::stdin(), "standard input"));
        }
        let name = path.display().to_string();
        Ok(Self::new(std::fs::File::open(path).map_err(|cause| Error::io(&name, &cause))?, &name))
    }

    /// The input itself, of which nothing has been read yet.
    pub(crate) fn into_raw(self) -> Box<dyn Read + Send + 'a> {
        debug_assert!(self.encoding.is_none() && self.undecoded.is_empty());
        self.input
    }

    /// The next byte of the text in UTF-8, whatever the length of its lines.
    #[inline]
    pub(crate) fn read_byte(&mut self) -> Result<Option<u8>, Error> {
        while self.is_empty() {
            if !self.refill().map_err(|cause| Error::io(&self.name, &cause))? {
                return Ok(None);
            }
        }
        self.start += 1;
        Ok(Some(self.decoded[self.start - 1]))
    }

    /// Puts back what [`Source::read_byte`] gave.
    pub(crate) fn unread(&mut self, bytes: Vec<u8>) {
        self.decoded.splice(..self.start, bytes);
        self.start = 0;
    }

    /// The byte that [`Source::read_byte`] gives next.
    pub(crate) fn peek_byte(&mut self) -> Result<Option<u8>, Error> {
        let byte = self.read_byte()?;
        self.start -= usize::from(byte.is_some());
        Ok(byte)
    }

    /// Takes the rest of a line, but not its end, and returns its first characters.
    pub(crate) fn skip_line(&mut self) -> Result<String, Error> {
        let mut start = Vec::new();
        while let Some(byte) = self.peek_byte()?.filter(|byte| !b"\r\n".contains(byte)) {
            self.start += 1;
            if start.len() < KEPT_OF_A_LINE {
                start.push(byte);
            }
        }
        Ok(String::from_utf8_lossy(&start).into_owned())
    }

    /// Takes the rest of a comment whose `#` has been read at this line and column. It must be no spreadsheet's cell.
    pub(crate) fn skip_comment(&mut self, before: Before, line: usize, column: usize) -> Result<(), Error> {
        let comment = format!("#{}", self.skip_line()?);
        let refuse = |cause| Err(Error::new(ErrorKind::Value, cause, Some(self.place(line, column))));
        spreadsheet::fault(before, &comment).map_or(Ok(()), refuse)
    }

    /// Whether [`Source::read_byte`] has to wait for the input.
    pub(crate) fn is_empty(&self) -> bool {
        self.start == self.decoded.len()
    }

    /// Whether reading on has to wait for the input.
    pub(crate) fn is_drained(&self) -> bool {
        self.decoded[self.start..].iter().all(u8::is_ascii_whitespace)
    }

    /// Appends a line, and says whether there was one. `text` may grow to the limit.
    ///
    /// GAP breaks lines at any place with a backslash. They are joined, and their ends follow, so that later lines
    /// keep their numbers.
    pub(crate) fn read_line(&mut self, text: &mut Vec<u8>, limit: TextLimit) -> Result<bool, Error> {
        let start = text.len();
        let mut piece = start;
        let mut breaks = 0;
        while self.read_unjoined_line(text, limit)? && is_broken(&text[piece..]) {
            text.truncate(text.len() - b"\\\n".len());
            piece = text.len();
            breaks += 1;
        }
        text.resize(text.len() + breaks, b'\n');
        Ok(text.len() > start)
    }

    /// Appends the text up to a line end and one `\n`, and says whether there was any.
    pub(crate) fn read_unjoined_line(&mut self, text: &mut Vec<u8>, limit: TextLimit) -> Result<bool, Error> {
        let (before, mut ended) = (text.len(), false);
        while !ended
            && (self.start < self.decoded.len()
                || self.refill().map_err(|cause| Error::io(&self.name, &cause))?)
        {
            let mut unread = &self.decoded[self.start..];
            if unread.is_empty() {
                continue;
            }
            if self.after_carriage_return && unread[0] == b'\n' {
                (unread, self.start) = (&unread[1..], self.start + 1);
            }
            let end = memchr::memchr2(b'\n', b'\r', unread);
            let piece = &unread[..end.unwrap_or(unread.len())];
            if text.len() + piece.len() > limit.bytes {
                return Err(self.too_long(text.len(), limit));
            }
            text.extend_from_slice(piece);
            (ended, self.after_carriage_return) =
                (end.is_some(), end.is_some_and(|end| unread[end] == b'\r'));
            self.start += piece.len() + usize::from(ended);
        }
        if !ended && text.len() == before {
            return Ok(false);
        }
        // Files that were joined carry their byte-order marks along.
        if text[before..].starts_with("\u{feff}".as_bytes()) {
            text.drain(before..before + 3);
        }
        text.push(b'\n');
        self.line += 1;
        Ok(true)
    }

    /// Reads on, to tell the length of the text of which `length` bytes have been taken.
    #[cold]
    fn too_long(&mut self, mut length: usize, limit: TextLimit) -> Error {
        let (what, ends): (_, &[&[u8]]) = match limit.extent {
            Extent::Line => ("the line", &[b"\n", b"\r"]),
            Extent::Matrix => ("the text of the matrix", &[b"\n\n", b"\n\r", b"\r\r"]),
            Extent::Description => ("the description", &[]),
        };
        let mut last = [0; 2];
        let size = loop {
            match self.read_byte() {
                Ok(None) => break length.to_string(),
                Ok(Some(byte)) if length < MEASURED_MULTIPLE * limit.bytes => last = [last[1], byte],
                _ => break format!("more than {length}"),
            }
            if last[1] <= b'\r' && ends.iter().any(|end| last.ends_with(end)) {
                break length.to_string();
            }
            length += 1;
        };
        let cause =
            format!("{what} has {size} bytes, past the limit of {} ({} MiB)", limit.bytes, limit.bytes >> 20);
        Error::new(ErrorKind::Limit, cause, Some(self.place(self.line + 1, 1)))
    }

    pub(crate) fn place(&self, line: usize, column: usize) -> Place {
        Place { file: self.name.clone(), line, column }
    }

    /// False at the end of the input.
    fn refill(&mut self) -> io::Result<bool> {
        let kept = self.undecoded.len();
        self.undecoded.resize(kept + self.block, 0);
        let count = loop {
            match self.input.read(&mut self.undecoded[kept..]) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        self.undecoded.truncate(kept + count);
        self.block = (2 * count).clamp(self.block, BLOCK_SIZES[1]);
        self.decoded.clear();
        self.start = 0;
        if self.encoding.is_none() && (count == 0 || self.undecoded.len() >= 4) {
            self.encoding = Some(detect(&self.undecoded));
        }
        match self.encoding {
            None => {}
            Some(Charset::Utf8) => std::mem::swap(&mut self.decoded, &mut self.undecoded),
            Some(Charset::Wide { bytes, big_endian }) => self.decode_wide(bytes, big_endian, count == 0),
        }
        Ok(count > 0 || !self.decoded.is_empty())
    }

    /// No notation needs a character beyond 16 bits, so surrogates become U+FFFD like anything invalid.
    fn decode_wide(&mut self, bytes: usize, big_endian: bool, at_end: bool) {
        let whole = if at_end { self.undecoded.len() } else { self.undecoded.len() / bytes * bytes };
        for unit in self.undecoded[..whole].chunks(bytes) {
            let join = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
            let code = if big_endian { unit.iter().fold(0, join) } else { unit.iter().rfold(0, join) };
            let character =
                char::from_u32(code).filter(|_| unit.len() == bytes).unwrap_or(char::REPLACEMENT_CHARACTER);
            self.decoded.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
        self.undecoded.drain(..whole);
    }
}

/// Whether the line goes on in the next. A comment does not, and neither does a Windows path.
#[inline]
fn is_broken(line: &[u8]) -> bool {
    line.strip_suffix(b"\\\n").is_some_and(|rest| !rest.contains(&b'\\') && comment_start(rest) == rest.len())
}

/// By the byte-order mark, or else by the zero bytes that no UTF-8 text has.
fn detect(start: &[u8]) -> Charset {
    match start {
        [0xff, 0xfe, 0, 0, ..] => Charset::Wide { bytes: 4, big_endian: false },
        [0, 0, 0xfe, 0xff, ..] => Charset::Wide { bytes: 4, big_endian: true },
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Charset::Wide { bytes: 2, big_endian: false },
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Charset::Wide { bytes: 2, big_endian: true },
        _ => Charset::Utf8,
    }
}

/// The text, with its escapes replaced. Bytes of a legacy code page become U+FFFD: harmless in a comment or title,
/// and refused anywhere else.
pub(crate) fn into_text(bytes: Vec<u8>) -> String {
    let text = String::from_utf8(bytes);
    unescaped(text.unwrap_or_else(|invalid| String::from_utf8_lossy(invalid.as_bytes()).into_owned()))
}
