use std::{fmt, str::FromStr};

use crate::Error;

/// How a code evaluates its message polynomials, and so which metric it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `gabidulin`: operator evaluation at independent locators, for the rank metric.
    Gabidulin,
    /// `linearized-rs`: one Gabidulin block in each of several conjugacy classes, for the sum-rank metric.
    LinearizedRs,
    /// `skew-rs`: remainder evaluation at P-independent points, for the skew metric.
    SkewRs,
    /// `reed-solomon`: the case σ = id, for the Hamming metric.
    ReedSolomon,
}

impl Family {
    /// Whether a code has locators in blocks, and not one parameter for each position.
    pub(crate) fn has_blocks(self) -> bool {
        matches!(self, Self::Gabidulin | Self::LinearizedRs)
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gabidulin => "gabidulin",
            Self::LinearizedRs => "linearized-rs",
            Self::SkewRs => "skew-rs",
            Self::ReedSolomon => "reed-solomon",
        })
    }
}

/// Takes the names above in any letter case, with hyphens, underscores or spaces.
impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let plain = name.trim().to_lowercase().replace(['_', ' ', '–'], "-");
        let all = [Self::Gabidulin, Self::LinearizedRs, Self::SkewRs, Self::ReedSolomon];
        all.into_iter()
            .find(|family| family.to_string() == plain)
            .ok_or_else(|| Error::UnknownFamily(name.to_owned()))
    }
}
