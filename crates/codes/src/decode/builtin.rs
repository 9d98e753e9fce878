//! The built-in decoders, by name.

use std::{fmt, str::FromStr};

use super::{Answer, DecoderName, Guarantee, combined, guarantee, list, unique};
use crate::{Algorithm, Code, CodeParameters, Error, Noise, Word};

/// Which decoder to run.
///
/// Its name is `unique`, `combined`, `list` or `list-RADIUS`, which `Display` writes and `FromStr` reads. That of a user's
/// decoder is `own:NAME`, with `%2C` for a comma and likewise for other bytes that CSV would not keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Decoder {
    /// The unique decoder.
    Unique,
    /// The list decoder, with this radius or its default.
    List(Option<usize>),
    /// A user's [`Decode`](crate::Decode)r, as results name it. It cannot be run by its name.
    Own(DecoderName),
    /// [`Code::decode_combined`], for interleaved Reed–Solomon codes.
    Combined,
}

impl<const W: usize> Code<W> {
    /// Runs a decoder that is chosen at run time.
    ///
    /// # Errors
    /// As [`Code::decode_with`] and [`Code::list_decode_with`], and if the decoder is not built in.
    pub fn run<'a>(
        &'a self,
        decoder: Decoder,
        word: &'a Word<W>,
        algorithm: Algorithm,
    ) -> Result<Answer<'a, W>, Error> {
        Ok(match decoder {
            Decoder::Unique => self.decode_with(word, algorithm)?.into(),
            Decoder::Combined => combined::decode(self, word, algorithm)?.into(),
            Decoder::List(radius) => self.list_decode_with(word, radius, algorithm)?.into(),
            Decoder::Own(name) => return Err(not_built_in(&name)),
        })
    }
}

fn not_built_in(name: &DecoderName) -> Error {
    Error::NotBuiltIn(name.as_str().to_owned())
}

/// What the other skewkit crates ask of a decoder. Noise must fit the code's channel.
#[doc(hidden)]
impl Decoder {
    pub const NAMES: &str = "unique, list or list-RADIUS; for Reed–Solomon codes also combined";

    /// Whether some name starts with this text.
    pub fn could_be_named(start: &str) -> bool {
        "unique".starts_with(start)
            || "combined".starts_with(start)
            || "list-".starts_with(start.trim_end_matches(char::is_numeric))
            || DecoderName::could_start_with(start)
    }

    /// Whether it is known to answer with lists.
    pub fn lists(self) -> bool {
        match self {
            Self::Unique | Self::Combined | Self::Own(_) => false,
            Self::List(_) => true,
        }
    }

    /// Whether [`Decoder::Combined`] may decode a word on which this one fails.
    pub fn is_weaker_than_combined(self, code: CodeParameters<'_>) -> bool {
        self == Self::Unique && code.k().len() > 1 && combined::check(code).is_ok()
    }

    /// The radius that was asked for, if any.
    pub fn asked_radius(self) -> Option<usize> {
        match self {
            Self::Unique | Self::Combined | Self::Own(_) => None,
            Self::List(radius) => radius,
        }
    }

    /// # Errors
    /// If it is not built in, or does not suit the code.
    pub fn check(self, code: CodeParameters<'_>) -> Result<(), Error> {
        match self {
            Self::Unique => Ok(()),
            Self::Combined => combined::check(code),
            Self::List(radius) => list::check(code, radius),
            Self::Own(name) => Err(not_built_in(&name)),
        }
    }

    /// Its radius on words without erasures, if that is known.
    pub fn radius(self, code: CodeParameters<'_>) -> Option<usize> {
        match self {
            Self::Unique | Self::Combined => Some(code.radius()),
            Self::List(radius) => Some(radius.unwrap_or_else(|| code.list_radius())),
            Self::Own(_) => None,
        }
    }

    /// The radius that the words with this noise are decoded to, if that is known.
    pub fn radius_under(self, code: CodeParameters<'_>, noise: Noise) -> Option<usize> {
        match self {
            Self::Unique | Self::Combined | Self::Own(_) => self.radius(code),
            Self::List(radius) => Some(list::radius_for(code, guarantee::counts_under(code, noise), radius)),
        }
    }

    pub fn guarantee(self, code: CodeParameters<'_>, noise: Noise) -> Guarantee {
        match self {
            Self::Unique | Self::Combined => unique::guarantee(code, noise),
            Self::List(radius) => list::guarantee(code, noise, radius),
            Self::Own(_) if unique::guarantee(code, noise) == Guarantee::Certain => Guarantee::Attainable,
            Self::Own(_) => Guarantee::Open,
        }
    }
}

// Result files hold these names.
impl fmt::Display for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unique => f.pad("unique"),
            Self::Combined => f.pad("combined"),
            Self::List(None) => f.pad("list"),
            Self::List(Some(radius)) => f.pad(&format!("list-{radius}")),
            Self::Own(name) => f.pad(&name.escaped()),
        }
    }
}

impl FromStr for Decoder {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        if let Some(own) = DecoderName::from_escaped(name) {
            return Ok(Self::Own(own));
        }
        let radius = name.strip_prefix("list-").and_then(|digits| digits.parse().ok());
        match (name, radius) {
            ("unique", _) => Ok(Self::Unique),
            ("combined", _) => Ok(Self::Combined),
            ("list", _) | (_, Some(_)) => Ok(Self::List(radius)),
            _ => Err(Error::UnknownDecoder { name: name.to_owned(), known: Self::NAMES }),
        }
    }
}
