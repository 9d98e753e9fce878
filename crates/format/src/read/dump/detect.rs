//! Tells a dump from rows of entries, by the first lines.
//!
//! Offsets, braces and colons show a dump. Bare bytes are rows wherever each row ends with a line.

use super::{
    array,
    bare::{Bare, check_other_groups},
    groups::{ADVICE, is_byte, is_hexadecimal, is_machine_word, is_number},
    line::{Line, Tool},
    list::Style,
};
use crate::{
    Error, Note, Place,
    codes::dynamic::fits_in_bytes,
    codes::field::dynamic::DynField,
    read::wanted::Wanted,
    scan::{cursor::comment_start, source::Source},
};

/// So much is looked at of a line, and of the comments at the top, beside the text of a matrix.
const LINE_START: usize = 1 << 12;
const MOST_COMMENTS: usize = 1 << 20;

/// The most characters that a byte takes: `0x4d, `.
const BYTE_TEXT: usize = 6;

/// The lines of a dump mostly have a power of two of bytes, from this one.
const LEAST_USUAL_WIDTH: usize = 8;

pub(super) enum Kind {
    Entries,
    Listing,
    List(Style),
}

/// Leaves the source where it was.
pub(super) fn kind(
    source: &mut Source<'_>,
    wanted: Wanted<'_>,
    tell: &mut dyn FnMut(Note),
) -> Result<Kind, Error> {
    let mut ahead = Ahead { source, wanted, seen: Vec::new(), number: 0, is_cut: false };
    let kind = ahead.kind(tell);
    ahead.source.unread(ahead.seen);
    kind
}

/// Whether the first line of a text that was refused suggests `--input hex`.
pub(in crate::read) fn may_be_hexadecimal(line: &str, field: &dyn DynField) -> bool {
    let is_listing =
        Line::split(line).is_some_and(|line| line.tool == Tool::Xxd || line.offset.starts_with('0'));
    let mut tokens = line.split(|c: char| c.is_whitespace() || c == ',').filter(|token| !token.is_empty());
    let is_telling = |token: &str| token.len() > 1 && (token.starts_with('0') || !is_number(token));
    let is_bare = tokens.clone().all(is_hexadecimal) && tokens.any(is_telling);
    // Even without a letter, these are unlikely in decimal.
    let is_bytes = |bare: Bare| match bare.style {
        Style::Run => fits_in_bytes(field),
        _ => bare.width >= LEAST_USUAL_WIDTH && field.order() == Some(256),
    };
    let is_dump = Bare::of(line).is_some_and(|bare| bare.is_a_tools() || is_bytes(bare));
    let is_array = [" char ", "uint8_t", "/*", "{0x"].iter().any(|mark| line.contains(mark));
    is_listing || is_bare || is_dump || is_array || is_colons(line) || has_od_text(line)
}

struct Ahead<'s, 'a, 'w> {
    source: &'s mut Source<'a>,
    wanted: Wanted<'w>,
    seen: Vec<u8>,
    /// That of the last line.
    number: usize,
    /// Only the start of the last line has been read.
    is_cut: bool,
}

