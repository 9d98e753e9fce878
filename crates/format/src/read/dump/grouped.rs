//! The groups of a line of `xxd`, and what its column of text shows of their order.

use super::groups::{ADVICE, byte_of, is_byte, is_hexadecimal};
use crate::error::quoted;

/// The bytes on a line of `xxd`, and the spaces between the last of them and the text.
const DEFAULT_WIDTH: usize = 16;
const TEXT_GAP: usize = 2;

/// The bytes of a line.
pub(super) struct Content {
    /// As they are printed.
    pub(super) bytes: Vec<u8>,
    pub(super) order: Order,
}

/// What a line shows of the order of the bytes in its groups. `xxd -e` reverses them, and looks no different.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    AsPrinted,
    /// Each group is the same from both ends.
    Immaterial,
    Unknown {
        group_bytes: usize,
    },
}

/// The body of a line of `xxd`.
pub(super) struct Grouped<'a> {
    /// The spaces before the first group.
    indent: usize,
    digits: &'a str,
    /// The column of text, with the spaces around it.
    text: &'a str,
    bytes: Vec<u8>,
    group_bytes: usize,
}

impl<'a> Grouped<'a> {
    pub(super) fn split(body: &'a str) -> Result<Self, String> {
        let rest = body.trim_start_matches(' ');
        let (digits, text) = rest.split_at(rest.find("  ").unwrap_or(rest.trim_end().len()));
        let mut bytes = Vec::with_capacity(digits.len() / 2);
        for group in digits.split_terminator(' ') {
            if !is_hexadecimal(group) || group.len() % 2 == 1 {
                return Err(format!("{} is not a group of bytes in hexadecimal", quoted(group)));
            }
            bytes.extend(group.as_bytes().chunks(2).filter_map(byte_of));
        }
        let group_bytes = (digits.find(' ').unwrap_or(digits.len()) / 2).max(1);
        Ok(Self { indent: body.len() - rest.len(), digits, text, bytes, group_bytes })
    }

    /// The text is only evidence: whoever changes a byte by hand leaves it as it was.
    pub(super) fn content(self) -> Result<Content, String> {
        let groups = self.bytes.chunks(self.group_bytes);
        let reversed: Vec<_> = groups.flat_map(|group| group.iter().rev().copied()).collect();
        let (as_printed, as_reversed) = (self.fit(&self.bytes), self.fit(&reversed));
        if as_printed == Fit::None {
            self.check_text()?;
        }
        // `xxd -e` takes only powers of two, and puts a short last group on the right of its column.
        let is_forward =
            !self.group_bytes.is_power_of_two() || !self.bytes.len().is_multiple_of(self.group_bytes);
        let order = match as_printed.cmp(&as_reversed) {
            _ if self.indent > 2 && self.bytes.len() > 1 => return Err(swapped()),
            _ if is_forward => Order::AsPrinted,
            std::cmp::Ordering::Less => return Err(swapped()),
            std::cmp::Ordering::Greater => Order::AsPrinted,
            std::cmp::Ordering::Equal if reversed == self.bytes => Order::Immaterial,
            std::cmp::Ordering::Equal => Order::Unknown { group_bytes: self.group_bytes },
        };
        Ok(Content { bytes: self.bytes, order })
    }

    fn fit(&self, bytes: &[u8]) -> Fit {
        let shown = |&byte: &u8| if (b' '..=b'~').contains(&byte) { char::from(byte) } else { '.' };
        let expected: String = bytes.iter().map(shown).collect();
        if self.text.trim() != expected.trim() {
            return Fit::None;
        }
        // Spaces at its ends show only by its column, which is known for a full line or the default width.
        let indent = |text: &str| text.len() - text.trim_start().len();
        let default_end = 2 * DEFAULT_WIDTH + DEFAULT_WIDTH.div_ceil(self.group_bytes) - 1;
        let gaps = [TEXT_GAP, TEXT_GAP + default_end.saturating_sub(self.digits.len())];
        let is_in_place = gaps.iter().any(|gap| gap + indent(&expected) == indent(self.text));
        if is_in_place { Fit::Exact } else { Fit::ButForSpaces }
    }

    /// Refuses a line whose text, which is not that of its bytes, shows that there is more to it.
    fn check_text(&self) -> Result<(), String> {
        let text = self.text.trim();
        let is_binary = self.group_bytes.is_multiple_of(4)
            && text.len() < self.bytes.len()
            && self.digits.bytes().all(|digit| b"01 ".contains(&digit));
        if is_binary {
            return Err(format!("this is a binary dump; {ADVICE}"));
        }
        let first = text.split(' ').next().unwrap_or_default();
        let first_end = self.text.len() - self.text.trim_start().len() + first.len();
        if is_hexadecimal(first) && first.len().is_multiple_of(2) && first_end == 1 + 2 * self.group_bytes {
            return Err(swapped());
        }
        if text.chars().count() > self.bytes.len() || self.group_bytes == 1 && text.split(' ').all(is_byte) {
            return Err(format!(
                "{} is not the text of the {} bytes before it",
                quoted(text),
                self.bytes.len()
            ));
        }
        Ok(())
    }
}

/// How well the column of text fits some bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    ButForSpaces,
    Exact,
}

fn swapped() -> String {
    format!("the bytes of each group are swapped, as in the little-endian dump of `xxd -e`; {ADVICE}")
}
