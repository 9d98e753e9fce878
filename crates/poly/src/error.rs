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
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Field(cause) => cause.kind(),
            Self::DivisionByZero => ErrorKind::DivisionByZero,
            Self::DegreeLimit => ErrorKind::Limit,
            Self::DifferentRings | Self::DependentPoint { .. } | Self::Length { .. } => ErrorKind::Value,
        }
    }
}
