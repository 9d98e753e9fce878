//! A line of JSON Lines that is one plain matrix of the wanted shape, read in a single pass. Anything else about a line,
//! any fault included, leaves it to the general readers.

use super::{shape::Row, wanted::Wanted};
use crate::{
    codes::field::dynamic::{Integers, WIDEST, is_at_most},
    scan::plain,
};

/// The rows of `{"word":[["1","2"],["3","4"]]}`, where the quotes of the entries may be missing, and a space may follow
/// each colon and comma.
pub(super) fn rows(wanted: Wanted<'_>, line: &[u8]) -> Option<Vec<Row>> {
    let after_key =
        line.strip_prefix(b"{\"")?.strip_prefix(wanted.name().as_bytes())?.strip_prefix(b"\":")?;
    let mut rest = without_space(after_key).strip_prefix(b"[")?;
    let count = wanted.shape.rows?;
    let mut rows = Vec::with_capacity(count.min(line.len()));
    for j in 0..count {
        if j > 0 {
            rest = without_space(rest.strip_prefix(b",")?);
        }
        let length = wanted.shape.length(j);
        let entries = match wanted.code.field().largest_integer() {
            &[largest] => row(&mut rest, length, &[largest], &mut [0]),
            largest => row(&mut rest, length, largest, &mut [0; WIDEST][..largest.len()]),
        };
        rows.push(Row { entries: entries?, erased: Vec::new(), at: 0 });
    }
    (rest == b"]}\n").then_some(rows)
}

/// Copied into its caller, where one limb is a constant length.
#[inline(always)]
fn row(text: &mut &[u8], length: usize, largest: &[u64], limbs: &mut [u64]) -> Option<Integers> {
    let mut rest = text.strip_prefix(b"[")?;
    let mut all_limbs = Vec::with_capacity(length.min(rest.len()) * limbs.len());
    for remaining in (0..length).rev() {
        limbs.fill(0);
        rest = &rest[plain::entry(rest, limbs)?..];
        if !is_at_most(limbs, largest) {
            return None;
        }
        all_limbs.extend_from_slice(limbs);
        if remaining > 0 {
            rest = without_space(rest.strip_prefix(b",")?);
        }
    }
    *text = rest.strip_prefix(b"]")?;
    Some(Integers::from_limbs(limbs.len(), all_limbs))
}

#[inline(always)]
fn without_space(text: &[u8]) -> &[u8] {
    text.strip_prefix(b" ").unwrap_or(text)
}
