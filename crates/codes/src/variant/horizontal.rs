//! Horizontal interleaving: the rows are written side by side, so their errors share a subspace of the field, and one
//! error-span polynomial Λ annihilates them all.

use super::{
    interleaved::Interleaved,
    traits::{Equations, Geometry, Variant, check_matrix},
};
use crate::{
    CodeBuilder, Error, Key, Noise, Refusal, Word,
    code::{
        Base, FULL_ROWS_LIMIT, Orientation, Sizes,
        keys::{Settings, Value},
    },
    error::Blame,
    family::{Layout, Rules},
    field::Field,
};

impl<const W: usize> CodeBuilder<W> {
    /// Interleaves a Gabidulin or linearized RS code horizontally: a block's weight is then the dimension over GF(q)
    /// of the span of all its symbols. A word still has s rows of n symbols. The default is false, which is vertical.
    pub fn horizontal(self, horizontal: bool) -> Self {
        self.with(Key::Horizontal, Value::Flag(horizontal))
    }
}

pub(super) struct Horizontal;

impl Horizontal {
    pub(super) fn select(settings: &Settings, family: &Rules) -> Result<Option<Self>, Refusal> {
        if !settings.selects(Key::Horizontal) {
            return Ok(None);
        }
        settings.check_without(Key::Horizontal, &[Key::Folding, Key::Lifted, Key::Padding, Key::Extended])?;
        family.check_has_blocks(Key::Horizontal)?;
        // One row is the same code either way.
        Ok((settings.rows() > 1).then_some(Self))
    }
}

impl Geometry for Horizontal {
    fn title(&self) -> String {
        "horizontally ".to_owned()
    }

    fn reshape(&self, sizes: &mut Sizes) -> Result<(), Refusal> {
        Error::check_limit("the horizontal interleaving", sizes.rows(), FULL_ROWS_LIMIT)
            .blame(Key::Interleaving)?;
        sizes.orientation = Orientation::Horizontal;
        Ok(())
    }

    fn equations(&self) -> Equations {
        Equations::Horizontal
    }

    fn check_lists(&self) -> Result<(), Error> {
        Err(Error::Conflict("list decoding", "horizontal interleaving"))
    }

    fn check_noise(&self, sizes: &Sizes, noise: Noise) -> Result<(), Error> {
        check_no_rank_erasures(noise.row_erasures.max(noise.column_erasures))?;
        Interleaved.check_noise(sizes, noise)
    }

    fn list_radius(&self, sizes: &Sizes) -> usize {
        self.radius(sizes)
    }
}

impl<const W: usize> Variant<W> for Horizontal {
    fn arrange(&self, _: &Field<W>, sizes: &Sizes, layout: Layout<W>) -> Result<Layout<W>, Refusal> {
        layout.check_nonzero_classes(&sizes.blocks)?;
        Ok(layout)
    }

    fn check_word(&self, base: &Base<W>, word: &Word<W>) -> Result<(), Error> {
        check_no_rank_erasures(word.row_erasures.len() + word.column_erasures.len())?;
        check_matrix(base, word)
    }
}

fn check_no_rank_erasures(count: usize) -> Result<(), Error> {
    Error::check_apart(count > 0, "row and column erasures", "horizontal interleaving; erase positions")
}
