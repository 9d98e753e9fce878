//! The names of users' decoders.

use std::fmt::{self, Write};

use crate::Error;

/// The most bytes in a name.
const NAME_LIMIT: usize = 120;

/// What stands before such a name in results, so that it is never taken for a built-in one, or the reverse.
const PREFIX: &str = "own:";

/// The [name](crate::Decode::name) of a user's decoder: any text of 1 to 120 bytes.
// The text is held in place, since `Decoder` is `Copy`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DecoderName {
    bytes: [u8; NAME_LIMIT],
    length: u8,
}

impl DecoderName {
    /// # Errors
    /// If the name is empty or too long.
    #[doc(hidden)]
    pub fn new(name: &str) -> Result<Self, Error> {
        let what = "the number of bytes in a decoder's name";
        Error::check_range(what, name.len(), 1..=NAME_LIMIT, "every row of results holds it")?;
        let mut bytes = [0; NAME_LIMIT];
        bytes[..name.len()].copy_from_slice(name.as_bytes());
        Ok(Self { bytes, length: name.len() as u8 })
    }

    /// The name as it was given.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).expect("the bytes are those of a str")
    }

    /// The name as results hold it. A byte that a cell of CSV would not keep is written as in a URL, such as `%2C`.
    pub(super) fn escaped(&self) -> String {
        let name = self.as_str();
        let mut text = PREFIX.to_owned();
        for (index, byte) in name.bytes().enumerate() {
            let is_trimmed = byte == b' ' && index + 1 == name.len();
            if is_kept(byte) && !is_trimmed {
                text.push(byte.into());
            } else {
                _ = write!(text, "%{byte:02X}");
            }
        }
        text
    }

    /// The name that [`DecoderName::escaped`] writes as exactly this text.
    pub(super) fn from_escaped(text: &str) -> Option<Self> {
        let mut parts = text.strip_prefix(PREFIX)?.split('%');
        let mut bytes = parts.next()?.as_bytes().to_vec();
        for part in parts {
            let (digits, rest) = part.split_at_checked(2)?;
            bytes.push(u8::from_str_radix(digits, 16).ok()?);
            bytes.extend(rest.bytes());
        }
        Self::new(str::from_utf8(&bytes).ok()?).ok().filter(|name| name.escaped() == text)
    }

    /// Whether some escaped name could start with this text.
    pub(super) fn could_start_with(start: &str) -> bool {
        match start.strip_prefix(PREFIX) {
            Some(rest) => rest.bytes().all(|byte| is_kept(byte) || byte == b'%'),
            None => PREFIX.starts_with(start),
        }
    }
}

fn is_kept(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !b"%,;\"".contains(&byte)
}

impl fmt::Debug for DecoderName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
