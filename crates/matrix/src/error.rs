use skewkit_poly::field::{self, ErrorKind};

/// Degrees are added to weights in 64 bits.
const WEIGHT_LIMIT: u64 = 1 << 60;

/// Why an operation on polynomial matrices has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Entries or operands differ in their field, σ or δ.
    #[error("the polynomials are from different rings")]
    DifferentRings,
    /// Sizes do not fit together.
    #[error("expected {expected} {what}, found {found}")]
    Shape {
        /// What was counted.
        what: &'static str,
        /// The count that would fit.
        expected: usize,
        /// The count given.
        found: usize,
    },
    /// A weight is so large that degrees could overflow.
    #[error("the weight {0} is past the limit of ±2^60")]
    WeightLimit(i64),
    /// An approximant basis would not fit in memory.
    #[error("the order {0} is past the limit of 2^28")]
    OrderLimit(usize),
    /// The roots that are asked for would not fit in memory.
    #[error("the degree bound {0} is past the limit of 2^28")]
    DegreeBoundLimit(usize),
    /// An element is not in the field.
    #[error(transparent)]
    Field(#[from] field::Error),
    /// Powers of a root have no meaning in a skew ring. It holds the field's m.
    #[error("bivariate roots need ordinary polynomials, over a field with m = 1, but m is {0}")]
    NotCommutative(usize),
    /// There is no nonzero row, and the roots are too many to list.
    #[error("the matrix is zero, so every polynomial is a root")]
    NoEquation,
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::DifferentRings | Self::Shape { .. } | Self::NotCommutative(_) | Self::NoEquation => {
                ErrorKind::Value
            }
            Self::Field(cause) => cause.kind(),
            Self::WeightLimit(_) | Self::OrderLimit(_) | Self::DegreeBoundLimit(_) => ErrorKind::Limit,
        }
    }

    #[doc(hidden)]
    pub fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Shape { what, expected, found }) }
    }

    #[doc(hidden)]
    pub fn check_weights(weights: &[i64], expected: usize) -> Result<(), Self> {
        Self::check_count("weights", expected, weights.len())?;
        match weights.iter().find(|weight| weight.unsigned_abs() > WEIGHT_LIMIT) {
            Some(&weight) => Err(Self::WeightLimit(weight)),
            None => Ok(()),
        }
    }
}
