//! Plain text: decimal integers, perhaps in double quotes, between commas and spaces. Nearly all input is that, and it
//! is passed over or read many bytes at a time.

/// The bytes that are tested together, which the compiler does in vectors.
const BLOCK: usize = 32;

const EACH: u64 = 0x0101_0101_0101_0101;

/// All that fit in a limb.
pub(crate) const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

#[inline(always)]
fn is_plain(byte: u8) -> bool {
    byte.is_ascii_digit() | (byte == b'"') | (byte == b',') | (byte == b' ')
}

/// The length of the plain text that the bytes start with.
pub(crate) fn length(bytes: &[u8]) -> usize {
    let is_plain_block = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, &byte| all & is_plain(byte));
    let in_blocks = BLOCK * bytes.as_chunks().0.iter().take_while(is_plain_block).count();
    in_blocks + bytes[in_blocks..].iter().take_while(|&&byte| is_plain(byte)).count()
}

/// The same, but without a string that is still open where the plain text ends.
pub(crate) fn length_outside_strings(bytes: &[u8]) -> usize {
    let plain = &bytes[..length(bytes)];
    let is_open = memchr::memchr_iter(b'"', plain).count() % 2 == 1;
    if is_open { memchr::memrchr(b'"', plain).expect("there is a quote") } else { plain.len() }
}

/// Reads the digits that the bytes start with into the limbs, which are zero, and returns their number. None if there is
/// no digit, or they do not fit.
#[inline(always)]
pub(crate) fn decimal(bytes: &[u8], limbs: &mut [u64]) -> Option<usize> {
    let mut rest = bytes;
    // Up to 16 digits are gathered in one word before they enter the limbs.
    let (scale, group) = loop {
        let Some(first) = eight_digits(rest) else { break (1, 0) };
        rest = &rest[8..];
        let Some(second) = eight_digits(rest) else { break (POWERS_OF_TEN[8], first) };
        rest = &rest[8..];
        append_digits(limbs, POWERS_OF_TEN[16], first * POWERS_OF_TEN[8] + second)?;
    };
    // No branch depends on the number of the last digits, which random elements do not keep to.
    let digits = digit_values(rest);
    let count = non_digits(digits).trailing_zeros() as usize / 8 % 8;
    let last = value_of(digits << 8 << (56 - 8 * count));
    append_digits(limbs, scale * POWERS_OF_TEN[count], group * POWERS_OF_TEN[count] + last)?;
    Some(bytes.len() - rest.len() + count).filter(|&length| length > 0)
}

/// limbs = limbs·scale + group, unless that overflows.
#[inline(always)]
fn append_digits(limbs: &mut [u64], scale: u64, group: u64) -> Option<()> {
    let mut carry = group;
    for limb in limbs {
        let sum = u128::from(*limb) * u128::from(scale) + u128::from(carry);
        *limb = sum as u64;
        carry = (sum >> 64) as u64;
    }
    (carry == 0).then_some(())
}

#[inline(always)]
fn eight_digits(bytes: &[u8]) -> Option<u64> {
    let digits = digit_values(bytes);
    (non_digits(digits) == 0).then(|| value_of(digits))
}

/// The first eight bytes, with each digit turned into its value.
#[inline(always)]
fn digit_values(bytes: &[u8]) -> u64 {
    let word = match bytes.first_chunk() {
        Some(&eight) => u64::from_le_bytes(eight),
        None => last_bytes(bytes),
    };
    word ^ (0x30 * EACH)
}

/// Nonzero in the first byte that is no digit, and zero before it.
#[inline(always)]
fn non_digits(digits: u64) -> u64 {
    (digits | digits.wrapping_add(6 * EACH)) & (0xf0 * EACH)
}

/// Combines eight digits in pairs, fours and all.
#[inline(always)]
fn value_of(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}

/// Fewer than eight bytes, followed by zeros.
#[cold]
fn last_bytes(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// Reads an integer without a leading zero, perhaps in quotes, and returns the length of that.
#[inline(always)]
pub(crate) fn entry(bytes: &[u8], limbs: &mut [u64]) -> Option<usize> {
    let (digits, quotes) = match bytes {
        [b'"', digits @ ..] => (digits, 2),
        digits => (digits, 0),
    };
    let count = decimal(digits, limbs)?;
    let is_closed = quotes == 0 || digits.get(count) == Some(&b'"');
    (is_closed && (count == 1 || digits[0] != b'0')).then_some(count + quotes)
}

/// The same, if a comma or one space and then another plain entry follow it. Returns the length up to that one.
#[inline(always)]
pub(crate) fn inner_entry(bytes: &[u8], limbs: &mut [u64]) -> Option<usize> {
    let entry = entry(bytes, limbs)?;
    match bytes[entry..] {
        [b',', b'"' | b'0'..=b'9', ..] | [b' ', b'0'..=b'9', ..] => Some(entry + 1),
        [b',', b' ', b'"' | b'0'..=b'9', ..] => Some(entry + 2),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use skewkit_testkit::check;

    use super::{decimal, length, length_outside_strings};

    #[test]
    fn digits_have_their_value_whatever_follows() {
        check(2000, ("[0-9]{0,45}", "([/:a, \"\u{ff}][0-9]{0,9})?", 1..3usize), |(digits, rest, width)| {
            let mut limbs = vec![0; width];
            let read = decimal(format!("{digits}{rest}").as_bytes(), &mut limbs).map(|count| (count, limbs));
            let expected = digits.parse::<BigUint>().ok().map(|value| value.to_u64_digits());
            let expected = expected.filter(|limbs| limbs.len() <= width).map(|mut limbs| {
                limbs.resize(width, 0);
                (digits.len(), limbs)
            });
            assert_eq!(read, expected, "{digits}{rest}");
        });
    }

    #[test]
    fn plain_text_ends_at_the_first_other_byte() {
        check(500, ("[0-9\", ]{0,100}", "([\\]#/:a\n][0-9\"]{0,40})?"), |(plain, rest)| {
            let text = format!("{plain}{rest}");
            assert_eq!(length(text.as_bytes()), plain.len());
            let closed = (0..=plain.len()).rfind(|&end| plain[..end].matches('"').count() % 2 == 0);
            assert_eq!(Some(length_outside_strings(text.as_bytes())), closed);
        });
    }
}
