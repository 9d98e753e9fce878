//! Reed–Solomon codes: skew RS codes with σ = id, in which each element is a class of its own.

use super::{Layout, Request, Rules, skew_rs};
use crate::{Error, Key, Refusal, error::Blame, field::Elem, keys::Settings};

pub(super) const RULES: Rules = Rules {
    is_commutative: true,
    longest: |_, classes| classes + 1,
    why_no_longer: "the field has q points",
    check,
    ..skew_rs::RULES
};

fn check(settings: &Settings, m: usize) -> Result<(), Refusal> {
    skew_rs::check(settings, m)?;
    Error::check_apart(m > 1, "reed-solomon", "m > 1; give the order of the whole field as q")
        .blame(Key::Family)
}

pub(super) fn layout<const W: usize>(request: Request<'_, W>) -> Result<Layout<W>, Refusal> {
    skew_rs::layout(request, Some(Elem::ZERO))
}
