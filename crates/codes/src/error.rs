use crate::{
    Family, Key,
    field::{self, ErrorKind, excerpt},
    interp, matrix, poly,
};

/// Bad input: a code that cannot exist, or a message, word or request that does not fit its code.
///
/// A word with no codeword near it is not an error. Indices count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An element is not in the field.
    #[error(transparent)]
    Field(#[from] field::Error),
    /// Polynomial arithmetic refused its input.
    #[error(transparent)]
    Poly(#[from] poly::Error),
    /// Interpolation refused its input.
    #[error(transparent)]
    Interp(#[from] interp::Error),
    /// No family has this name.
    #[error("unknown family \"{}\": expected {}", excerpt(.0), Family::listed())]
    UnknownFamily(String),
    /// A parameter has no default and was not given.
    #[error("{0} is missing")]
    Missing(&'static str),
    /// Two choices exclude each other.
    #[error("{0} cannot be combined with {1}")]
    Conflict(&'static str, &'static str),
    /// A number is outside the range that the other parameters allow.
    #[error("{what} is {}, but must be from {least} to {most} ({reason})", size_text(*.value))]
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
    /// A size is past what the library supports.
    #[error("{what} is {}, past the limit of {limit}", size_text(*.value))]
    Limit {
        /// The size.
        what: &'static str,
        /// Its value.
        value: usize,
        /// The largest value supported.
        limit: usize,
    },
    /// A list has the wrong length.
    #[error("expected {expected} {what}, found {found}")]
    Count {
        /// What was counted.
        what: &'static str,
        /// The count that would fit.
        expected: usize,
        /// The count given.
        found: usize,
    },
    /// A word has the wrong shape.
    #[error(
        "expected a word of {} row(s) and {} column(s), found {} row(s) and {} column(s){}",
        expected.0, expected.1, found.0, found.1,
        if *expected == (found.1, found.0) { ": it is transposed" } else { "" }
    )]
    WordShape {
        /// The rows and columns of the code's words.
        expected: (usize, usize),
        /// Those of the word given.
        found: (usize, usize),
    },
    /// A point depends on those before it.
    #[error("points[{0}] is zero, repeated or dependent on the points before it")]
    DependentPoint(usize),
    /// Two blocks have conjugate parameters.
    #[error("classes[{0}] and classes[{1}] are conjugate; each block needs a class of its own")]
    ConjugateClasses(usize, usize),
    /// The class of −b is used for more than it can hold.
    #[error(
        "classes[{0}] is −b (0 without a derivation), which holds only one point and no lifted, padded, \
         extended or horizontal code"
    )]
    ZeroClass(usize),
    /// The folding does not divide a block length.
    #[error("folding {folding} does not divide the block length {length}")]
    Folding {
        /// The folding h.
        folding: usize,
        /// The block length.
        length: usize,
    },
    /// A coefficient of a column erasure is outside GF(q).
    #[error("the coefficients of a column erasure must be in GF(q), and {} is not", excerpt(.0))]
    NotInSubfield(String),
    /// Guruswami–Sudan decoding to this radius would take too long.
    #[error(
        "radius {radius} needs a multiplicity past the practical limit; the largest practical radius is \
         {practical}, with multiplicity {multiplicity}"
    )]
    Multiplicity {
        /// The radius asked for.
        radius: usize,
        /// The largest radius that is accepted.
        practical: usize,
        /// The multiplicity of that radius.
        multiplicity: usize,
    },
    /// No decoder has this name.
    #[error("unknown decoder \"{}\": expected {known}", excerpt(.name))]
    UnknownDecoder {
        /// The name given.
        name: String,
        /// The names that would do.
        known: &'static str,
    },
    /// A user's decoder was asked for by its name, which is all that results keep of it.
    #[error("the decoder \"{}\" is not built in, so only a program that has its code can run it", excerpt(.0))]
    NotBuiltIn(String),
    /// The failure rate at this weight can only be simulated.
    #[error("there is no failure estimate for {errors} error(s): {reason}")]
    NoEstimate {
        /// The error weight.
        errors: usize,
        /// Why there is none.
        reason: &'static str,
    },
    /// A choice has no meaning without another.
    #[error("{0} needs {1}")]
    Needs(&'static str, &'static str),
    /// A column multiplier is zero.
    #[error("multipliers[{0}] is zero")]
    ZeroMultiplier(usize),
    /// The root of a cyclic code is zero.
    #[error("root is zero, but must have an order of at least n")]
    ZeroRoot,
    /// The powers of the root of a cyclic code repeat.
    #[error("root has order {order}, which is less than n = {length}; its default is `a`")]
    RootOrder {
        /// The root's multiplicative order.
        order: usize,
        /// The length n.
        length: usize,
    },
    /// The first k points of a systematic code are dependent.
    #[error("systematic needs the first k points to be independent, and points[{0}] is not")]
    NotSystematic(usize),
    /// A row of a given parity-check matrix is not in the dual code.
    #[error("row {0} of the parity-check matrix is not orthogonal to the code")]
    NotACheck(usize),
    /// A given parity-check matrix also passes words outside the code.
    #[error("the parity-check matrix has rank {found}, but needs rank n − k = {expected}")]
    CheckRank {
        /// The number of columns less the dimension.
        expected: usize,
        /// The matrix's rank.
        found: usize,
    },
    /// A row of a syndrome contradicts the relations among the rows of the parity-check matrix.
    #[error("no word has row {0} of this syndrome: it breaks a relation among the parity checks")]
    NotASyndrome(usize),
    /// The blocks of a linear code do not cover its positions.
    #[error("the blocks add up to {}, but the length n is {n}", size_text(*.total))]
    BlockSum {
        /// The sum of the block lengths.
        total: usize,
        /// The length of the code.
        n: usize,
    },
    /// The function that follows a search has stopped it.
    #[error("the search was stopped")]
    Stopped,
    /// A stream of bytes is not a whole number of blocks.
    #[error("the data ends inside a block: the last has only {found} of its {length} bytes")]
    TornBlock {
        /// The bytes of the last block.
        found: usize,
        /// The bytes of a whole one.
        length: usize,
    },
    /// A shortened block holds no message.
    #[error(
        "the last block has {found} byte(s), but a shortened one needs more than its {checks} check bytes"
    )]
    ShortBlock {
        /// The bytes of the last block.
        found: usize,
        /// The check symbols of a block.
        checks: usize,
    },
}

