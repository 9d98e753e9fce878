use skewkit_field::ErrorKind;

/// Why an operation on skew polynomials has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coefficient or a point is not in the field.
    #[error(transparent)]
    Field(#[from] skewkit_field::Error),
    /// The divisor or modulus is zero.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// The operands differ in their field, σ or δ.
    #[error("the polynomials are from different rings")]
    DifferentRings,
    /// An interpolation point depends on those before it.
    #[error("interpolation point {index} is dependent on the points before it")]
    DependentPoint {
        /// The first such point, counting from 0.
        index: usize,
    },
    /// Lists that go together have different lengths.
    #[error("expected {expected} {what}, one for each point, but found {found}")]
    Length {
        /// The list that does not fit.
        what: &'static str,
        /// The number of points.
        expected: usize,
        /// The list's length.
        found: usize,
    },
    /// The result would not fit in memory.
    #[error("the result is past the limit of degree 2^28")]
    DegreeLimit,
    /// Every polynomial divides zero.
    #[error("the zero polynomial cannot be factored")]
    ZeroPolynomial,
    /// An irreducible of degree 0 is asked for, or one that divides a constant.
    #[error("a constant is not irreducible, and has no irreducible divisor")]
    Constant,
    /// The divisors are too many to list.
    #[error("the divisors are past the limit of 2^16")]
    DivisorLimit,
    /// A high power of a central factor leaves too many cases to count through.
    #[error("counting the factorisations is past the limit of 2^20 shapes of divisors")]
    CountLimit,
    /// The field to embed does not have q elements.
    #[error("{0} is not the subfield GF(q) that σ fixes")]
    NotSubfield(String),
    /// No embedding has the image asked for.
    #[error("the image of the subfield's generator is not a root of its modulus")]
    NotRoot,
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Field(cause) => cause.kind(),
            Self::DivisionByZero => ErrorKind::DivisionByZero,
            Self::DegreeLimit | Self::DivisorLimit | Self::CountLimit => ErrorKind::Limit,
            Self::DifferentRings
            | Self::DependentPoint { .. }
            | Self::Length { .. }
            | Self::ZeroPolynomial
            | Self::Constant
            | Self::NotSubfield(_)
            | Self::NotRoot => ErrorKind::Value,
        }
    }
}
