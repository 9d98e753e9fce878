//! What the bytes of a result file hold.

use super::{encoding::FileEncoding, layout::Layout, row};
use crate::Row;

/// The lines of a file that have been read, up to a line end.
#[derive(Default)]
pub(super) struct Contents {
    /// Those lines as they stand, to tell next time whether the file has only grown.
    bytes: Vec<u8>,
    lines: usize,
    rows: Vec<Row>,
    encoding: FileEncoding,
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
        let text = FileEncoding::of(start).decode(start);
        let (index, first) =
            text.split(['\r', '\n']).enumerate().find(|(_, line)| !is_blank(line)).unwrap_or_default();
        Layout::of_header(first.trim_start_matches('\u{feff}'))
            .map(drop)
            .ok_or_else(|| Foreign { line: index + 1, cause: no_header() })
    }

    /// Takes the whole file. If it has only grown, only the new lines are parsed.
    pub(super) fn update(&mut self, file: &[u8]) -> Result<(), Foreign> {
        if self.bytes.is_empty() || !file.starts_with(&self.bytes) {
            *self = Self { encoding: FileEncoding::of(file), ..Self::default() };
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
    /// Rows with a kind of noise that the layout lacks get a new header.
    pub(super) fn continuation(&self, rows: &[Row]) -> Vec<u8> {
        let mut text = String::new();
        if self.tail.is_some() && self.torn().is_none() {
            text.push('\n');
        }
        let layout = match self.last_layout() {
            Some(layout) if rows.iter().all(|row| layout.holds(row.task.noise)) => layout.clone(),
            _ => {
                text += &(Layout::own_header() + "\n");
                Layout::own()
            }
        };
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
        let header = Layout::own_header();
        let starts_header = !written.is_empty() && text != header && header.starts_with(written);
        match &self.layout {
            Some(layout) => row::is_torn(written, layout) || starts_header && !layout.holds_every_kind(),
            None => starts_header,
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
    format!("this is no file of skewkit results, which starts `{}`", Layout::own_header())
}

#[cfg(test)]
mod tests {
    use super::{Contents, Layout, row};
    use crate::{
        Counts, Decoder, Row, Task,
        codes::{Noise, NoiseKind},
        store::column::Column,
    };

    fn row_with(noise: Noise) -> Row {
        let task = Task { code: "n=2,k=1".to_owned(), decoder: Decoder::Unique, noise, seed: 0 };
        Row { task, label: String::new(), first_trial: 0, counts: Counts { trials: 5, ..Counts::default() } }
    }

    /// As if the file were older than deletions.
    #[test]
    fn a_file_without_a_kind_of_noise_is_read_and_continued() {
        let mut older = Layout::own();
        older.columns.retain(|&column| column != Some(Column::Noise(NoiseKind::Deletions)));
        let header = "an older header\n";
        let opened = |more: &[u8]| {
            let mut contents =
                Contents { bytes: header.into(), layout: Some(older.clone()), ..Contents::default() };
            assert!(contents.update(&[header.as_bytes(), more].concat()).is_ok());
            contents
        };
        let rows = [row_with(Noise::default().insertions(2)), row_with(Noise::default().deletions(1))];

        let mut file = opened(b"").continuation(&rows[..1]);
        assert_eq!(file, row::write(&rows[0], &older).into_bytes());
        let old_length = file.len();
        file.extend(opened(&file).continuation(&rows[1..]));
        assert!(opened(&file).rows().eq(&rows));
        assert!(opened(&file[..old_length + 20]).torn().is_some());
    }
}
