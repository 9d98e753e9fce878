//! A file for each family: where it evaluates, how long it can be, and what it can be combined with.

mod cyclic;
mod gabidulin;
mod layout;
mod linearized_rs;
mod name;
mod reed_solomon;
mod rules;
mod skew_rs;

use std::str::FromStr;

pub(crate) use cyclic::Cyclic;
pub(crate) use layout::{Layout, Request};
pub use name::Family;
pub(crate) use rules::{Evaluation, Rules};

use crate::{Error, Refusal};

impl Family {
    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Self::Gabidulin => &gabidulin::RULES,
            Self::LinearizedRs => &linearized_rs::RULES,
            Self::SkewRs => &skew_rs::RULES,
            Self::ReedSolomon => &reed_solomon::RULES,
        }
    }

    pub(crate) fn layout<const W: usize>(self, request: Request<'_, W>) -> Result<Layout<W>, Refusal> {
        match self {
            Self::Gabidulin | Self::LinearizedRs => linearized_rs::layout(request),
            Self::SkewRs => skew_rs::layout(request, None),
            Self::ReedSolomon => reed_solomon::layout(request),
        }
    }

    /// Whether its polynomials are ordinary ones, with σ = id.
    #[doc(hidden)]
    pub fn is_commutative(self) -> bool {
        self.rules().is_commutative
    }
}

/// Takes the names in any letter case, with hyphens, underscores or spaces.
impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let plain = name.trim().to_lowercase().replace(['_', ' ', '–'], "-");
        let known = Self::ALL.iter().find(|family| family.name() == plain);
        known.copied().ok_or_else(|| Error::UnknownFamily(name.to_owned()))
    }
}
