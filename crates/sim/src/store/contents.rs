//! What the bytes of a result file hold.

use super::{
    layout::{HEADER, Layout},
    row,
};
use crate::Row;

/// The lines of a file that have been read, up to a line end.
#[derive(Default)]
pub(super) struct Contents {
    /// Those lines as they stand, to tell next time whether the file has only grown.
    bytes: Vec<u8>,
    lines: usize,
    rows: Vec<Row>,
    encoding: Encoding,
    /// That of the latest header. Files that were joined have several.
    layout: Option<Layout>,
    /// What follows the last line end. It is read afresh each time.
    tail: Option<Line>,
}

enum Line {
    Header(Layout),
    Blank,
    Row(Box<Row>),
    /// The start of a line of ours, which a kill or a full disk cut short.
    Torn,
}

/// A line that is no part of a result file.
pub(super) struct Foreign {
    pub(super) line: usize,
    pub(super) cause: String,
}

/// A last line that was cut short.
pub(super) struct Torn {
    pub(super) line: usize,
    /// The length of the file without it.
    pub(super) start: u64,
}

impl Contents {
    /// Tests that the first bytes of a long file have a header, with only blank lines before it.
    pub(super) fn check_start(start: &[u8]) -> Result<(), Foreign> {
        let text = Encoding::of(start).decode(start);
        let (index, first) =
            text.split(['\r', '\n']).enumerate().find(|(_, line)| !is_blank(line)).unwrap_or_default();
        Layout::of_header(first.trim_start_matches('\u{feff}'))
            .map(drop)
            .ok_or_else(|| Foreign { line: index + 1, cause: no_header() })
    }

    /// Takes the whole file. If it has only grown, only the new lines are parsed.
    pub(super) fn update(&mut self, file: &[u8]) -> Result<(), Foreign> {
        if self.bytes.is_empty() || !file.starts_with(&self.bytes) {
            *self = Self { encoding: Encoding::of(file), ..Self::default() };
        }
        self.tail = None;
        while let Some(length) = self.encoding.line_length(&file[self.bytes.len()..]) {
            let bytes = &file[self.bytes.len()..][..length];
            match self.whole_line(&self.encoding.decode(bytes))? {
                Line::Header(layout) => self.layout = Some(layout),
                Line::Row(row) => self.rows.push(*row),
                Line::Blank | Line::Torn => {}
            }
            self.bytes.extend_from_slice(bytes);
            self.lines += 1;
        }
        let rest = &file[self.bytes.len()..];
        if !rest.is_empty() {
            let text = self.encoding.decode(rest);
            self.tail = Some(if self.is_torn(&text) { Line::Torn } else { self.whole_line(&text)? });
        }
        Ok(())
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Row> {
        let last = match &self.tail {
            Some(Line::Row(row)) => Some(&**row),
            _ => None,
        };
        self.rows.iter().chain(last)
    }

    pub(super) fn torn(&self) -> Option<Torn> {
        matches!(self.tail, Some(Line::Torn))
            .then(|| Torn { line: self.lines + 1, start: self.bytes.len() as u64 })
    }

    pub(super) fn has_header(&self) -> bool {
        self.last_layout().is_some()
    }

    /// What to append, once a torn line is gone, for the file to gain these rows in its own layout and encoding.
    pub(super) fn continuation(&self, rows: &[Row]) -> Vec<u8> {
        let mut text = String::new();
        if self.tail.is_some() && self.torn().is_none() {
            text.push('\n');
        }
        if !self.has_header() {
            text += HEADER;
            text.push('\n');
        }
        let layout = self.last_layout().cloned().unwrap_or_else(Layout::own);
        text.extend(rows.iter().map(|row| row::write(row, &layout)));
        self.encoding.encode(&text)
    }

    fn last_layout(&self) -> Option<&Layout> {
        match &self.tail {
            Some(Line::Header(layout)) => Some(layout),
            _ => self.layout.as_ref(),
        }
    }

    /// After a crash, a file system may fill the end of a file with zeros.
    fn is_torn(&self, text: &str) -> bool {
        let written = text.trim_end_matches('\0');
        match &self.layout {
            Some(layout) => row::is_torn(written, layout),
            None => !written.is_empty() && text != HEADER && HEADER.starts_with(written),
        }
    }

    fn whole_line(&self, text: &str) -> Result<Line, Foreign> {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
        if let Some(layout) = Layout::of_header(text) {
            return Ok(Line::Header(layout));
        }
        if is_blank(text) {
            return Ok(Line::Blank);
        }
        let row = match &self.layout {
            Some(layout) => row::read(text, layout),
            None => Err(no_header()),
        };
        row.map(|row| Line::Row(row.into())).map_err(|cause| Foreign { line: self.lines + 1, cause })
    }
}

/// A line with no values, or the one that tells a spreadsheet the separator.
fn is_blank(line: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || ",;\"\u{feff}".contains(c);
    matches!(line.trim_matches(is_filler), "" | "sep=")
}

fn no_header() -> String {
    format!("this is no file of skewkit results, which starts `{HEADER}`")
}

/// We write UTF-8. A spreadsheet's "Unicode text" is UTF-16, with a byte-order mark.
#[derive(Clone, Copy, Default)]
enum Encoding {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    fn of(file: &[u8]) -> Self {
        match file {
            [0xff, 0xfe, ..] => Self::Utf16Little,
            [0xfe, 0xff, ..] => Self::Utf16Big,
            _ => Self::Utf8,
        }
    }

    /// The bytes up to and with the first line end, if there is one.
    fn line_length(self, bytes: &[u8]) -> Option<usize> {
        let [feed, carriage_return] = ["\n", "\r"].map(|end| self.encode(end));
        let unit = feed.len();
        let end = unit * bytes.chunks(unit).position(|code| code == feed || code == carriage_return)?;
        let is_pair = bytes[end..].starts_with(&carriage_return) && bytes[end + unit..].starts_with(&feed);
        Some(end + if is_pair { 2 * unit } else { unit })
    }

    fn decode(self, bytes: &[u8]) -> String {
        let unit = match self {
            Self::Utf8 => return String::from_utf8_lossy(bytes).into_owned(),
            Self::Utf16Little => u16::from_le_bytes,
            Self::Utf16Big => u16::from_be_bytes,
        };
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units)
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}