/// Sums and products of sizes saturate, so the largest value stands for any larger one too.
fn size_text(size: usize) -> String {
    if size == usize::MAX { format!("{size} or more") } else { size.to_string() }
}

/// Why no code has the given parameters, and which of them is at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Refusal {
    /// The parameter. Of two that are in conflict, it is the one that the cause names first.
    pub key: Key,
    /// What is wrong with it.
    pub cause: Error,
}

impl From<matrix::Error> for Error {
    fn from(cause: matrix::Error) -> Self {
        Self::Interp(cause.into())
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        refusal.cause
    }
}

pub(crate) trait Blame<T> {
    /// Names the parameter at fault.
    fn blame(self, key: Key) -> Result<T, Refusal>;
}

impl<T, E: Into<Error>> Blame<T> for Result<T, E> {
    fn blame(self, key: Key) -> Result<T, Refusal> {
        self.map_err(|cause| Refusal { key, cause: cause.into() })
    }
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Field(cause) => cause.kind(),
            Self::Poly(cause) => cause.kind(),
            Self::Interp(cause) => cause.kind(),
            Self::Missing(_) => ErrorKind::Missing,
            Self::Conflict(..) | Self::Needs(..) => ErrorKind::Conflict,
            Self::Limit { .. } | Self::Multiplicity { .. } | Self::Stopped => ErrorKind::Limit,
            Self::UnknownFamily(_)
            | Self::UnknownDecoder { .. }
            | Self::NotBuiltIn(_)
            | Self::NoEstimate { .. }
            | Self::Range { .. }
            | Self::Count { .. }
            | Self::WordShape { .. }
            | Self::DependentPoint(_)
            | Self::ConjugateClasses(..)
            | Self::ZeroClass(_)
            | Self::Folding { .. }
            | Self::ZeroMultiplier(_)
            | Self::ZeroRoot
            | Self::RootOrder { .. }
            | Self::NotSystematic(_)
            | Self::NotACheck(_)
            | Self::CheckRank { .. }
            | Self::NotASyndrome(_)
            | Self::BlockSum { .. }
            | Self::TornBlock { .. }
            | Self::ShortBlock { .. }
            | Self::NotInSubfield(_) => ErrorKind::Value,
        }
    }

    #[inline]
    pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Count { what, expected, found }) }
    }

    pub(crate) fn check_limit(what: &'static str, value: usize, limit: usize) -> Result<(), Self> {
        if value <= limit { Ok(()) } else { Err(Self::Limit { what, value, limit }) }
    }

    pub(crate) fn check_range(
        what: &'static str,
        value: usize,
        range: std::ops::RangeInclusive<usize>,
        reason: &'static str,
    ) -> Result<(), Self> {
        let (least, most) = (*range.start(), *range.end());
        if range.contains(&value) { Ok(()) } else { Err(Self::Range { what, value, least, most, reason }) }
    }

    /// Refuses `what` beside `other`, if both are present.
    pub(crate) fn check_apart(both: bool, what: &'static str, other: &'static str) -> Result<(), Self> {
        if both { Err(Self::Conflict(what, other)) } else { Ok(()) }
    }
}
