//! Skew RS codes: position i holds the remainder f[b_i], which is f(1) under the parameter b_i.

use super::{Evaluation, Layout, Request, Rules, layout::check_independent, linearized_rs};
use crate::{
    Error, Key, Refusal,
    code::keys::Settings,
    error::Blame,
    field::{Elem, Field},
};

pub(super) const RULES: Rules = Rules { evaluation: Evaluation::Remainder, check, ..linearized_rs::RULES };

/// Classes and blocks only choose the default points.
pub(super) fn check(settings: &Settings, _: usize) -> Result<(), Refusal> {
    for key in [Key::Classes, Key::Blocks] {
        let has_both = settings.has(key) && settings.has(Key::Points);
        Error::check_apart(has_both, key.name(), "the points of a skew-rs or reed-solomon code")
            .blame(key)?;
    }
    Ok(())
}

/// `last_class` follows the nonzero classes among the defaults.
pub(super) fn layout<const W: usize>(
    request: Request<'_, W>,
    last_class: Option<Elem<W>>,
) -> Result<Layout<W>, Refusal> {
    let Request { ring, lists, .. } = request;
    let Some(points) = lists.get(Key::Points) else {
        return Ok(conjugated(ring.field(), Layout::in_blocks(request, last_class)?));
    };
    ring.field().check(points).blame(Key::Points)?;
    let parameters = ring.shift_parameters(points);
    for class in ring.engine().classes(&parameters) {
        check_independent(ring.field(), class.members.into_iter())?;
    }
    Ok(Layout::new(vec![Elem::ONE; points.len()], parameters))
}

/// The points σ(β)·ξ/β, at which remainder evaluation is operator evaluation at β, divided by β.
fn conjugated<const W: usize>(field: &Field<W>, in_blocks: Layout<W>) -> Layout<W> {
    let Layout { mut locators, mut parameters, .. } = in_blocks;
    let mut twisted = locators.clone();
    field.sigma_each(&mut twisted, 1);
    field.mul_each(&mut parameters, &twisted);
    field.inv_each(&mut locators);
    field.mul_each(&mut parameters, &locators);
    locators.fill(Elem::ONE);
    Layout::new(locators, parameters)
}
