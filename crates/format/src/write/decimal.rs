//! Integers of several limbs, in decimal and hexadecimal.

use std::fmt::Write;

use crate::codes::field::dynamic::WIDEST;

/// The largest power of ten in a limb.
const GROUP: u128 = 10u128.pow(19);

pub(crate) fn text(limbs: &[u64]) -> String {
    let mut text = String::new();
    push(&mut text, limbs);
    text
}

pub(super) fn push(text: &mut String, limbs: &[u64]) {
    let limbs = significant(limbs);
    if let [only] = limbs {
        _ = write!(text, "{only}");
        return;
    }
    let quotient = &mut [0; WIDEST][..limbs.len()];
    let mut remainder = 0;
    for (digit, &limb) in quotient.iter_mut().zip(limbs).rev() {
        let value = remainder << 64 | u128::from(limb);
        *digit = (value / GROUP) as u64;
        remainder = value - u128::from(*digit) * GROUP;
    }
    push(text, quotient);
    _ = write!(text, "{:019}", remainder as u64);
}

pub(super) fn push_hexadecimal(text: &mut String, limbs: &[u64]) {
    let (top, lower) = significant(limbs).split_last().expect("an integer has a limb");
    _ = write!(text, "{top:#x}");
    for limb in lower.iter().rev() {
        _ = write!(text, "{limb:016x}");
    }
}

/// With as many digits as `largest` has, and at least those of a byte.
pub(super) fn push_bare_hexadecimal(text: &mut String, limbs: &[u64], largest: &[u64]) {
    let top = significant(largest).len() - 1;
    let top_digits = (u64::BITS - largest[top].leading_zeros()).div_ceil(4) as usize;
    let width = if top == 0 { top_digits.max(2) } else { top_digits };
    _ = write!(text, "{:0width$x}", limbs[top]);
    for limb in limbs[..top].iter().rev() {
        _ = write!(text, "{limb:016x}");
    }
}

/// Without the zeros on top, but for one limb of the integer 0.
fn significant(limbs: &[u64]) -> &[u64] {
    &limbs[..=limbs.iter().rposition(|&limb| limb != 0).unwrap_or(0)]
}
