//! Reed–Solomon codes: skew RS codes with σ = id, in which each element is a class of its own.
//!
//! Symbol i is v_i·f(α_i), which is f at the locator v_i under the parameter α_i.

use super::{Cyclic, Layout, Request, Rules, skew_rs};
use crate::{Error, Key, Refusal, code::keys::Settings, error::Blame, field::Elem};

pub(super) const RULES: Rules = Rules {
    is_commutative: true,
    longest: |_, classes| classes + 1,
    why_no_longer: "the field has q points",
    check,
    ..skew_rs::RULES
};

fn check(settings: &Settings, m: usize) -> Result<(), Refusal> {
    skew_rs::check(settings, m)?;
    settings.check_without(Key::FirstRoot, &[Key::Points, Key::Multipliers, Key::Classes, Key::Blocks])?;
    if settings.has(Key::Root) && !settings.has(Key::FirstRoot) {
        return Err(Error::Needs("root", "first_root")).blame(Key::Root);
    }
    Error::check_apart(m > 1, "reed-solomon", "m > 1; give the order of the whole field as q")
        .blame(Key::Family)
}

pub(super) fn layout<const W: usize>(request: Request<'_, W>) -> Result<Layout<W>, Refusal> {
    let field = request.ring.field();
    if let Some(first_root) = request.settings.count(Key::FirstRoot) {
        let root = request.lists.get(Key::Root).map_or(field.generator(), |list| list[0]);
        let cyclic = Cyclic { first_root, root };
        let points = cyclic.points(field, request.lengths.iter().sum()).blame(Key::Root)?;
        let layout = Layout::new(cyclic.multipliers(field, &points), points);
        return Ok(Layout { cyclic: Some(cyclic), ..layout });
    }
    let mut layout = skew_rs::layout(request, Some(Elem::ZERO))?;
    if let Some(multipliers) = request.lists.get(Key::Multipliers) {
        field.check(multipliers).blame(Key::Multipliers)?;
        if let Some(position) = multipliers.iter().position(|v| v.is_zero()) {
            return Err(Error::ZeroMultiplier(position)).blame(Key::Multipliers);
        }
        layout.locators.copy_from_slice(multipliers);
    }
    Ok(layout)
}
