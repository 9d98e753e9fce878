//! The groups of digits in a dump.

use crate::error::quoted;

/// The commands whose output is always read.
pub(super) const ADVICE: &str = "dump single bytes, with `xxd -g1`, `hexdump -C` or `od -tx1`";

pub(super) fn is_hexadecimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub(super) fn is_byte(group: &str) -> bool {
    group.len() == 2 && is_hexadecimal(group)
}

/// 16, 32 or 64 bits, which `od` and `hexdump` print as a number.
pub(super) fn is_machine_word(group: &str) -> bool {
    [4, 8, 16].contains(&group.len()) && is_hexadecimal(group)
}

/// Octal or decimal.
pub(super) fn is_number(group: &str) -> bool {
    let digits = group.strip_prefix('-').unwrap_or(group);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The value of one or two digits.
pub(super) fn byte_of(digits: &[u8]) -> Option<u8> {
    let append = |byte: u8, &digit: &u8| Some(byte << 4 | char::from(digit).to_digit(16)? as u8);
    if (1..=2).contains(&digits.len()) { digits.iter().try_fold(0, append) } else { None }
}

/// Why a group is not read as a byte.
pub(super) fn fault(group: &str) -> String {
    let why = if is_machine_word(group) {
        format!("is a {}-bit group, whose bytes are swapped on a little-endian machine", 4 * group.len())
    } else if is_number(group) && group.len() > 1 {
        "is from an octal or decimal dump".to_owned()
    } else {
        "is not a byte in hexadecimal".to_owned()
    };
    format!("{} {why}; {ADVICE}", quoted(group))
}
