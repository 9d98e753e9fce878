//! The offsets of a dump. Nothing states their base, so each is followed until a line contradicts it.

use crate::error::quoted;

const MOST_RADICES: usize = 3;

/// Those of 2^64 in octal.
const MOST_DIGITS: usize = 22;

/// A number for each of the bases.
pub(super) type PerRadix = [u64; MOST_RADICES];

pub(super) struct Offsets {
    /// The most likely is first.
    radices: &'static [u32],
    /// The offset that the next line should have, for each base that still fits.
    next: [Option<u64>; MOST_RADICES],
    /// The bytes so far.
    length: PerRadix,
}

impl Offsets {
    pub(super) fn starting_at(offset: &str, radices: &'static [u32]) -> Result<Self, String> {
        let next = std::array::from_fn(|i| u64::from_str_radix(offset, *radices.get(i)?).ok());
        if next.iter().all(Option::is_none) {
            return Err(past_limit(offset));
        }
        Ok(Self { radices, next, length: PerRadix::default() })
    }

    /// Takes the offset of a line, after a `*` if `repeated` is the length of the line before that. Returns how often
    /// that line was left out.
    pub(super) fn follow(&mut self, offset: &str, repeated: Option<u64>) -> Result<PerRadix, String> {
        let mut repeats = PerRadix::default();
        let mut next = [None; MOST_RADICES];
        for i in self.fitting() {
            let Ok(found) = u64::from_str_radix(offset, self.radices[i]) else { continue };
            let gap = self.next[i].and_then(|expected| found.checked_sub(expected));
            match (gap, repeated) {
                (Some(0), None) => {}
                (Some(gap @ 1..), Some(width)) if gap.is_multiple_of(width) => repeats[i] = gap / width,
                _ => continue,
            }
            next[i] = Some(found);
        }
        if next.iter().all(Option::is_none) {
            return Err(self.misfit(offset, repeated));
        }
        self.next = next;
        for (length, count) in self.length.iter_mut().zip(repeats) {
            *length = length.saturating_add(count * repeated.unwrap_or(0));
        }
        Ok(repeats)
    }

    pub(super) fn advance(&mut self, bytes: u64) {
        self.next = self.next.map(|next| next.map(|offset| offset.saturating_add(bytes)));
        self.length = self.length.map(|length| length.saturating_add(bytes));
    }

    /// The count, if all bases that still fit agree on it.
    pub(super) fn agreed(&self, counts: PerRadix) -> Option<u64> {
        let first = counts[self.likeliest()];
        self.fitting().all(|i| counts[i] == first).then_some(first)
    }

    /// Keeps one base, and returns its name: the likeliest that gives whole blocks, if any does.
    pub(super) fn choose(&mut self, block: u64) -> &'static str {
        let whole = self.fitting().find(|&i| self.length[i].is_multiple_of(block));
        let chosen = whole.unwrap_or(self.likeliest());
        self.next = std::array::from_fn(|i| self.next[i].filter(|_| i == chosen));
        match self.radices[chosen] {
            8 => "octal",
            10 => "decimal",
            _ => "hexadecimal",
        }
    }

    fn fitting(&self) -> impl Iterator<Item = usize> {
        (0..MOST_RADICES).filter(|&i| self.next[i].is_some())
    }

    fn likeliest(&self) -> usize {
        self.fitting().next().expect("some base fits")
    }

    fn misfit(&self, offset: &str, repeated: Option<u64>) -> String {
        let (radix, width) = (self.radices[self.likeliest()], offset.len().min(MOST_DIGITS));
        let next = self.next[self.likeliest()].expect("it fits");
        let found = u64::from_str_radix(offset, radix);
        if found.as_ref().is_err_and(|cause| *cause.kind() == std::num::IntErrorKind::PosOverflow) {
            return past_limit(offset);
        }
        let expected = quoted(&match radix {
            8 => format!("{next:0width$o}"),
            10 => format!("{next:0width$}"),
            _ => format!("{next:0width$x}"),
        });
        let offset = quoted(offset);
        match repeated {
            Some(bytes) => {
                format!("the offset {offset} is not {expected} and some lines of {bytes} bytes, as `*` needs")
            }
            None if found.is_ok_and(|found| found < next) => {
                format!("the offset {offset} should be {expected}: the lines overlap, or are out of order")
            }
            None => format!("the offset {offset} should be {expected}: bytes are missing before this line"),
        }
    }
}

fn past_limit(offset: &str) -> String {
    format!("the offset {} is past the limit of 2^64", quoted(offset))
}
