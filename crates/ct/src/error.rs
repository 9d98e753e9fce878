use std::ops::RangeInclusive;

use crate::field::{ErrorKind, Field};

/// Bad public input. No error depends on a secret, and a word with no codeword near it is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The field is not GF(2^m) with σ(c) = c².
    #[error("the field of a constant-time code needs q = 2 and twist 1, but has q = {q} and twist {twist}")]
    Field {
        /// The order of its subfield.
        q: String,
        /// The u of its σ(c) = c^(q^u).
        twist: usize,
    },
    /// A size is past what the crate supports.
    #[error("{what} is {value}, past the limit of {limit} for constant-time codes")]
    Limit {
        /// The size.
        what: &'static str,
        /// Its value.
        value: usize,
        /// The largest value supported.
        limit: usize,
    },
    /// A number is outside the range that the other parameters allow.
    #[error("{what} is {value}, but must be from {least} to {most} ({reason})")]
    Range {
        /// The parameter.
        what: &'static str,
        /// Its value.
        value: usize,
        /// The least value that would do.
        least: usize,
        /// The largest value that would do.
        most: usize,
        /// Where the bound comes from.
        reason: &'static str,
    },
    /// A slice has the wrong length.
    #[error("expected {expected} limbs in {what}, found {found}")]
    Length {
        /// The slice.
        what: &'static str,
        /// The length that would fit.
        expected: usize,
        /// The length given.
        found: usize,
    },
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Field { .. } | Self::Limit { .. } => ErrorKind::Limit,
            Self::Range { .. } | Self::Length { .. } => ErrorKind::Value,
        }
    }

    pub(crate) fn check_field<const W: usize>(field: &Field<W>) -> Result<(), Self> {
        let twist = field.twist();
        match (field.characteristic(), field.subfield_degree()) {
            (2, 1) if twist == 1 => Ok(()),
            (p, 1) => Err(Self::Field { q: p.to_string(), twist }),
            (p, e) => Err(Self::Field { q: format!("{p}^{e}"), twist }),
        }
    }

    pub(crate) fn check_length(what: &'static str, limbs: &[u64], expected: usize) -> Result<(), Self> {
        let found = limbs.len();
        if found == expected { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }

    pub(crate) fn check_limit(what: &'static str, value: usize, limit: usize) -> Result<(), Self> {
        if value <= limit { Ok(()) } else { Err(Self::Limit { what, value, limit }) }
    }

    pub(crate) fn check_range(
        what: &'static str,
        value: usize,
        range: RangeInclusive<usize>,
        reason: &'static str,
    ) -> Result<(), Self> {
        let (least, most) = (*range.start(), *range.end());
        if range.contains(&value) { Ok(()) } else { Err(Self::Range { what, value, least, most, reason }) }
    }
}
