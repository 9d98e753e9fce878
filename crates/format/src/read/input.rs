use std::{fmt, str::FromStr};

use crate::{Error, ErrorKind, codes::field::excerpt};

/// What a [`Reader`](crate::Reader) takes its input for. Bare hexadecimal and raw bytes cannot be told from text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input {
    /// `text`: any of the notations, or JSON.
    #[default]
    Text,
    /// `hex`: entries in hexadecimal with no `0x`, or a dump of `xxd`, `hexdump -C` or `od -tx1`, which is read as
    /// its bytes are.
    Hex,
    /// `bytes`: one byte for each symbol, matrix after matrix and each column by column. It is for fields of up to 256
    /// elements.
    Bytes,
}

impl Input {
    const NAMES: [(&str, Self); 4] =
        [("text", Self::Text), ("hex", Self::Hex), ("bytes", Self::Bytes), ("bare-hex", Self::Hex)];
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, _) = Self::NAMES.iter().find(|(_, input)| input == self).expect("each has a name");
        f.pad(name)
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        known.map(|&(_, input)| input).ok_or_else(|| {
            let cause = format!("unknown input \"{}\": expected text, hex or bytes", excerpt(name));
            Error::new(ErrorKind::Value, cause, None)
        })
    }
}
