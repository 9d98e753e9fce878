use std::{fmt, str::FromStr};

use crate::{Error, ErrorKind, codes::field::excerpt};

/// How elements and matrices are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `decimal`: rows of integers.
    #[default]
    Decimal,
    /// `hex`: rows of integers such as `0x4d`.
    Hex,
    /// `sage`: nested lists of polynomials in `a`.
    Sage,
    /// `magma`: nested sequences of polynomials in `F.1`.
    Magma,
    /// `gap`: nested lists of polynomials in `Z(p^d)`. It needs the Conway modulus.
    Gap,
    /// `matlab`: a `gf` array where MATLAB and Octave have the field, and otherwise integers that keep every digit.
    Matlab,
    /// `python`: nested lists of integers, for NumPy and `galois`.
    Python,
    /// `bare-hex`: rows of integers such as `4d`, all of one length. Only [`Input::Hex`](crate::Input::Hex) reads it.
    BareHex,
}

impl Notation {
    const NAMES: [(&str, Self); 10] = [
        ("decimal", Self::Decimal),
        ("hex", Self::Hex),
        ("bare-hex", Self::BareHex),
        ("sage", Self::Sage),
        ("magma", Self::Magma),
        ("gap", Self::Gap),
        ("matlab", Self::Matlab),
        ("python", Self::Python),
        ("numpy", Self::Python),
        ("galois", Self::Python),
    ];
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, _) = Self::NAMES.iter().find(|(_, notation)| notation == self).expect("each has a name");
        f.pad(name)
    }
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        if let Some(&(_, notation)) = Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            return Ok(notation);
        }
        let names = Self::NAMES.map(|(name, _)| name).join(", ");
        Err(Error::new(
            ErrorKind::Value,
            format_args!("unknown format \"{}\": expected one of {names}", excerpt(name)),
            None,
        ))
    }
}
