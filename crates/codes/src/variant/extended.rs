//! Extended Gabidulin codes: n locators of any rank ρ. An invertible change of columns over GF(q) gives the code of
//! length ρ with padding n − ρ, and KNH takes dependent points as they are, so the guarantees are those of padding.

use super::{
    padded::{region_with_surplus, widest_list_radius},
    traits::{Geometry, Variant},
};
use crate::{
    CodeBuilder, Error, Key, Refusal,
    code::{
        LENGTH_LIMIT, Sizes,
        keys::{Settings, Value},
    },
    error::Blame,
    family::{Layout, Request, Rules},
    field::Span,
};

impl<const W: usize> CodeBuilder<W> {
    /// Lets the points of a Gabidulin code be dependent, zero, and more than m. If they have rank ρ over GF(q), the
    /// distance is ρ − k + 1. The default is false.
    pub fn extended(self, extended: bool) -> Self {
        self.with(Key::Extended, Value::Flag(extended))
    }
}

pub(super) struct Extended;

impl Extended {
    pub(super) fn select(settings: &Settings, family: &Rules) -> Result<Option<Self>, Refusal> {
        if !settings.selects(Key::Extended) {
            return Ok(None);
        }
        settings.check_without(Key::Extended, &[Key::Folding, Key::Lifted, Key::Padding])?;
        family.check_has_one_block(Key::Extended)?;
        Ok(Some(Self))
    }
}

impl Geometry for Extended {
    fn title(&self) -> String {
        "extended ".to_owned()
    }

    fn longest_block(&self, _: usize) -> usize {
        LENGTH_LIMIT
    }

    fn widest_list_radius(&self, sizes: &Sizes) -> usize {
        widest_list_radius(sizes)
    }

    fn region(&self, sizes: &Sizes) -> String {
        region_with_surplus(sizes) + ", where ε is the rank of the word on the relations among the points"
    }
}

impl<const W: usize> Variant<W> for Extended {
    fn lay_out(&self, request: Request<'_, W>, sizes: &mut Sizes) -> Result<Layout<W>, Refusal> {
        let mut layout = Layout::on_any_locators(request, None)?;
        layout.check_nonzero_classes(&sizes.blocks)?;
        let mut span = Span::new(request.ring.field(), 1);
        for (position, &locator) in layout.locators.iter().enumerate() {
            if span.dimension() == sizes.alphabet.m {
                break;
            }
            if span.absorb(&mut [locator]) {
                layout.independent.push(position);
            }
        }
        sizes.rank = layout.independent.len();
        Error::check_range("the dimension k", sizes.largest_k(), 1..=sizes.rank, "the rank of the points")
            .blame(Key::K)?;
        Ok(layout)
    }
}
