use std::str::FromStr;

use crate::{
    Algorithm,
    field::{ErrorKind, excerpt},
};

/// Why an interpolation problem was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A point or a parameter is not in the field.
    #[error(transparent)]
    Field(#[from] crate::field::Error),
    /// A functional's modulus is zero, or from another ring.
    #[error(transparent)]
    Poly(#[from] crate::poly::Error),
    /// Sizes do not fit together, or a weight is past the limit.
    #[error(transparent)]
    Matrix(#[from] crate::matrix::Error),
    /// There are no weights, so no module to speak of.
    #[error("a problem needs at least one weight")]
    NoWeights,
    /// No algorithm has this name.
    #[error("unknown algorithm \"{}\": expected auto, naive, dc, dc-minpoly or approximant", excerpt(.0))]
    UnknownAlgorithm(String),
    /// The algorithm needs evaluation points, and was given general functionals.
    #[error("the algorithm {0} works only on evaluation points, without multiplicities or other functionals")]
    NeedsPoints(Algorithm),
    /// The basis fails the functional with this index, so the [`Functionals`](crate::Functionals) break their rules.
    #[error(
        "the basis fails functional {0}: each must be linear and come after those that it needs, such as lower \
         derivatives, and any moduli or table must be right"
    )]
    Unmet(usize),
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Field(cause) => cause.kind(),
            Self::Poly(cause) => cause.kind(),
            Self::Matrix(cause) => cause.kind(),
            Self::NoWeights => ErrorKind::Missing,
            Self::UnknownAlgorithm(_) | Self::Unmet(_) => ErrorKind::Value,
            Self::NeedsPoints(_) => ErrorKind::Conflict,
        }
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(name).ok_or_else(|| Error::UnknownAlgorithm(name.to_owned()))
    }
}
