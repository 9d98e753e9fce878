//! What a line with no offset shows of the tool that printed it.

use super::{
    groups::{self, is_byte, is_hexadecimal, is_machine_word, is_number},
    list::Style,
};
use crate::{Error, ErrorKind, Place};

/// The bytes on a line of `xxd -p`.
const RUN_WIDTH: usize = 30;

/// The characters of a number of `od -tu1` and `od -td1`.
const DECIMAL_COLUMNS: [usize; 2] = [4, 5];

/// A line of bytes and nothing else.
#[derive(Clone, Copy)]
pub(super) struct Bare {
    pub(super) style: Style,
    indent: usize,
    pub(super) width: usize,
}

impl Bare {
    pub(super) fn of(line: &str) -> Option<Self> {
        let indent = line.len() - line.trim_start_matches(' ').len();
        let styled = |style| Some(Self { style, indent, width: Self::bytes_in(line, style)? });
        [Style::Spaced, Style::Prefixed, Style::Run].into_iter().find_map(styled)
    }

    pub(super) fn bytes_in(line: &str, style: Style) -> Option<usize> {
        let line = line.trim();
        let count = |count, is_byte: bool| is_byte.then_some(count + 1);
        let is_prefixed =
            |token: &str| token.strip_prefix("0x").or(token.strip_prefix("0X")).is_some_and(is_byte);
        let bytes = match style {
            Style::Run => (is_hexadecimal(line) && line.len().is_multiple_of(2)).then_some(line.len() / 2),
            Style::Spaced => line.split_whitespace().map(is_byte).try_fold(0, count),
            _ => line.split_terminator(',').map(str::trim).map(is_prefixed).try_fold(0, count),
        };
        bytes.filter(|&bytes| bytes > 0)
    }

    /// Whether it is laid out as by `od`, `xxd -p` or `xxd -i`.
    pub(super) fn is_a_tools(self) -> bool {
        match self.style {
            Style::Spaced => self.indent == 1,
            Style::Run => self.indent == 0 && self.width == RUN_WIDTH,
            _ => self.indent == 2,
        }
    }
}

/// Refuses a line of `od -An` in another type than bytes in hexadecimal. If it may also be entries, returns the doubt.
pub(super) fn check_other_groups(line: &str, place: &Place) -> Result<Option<&'static str>, Error> {
    let (line, has_text) = line.split_once("  >").map_or((line, false), |(groups, _)| (groups, true));
    let groups: Vec<_> = line.split_whitespace().collect();
    let Some(&longest) = groups.iter().max_by_key(|group| group.len()) else { return Ok(None) };
    let are_words = groups.iter().all(|group| is_machine_word(group) && group.len() == longest.len());
    let are_numbers = line.starts_with(' ') && groups.iter().all(|group| is_number(group));
    let has_decimal_columns =
        DECIMAL_COLUMNS.map(|width| width * groups.len()).contains(&line.trim_end().len());
    let may_be_decimal = are_numbers && has_decimal_columns;
    if groups.len() > 1 && (are_words || are_numbers && longest.len() > 2) || has_text && may_be_decimal {
        return Err(Error::new(ErrorKind::Ambiguous, groups::fault(longest), Some(place.clone())));
    }
    Ok(match groups.len() {
        1 if (are_words || are_numbers && longest.len() > 2) && line.strip_prefix(' ') == Some(longest) => {
            Some("`od` prints such a group with its bytes swapped")
        }
        2.. if may_be_decimal => Some("`od -tu1` prints such columns in decimal"),
        _ => None,
    })
}
