//! Integers of several limbs, in decimal and hexadecimal.

use std::fmt::Write;

use crate::{codes::field::dynamic::WIDEST, scan::plain::POWERS_OF_TEN};

/// The largest power of ten in a limb, and its zeros.
const GROUP: u128 = 10u128.pow(GROUP_DIGITS as u32);
const GROUP_DIGITS: usize = 19;

pub(crate) fn text(limbs: &[u64]) -> String {
    let mut text = String::new();
    push(&mut text, limbs);
    text
}

/// Where digits go. Bytes are faster, since a string tests each piece to be UTF-8.
pub(super) trait Digits {
    /// Appends the last `count` ≥ 1 digits of eight, which stand in a word from its low byte up.
    fn push_last(&mut self, digits: u64, count: usize);
}

impl Digits for String {
    #[inline]
    fn push_last(&mut self, digits: u64, count: usize) {
        self.push_str(str::from_utf8(&digits.to_le_bytes()[8 - count..]).expect("digits are ASCII"));
    }
}

impl Digits for Vec<u8> {
    /// It copies a whole word and drops the surplus, so no branch depends on the count.
    #[inline(always)]
    fn push_last(&mut self, digits: u64, count: usize) {
        let length = self.len() + count;
        self.extend_from_slice(&(digits >> (8 * (8 - count))).to_le_bytes());
        self.truncate(length);
    }
}

#[inline(always)]
pub(super) fn push(text: &mut impl Digits, limbs: &[u64]) {
    match if limbs.len() == 1 { limbs } else { significant(limbs) } {
        &[only] => push_limb(text, only, digit_count(only)),
        several => push_several(text, several),
    }
}

#[inline(never)]
fn push_several(text: &mut impl Digits, limbs: &[u64]) {
    let quotient = &mut [0; WIDEST][..limbs.len()];
    let mut remainder = 0;
    for (digit, &limb) in quotient.iter_mut().zip(limbs).rev() {
        let value = remainder << 64 | u128::from(limb);
        *digit = (value / GROUP) as u64;
        remainder = value - u128::from(*digit) * GROUP;
    }
    push(text, quotient);
    push_limb(text, remainder as u64, GROUP_DIGITS);
}

/// The bits give the count to within one, as log 2 is nearly 1233/4096.
#[inline(always)]
fn digit_count(limb: u64) -> usize {
    let estimate = (((limb | 1).ilog2() as usize + 1) * 1233) >> 12;
    estimate + usize::from(limb | 1 >= POWERS_OF_TEN[estimate])
}

#[inline(always)]
fn push_limb(text: &mut impl Digits, limb: u64, count: usize) {
    const EIGHT_DIGITS: u64 = POWERS_OF_TEN[8];
    let (upper, lower) = (limb / EIGHT_DIGITS, limb % EIGHT_DIGITS);
    if count > 16 {
        text.push_last(four_digits(upper / EIGHT_DIGITS), count - 16);
        text.push_last(eight_digits(upper % EIGHT_DIGITS), 8);
    } else if count > 8 {
        text.push_last(eight_digits(upper), count - 8);
    }
    text.push_last(eight_digits(lower), count.min(8));
}

/// For a value below 10^4.
#[inline(always)]
fn four_digits(value: u64) -> u64 {
    digits_of_halves(value << 32)
}

/// For a value below 10^8.
#[inline(always)]
fn eight_digits(value: u64) -> u64 {
    digits_of_halves((value / 10_000) | (value % 10_000) << 32)
}

/// Splits two values below 10^4 into pairs and then digits, side by side. Each division is by a reciprocal.
#[inline(always)]
fn digits_of_halves(fours: u64) -> u64 {
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8 | 0x3030_3030_3030_3030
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

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use skewkit_testkit::check;

    use super::text;

    #[test]
    fn integers_are_written_as_big_ones_are() {
        let agree = |value: BigUint| {
            let mut limbs = value.to_u64_digits();
            limbs.push(0);
            assert_eq!(text(&limbs), value.to_string());
        };
        for small in 0..=10_000u32 {
            agree((small * 10_001).into());
        }
        for exponent in 0..60 {
            let power = BigUint::from(10u8).pow(exponent);
            agree(&power - 1u8);
            agree(power);
        }
        check(500, "[0-9]{1,80}", |digits| agree(digits.parse().unwrap()));
    }
}
