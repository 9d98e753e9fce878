use crate::excerpt::excerpt;

/// Why a field could not be built, or an operation in one has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order q of the subfield is not a power of a prime.
    #[error("q = {} is not a prime power", excerpt(.0))]
    NotPrimePower(String),
    /// The extension degree m is zero.
    #[error("the extension degree m must be at least 1")]
    ZeroDegree,
    /// The field is larger than the crate supports.
    #[error(
        "{0} is past the limit on field size: GF(2^d) up to d = 1024, and otherwise p < 2^64 with at most \
         2^512 elements"
    )]
    TooLarge(String),
    /// The field needs another number of limbs per element than the `W` asked for.
    #[error(
        "the elements of this field take {needed} 64-bit limb(s): use Field<{needed}>, not Field<{given}>"
    )]
    Width {
        /// The `W` that fits.
        needed: usize,
        /// The `W` asked for.
        given: usize,
    },
    /// The modulus has the wrong degree.
    #[error("the modulus has degree {found}, but this field needs degree {expected} over its prime field")]
    ModulusDegree {
        /// The degree of the field over GF(p).
        expected: usize,
        /// The degree of the modulus.
        found: usize,
    },
    /// The modulus factors over GF(p).
    #[error("the modulus {} is reducible", excerpt(.0))]
    Reducible(String),
    /// The twist shares a factor with m, so that σ would fix more than GF(q).
    #[error("twist {twist} is not coprime to m = {m}, so σ would fix more than GF(q)")]
    Twist {
        /// The twist u.
        twist: usize,
        /// The extension degree.
        m: usize,
    },
    /// A SIMD back end is unknown, or this processor lacks it.
    #[error("the SIMD back end \"{}\" is not available; this processor has: {available}", excerpt(.name))]
    Simd {
        /// The back end asked for.
        name: String,
        /// The back ends that would work.
        available: String,
    },
    /// An integer is too large to stand for an element, or an element comes from another field.
    #[error("{} is not an element of {field}", excerpt(.value))]
    NotInField {
        /// The offending value.
        value: String,
        /// The field's name.
        field: String,
    },
    /// Zero has no inverse.
    #[error("division by zero")]
    DivisionByZero,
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
    /// Elements that should be a basis over GF(q) are dependent.
    #[error("the elements are linearly dependent over GF(q)")]
    Dependent,
    /// No matrix of this shape has the rank asked for.
    #[error("rank {rank} is impossible: this shape allows at most {most}")]
    Rank {
        /// The rank asked for.
        rank: usize,
        /// The largest possible rank.
        most: usize,
    },
    /// A matrix that should be square is not.
    #[error("the matrix is not square: it has {rows} rows and {columns} columns")]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// A square matrix has no inverse.
    #[error("the matrix is singular: its rank is {rank}, and its size {size}")]
    Singular {
        /// The rank.
        rank: usize,
        /// The number of rows.
        size: usize,
    },
    /// The operands differ in their modulus, subfield or σ.
    #[error("the operands are over different fields")]
    DifferentFields,
    /// No subspace of the field has the dimension asked for.
    #[error("dimension {dimension} is impossible: the field has dimension m = {m} over GF(q)")]
    Dimension {
        /// The dimension asked for.
        dimension: usize,
        /// The extension degree.
        m: usize,
    },
    /// A matrix would not fit in memory.
    #[error("a matrix of {rows} × {columns} entries is past the limit of 4 GiB")]
    MatrixLimit {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// Zero has no multiplicative order.
    #[error("zero has no multiplicative order")]
    OrderOfZero,
    /// An order depends on the prime factors of this divisor of the field's order less 1, which were not found.
    #[error(
        "the order depends on the factors of {}, a number of {} digits; they are past the limit of the search, \
         which finds most primes of up to 20 digits",
        excerpt(.0), .0.len()
    )]
    Unfactored(String),
}

/// The kind of an error, in this crate and in those built on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value is wrong in itself, or does not fit the others.
    Value,
    /// Something that is needed was not given.
    Missing,
    /// Two choices exclude each other.
    Conflict,
    /// The request makes sense, but is past what the library supports.
    Limit,
    /// The divisor is zero, or a singular matrix.
    DivisionByZero,
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::TooLarge(_) | Self::MatrixLimit { .. } | Self::Unfactored(_) => ErrorKind::Limit,
            Self::DivisionByZero | Self::Singular { .. } => ErrorKind::DivisionByZero,
            Self::NotPrimePower(_)
            | Self::ZeroDegree
            | Self::Width { .. }
            | Self::ModulusDegree { .. }
            | Self::Reducible(_)
            | Self::Twist { .. }
            | Self::Simd { .. }
            | Self::NotInField { .. }
            | Self::Shape { .. }
            | Self::Dependent
            | Self::Rank { .. }
            | Self::NotSquare { .. }
            | Self::DifferentFields
            | Self::Dimension { .. }
            | Self::OrderOfZero => ErrorKind::Value,
        }
    }

    pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Shape { what, expected, found }) }
    }
}