impl Ahead<'_, '_, '_> {
    fn kind(&mut self, tell: &mut dyn FnMut(Note)) -> Result<Kind, Error> {
        let Some(first) = self.first_line()? else { return Ok(Kind::Entries) };
        let has_bytes = fits_in_bytes(self.wanted.code.field());
        if Line::split(&first).is_some_and(|line| starts_listing(&line, has_bytes)) {
            return Ok(Kind::Listing);
        }
        let place = self.source.place(self.number, 1);
        if has_od_text(&first) {
            check_other_groups(&first, &place)?;
            return Ok(Kind::List(Style::Spaced));
        }
        let content = &first[..comment_start(first.as_bytes())];
        if array::is_start(content) {
            return Ok(Kind::List(Style::Array));
        }
        if is_colons(content) {
            return Ok(Kind::List(Style::Colons));
        }
        if !has_bytes || self.wanted.shape.rows.is_none() {
            return Ok(Kind::Entries);
        }
        if let Some(doubt) = check_other_groups(content, &place)? {
            tell(Note::new(format_args!("{place}: the line is read as hexadecimal, but {doubt}; {ADVICE}")));
            return Ok(Kind::Entries);
        }
        match Bare::of(content) {
            Some(bare) => self.kind_of_bare(bare, &place, tell),
            None => Ok(Kind::Entries),
        }
    }

    fn kind_of_bare(
        &mut self,
        first: Bare,
        place: &Place,
        tell: &mut dyn FnMut(Note),
    ) -> Result<Kind, Error> {
        let (shape, what) = (self.wanted.shape, self.wanted.name());
        let is_interleaved = shape.rows != Some(1);
        // A run may go on into the next matrix of one row anyway.
        if first.style == Style::Run && !is_interleaved {
            return Ok(Kind::Entries);
        }
        let is_whole_matrices = self.is_cut || first.width.is_multiple_of(shape.entries());
        let is_usual =
            first.style == Style::Run || first.width.is_power_of_two() && first.width >= LEAST_USUAL_WIDTH;
        let is_likely = first.is_a_tools() || is_usual || is_whole_matrices;
        match self.row_ends(first)? {
            RowEnds::InsideLines if is_likely => {
                if !first.is_a_tools() {
                    let order = if is_interleaved { ", column by column" } else { "" };
                    tell(Note::new(format_args!(
                        "{place}: the lines are not the rows of a {what}, so they are read as a stream of bytes{order}"
                    )));
                }
                return Ok(Kind::List(first.style));
            }
            RowEnds::WithLines if is_interleaved && (first.is_a_tools() || first.width < shape.length(0)) => {
                tell(Note::new(format_args!(
                    "{place}: each row ends with a line, so the {what} is read row after row; a dump goes column by \
                     column, and here needs its offsets to show it"
                )));
            }
            _ => {}
        }
        Ok(Kind::Entries)
    }

    /// Reads on as far as the first matrix, while the lines are those of a dump.
    fn row_ends(&mut self, first: Bare) -> Result<RowEnds, Error> {
        let shape = self.wanted.shape;
        let (mut row, mut filled, mut width) = (0, 0, first.width);
        loop {
            filled += width;
            if filled > shape.length(row) {
                return Ok(RowEnds::InsideLines);
            }
            if filled == shape.length(row) {
                (row, filled) = (row + 1, 0);
            }
            if shape.rows == Some(row) {
                return Ok(RowEnds::WithLines);
            }
            // Only the last line of a dump is short.
            if width < first.width || self.is_cut {
                return Ok(RowEnds::Unknown);
            }
            match self.line()?.and_then(|line| Bare::bytes_in(&line, first.style)) {
                Some(next) if next <= first.width => width = next,
                _ => return Ok(RowEnds::Unknown),
            }
        }
    }

    /// The first that is neither blank nor a comment.
    fn first_line(&mut self) -> Result<Option<String>, Error> {
        while let Some(line) = self.line()? {
            if !line[..comment_start(line.as_bytes())].trim().is_empty() {
                return Ok(Some(line));
            }
            if self.is_cut || self.seen.len() > MOST_COMMENTS {
                break;
            }
        }
        Ok(None)
    }

    fn line(&mut self) -> Result<Option<String>, Error> {
        let longest = LINE_START + BYTE_TEXT * self.wanted.shape.entries();
        let mut start = self.seen.len();
        self.number += 1;
        let end = loop {
            let follows_return = self.seen.last() == Some(&b'\r');
            let Some(byte) = self.source.read_byte()? else {
                if self.seen.len() == start {
                    return Ok(None);
                }
                break self.seen.len();
            };
            self.seen.push(byte);
            match byte {
                b'\n' if follows_return => start += 1,
                b'\n' | b'\r' => break self.seen.len() - 1,
                _ if self.seen == "\u{feff}".as_bytes() => self.seen.clear(),
                _ if self.seen.len() - start == longest => {
                    self.is_cut = true;
                    // The last token may be a part of one.
                    let gap = self.seen[start..]
                        .iter()
                        .rposition(|&byte| byte == b' ')
                        .filter(|&gap| gap > longest / 2);
                    break start + gap.unwrap_or(longest);
                }
                _ => {}
            }
        };
        Ok(Some(String::from_utf8_lossy(&self.seen[start..end]).into_owned()))
    }
}

enum RowEnds {
    WithLines,
    InsideLines,
    /// The lines are not those of a dump.
    Unknown,
}

fn starts_listing(line: &Line<'_>, has_bytes: bool) -> bool {
    if line.tool == Tool::Xxd || line.has_marked_text() {
        return true;
    }
    let mut groups = line.body.split_whitespace();
    let Some(first) = groups.next() else { return false };
    if has_bytes {
        // A run has whole bytes, and only a comment or a mark may follow it.
        return line.offset.len() % 2 == 1 || !first.starts_with(|c| "#%/,;\"'()[]".contains(c));
    }
    // Wider entries are all padded to one length, or none is.
    let is_like_first = |group: &str| group.len() == first.len() && is_hexadecimal(group);
    let is_offset = line.offset.starts_with('0') && line.offset.len() != first.len();
    is_offset && (is_byte(first) || is_machine_word(first)) && groups.all(is_like_first)
}

fn is_colons(line: &str) -> bool {
    line.trim_start().split_once(':').is_some_and(|(first, _)| is_hexadecimal(first))
}

/// `od -An -tx1z`
fn has_od_text(line: &str) -> bool {
    let Some((groups, text)) = line.split_once("  >") else { return false };
    text.trim_end().ends_with('<')
        && groups.starts_with(' ')
        && groups.split_whitespace().all(|group| is_hexadecimal(group) || is_number(group))
}
