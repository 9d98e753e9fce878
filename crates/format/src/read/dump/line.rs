//! One line of a dump with offsets.

use super::{
    grouped::{Content, Grouped, Order},
    groups::{self, byte_of, is_byte, is_hexadecimal},
};
use crate::scan::cursor::comment_start;

/// Fewer digits are an entry or a group. A colon after them leaves less doubt.
const LEAST_OFFSET_DIGITS: usize = 6;
const LEAST_OFFSET_DIGITS_BEFORE_COLON: usize = 4;

pub(super) struct Line<'a> {
    pub(super) offset: &'a str,
    pub(super) tool: Tool,
    /// The groups, and any column of text.
    pub(super) body: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tool {
    /// A colon after the offset, groups of any size, and a column of text with no marks around it.
    Xxd,
    /// Also `hexdump`. Any text is between `>` and `<`, or between bars.
    Od,
}

impl<'a> Line<'a> {
    /// None unless the text starts with an offset.
    pub(super) fn split(text: &'a str) -> Option<Self> {
        let text = text.trim_start();
        let (first, _) = text.split_once(' ').unwrap_or((text, ""));
        let (offset, tool, least) = match first.strip_suffix(':') {
            Some(offset) => {
                (offset.strip_prefix("0x").unwrap_or(offset), Tool::Xxd, LEAST_OFFSET_DIGITS_BEFORE_COLON)
            }
            None => (first, Tool::Od, LEAST_OFFSET_DIGITS),
        };
        (offset.len() >= least && is_hexadecimal(offset)).then(|| Self {
            offset,
            tool,
            body: &text[first.len()..],
        })
    }

    /// The bases that the offsets of this line's tool may have, with its default first.
    pub(super) fn radices(&self) -> &'static [u32] {
        match (self.tool, self.offset.len()) {
            (Tool::Xxd, _) => &[16, 10],
            // `od` gives 6 digits to hexadecimal and 7 to the others, and `hexdump -C` has 8.
            (Tool::Od, 7) => &[8, 10, 16],
            (Tool::Od, digits) if digits == 6 || self.offset.starts_with('0') || self.body.ends_with('|') => {
                &[16]
            }
            (Tool::Od, _) => &[8, 10, 16],
        }
    }

    pub(super) fn has_marked_text(&self) -> bool {
        let body = self.body.trim_end();
        let code = &body[..comment_start(body.as_bytes())];
        code.contains("  |") && body.ends_with('|') || code.contains("  >") && body.ends_with('<')
    }

    /// The groups of [`Tool::Od`].
    pub(super) fn before_marked_text(&self) -> &'a str {
        let end = self.body.find(['|', '>']).filter(|_| self.has_marked_text());
        &self.body[..end.unwrap_or(self.body.len())]
    }

    /// Refuses `od -tu1`, whose numbers of two digits differ from hexadecimal only by their wider columns.
    pub(super) fn check_not_decimal(&self) -> Result<(), String> {
        let columns = self.before_marked_text().trim_end();
        let mut groups = columns.split_whitespace();
        let is_wide = columns.len() >= "  99".len() * groups.clone().count();
        let is_hexdump = self.has_marked_text() && self.body.trim_end().ends_with('|');
        let is_decimal =
            self.tool == Tool::Od && is_wide && !is_hexdump && groups.clone().all(groups::is_number);
        groups.next().filter(|_| is_decimal).map_or(Ok(()), |group| Err(groups::fault(group)))
    }

    /// The bytes, or why they cannot be read.
    pub(super) fn content(&self) -> Result<Content, String> {
        if self.tool == Tool::Xxd {
            return Grouped::split(self.body)?.content();
        }
        let byte = |group: &str| {
            byte_of(group.as_bytes()).filter(|_| is_byte(group)).ok_or_else(|| groups::fault(group))
        };
        let bytes = self.before_marked_text().split_whitespace().map(byte).collect::<Result<_, _>>()?;
        Ok(Content { bytes, order: Order::AsPrinted })
    }
}
