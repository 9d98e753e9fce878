//! Folded codes: a column holds h consecutive symbols f(β), f(β·a), …, f(β·a^(h − 1)) of one polynomial.

use super::traits::{Equations, Geometry, Variant};
use crate::{
    CodeBuilder, Error, Key, Refusal,
    code::{
        Sizes,
        keys::{Settings, Value},
    },
    decode::points::{ColumnCounts, Window},
    error::Blame,
    family::{Layout, Rules},
    field::Field,
    poly::engine::every_nth,
};

impl<const W: usize> CodeBuilder<W> {
    /// Puts h consecutive symbols in each column. It must divide every block length. The default is 1.
    pub fn folding(self, h: usize) -> Self {
        self.with(Key::Folding, Value::Count(h))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Folded {
    h: usize,
}

impl Folded {
    pub(super) fn select(settings: &Settings, family: &Rules) -> Result<Option<Self>, Refusal> {
        if !settings.selects(Key::Folding) {
            return Ok(None);
        }
        Error::check_apart(settings.rows() > 1, "folding", "interleaving").blame(Key::Folding)?;
        Error::check_apart(settings.has(Key::Points), "folding", "points").blame(Key::Folding)?;
        family.check_has_blocks(Key::Folding)?;
        Ok(Some(Self { h: settings.amount(Key::Folding) }))
    }
}

impl Geometry for Folded {
    fn title(&self) -> String {
        format!("{}-folded ", self.h)
    }

    fn reshape(&self, sizes: &mut Sizes) -> Result<(), Refusal> {
        for block in &mut sizes.blocks {
            if !block.len().is_multiple_of(self.h) {
                return Err(Error::Folding { folding: self.h, length: block.len() }).blame(Key::Folding);
            }
            *block = block.start / self.h..block.end / self.h;
        }
        sizes.columns /= self.h;
        sizes.height = self.h;
        Ok(())
    }

    fn is_linear(&self) -> bool {
        false
    }

    fn equations(&self) -> Equations {
        Equations::Folded
    }

    fn distance(&self, sizes: &Sizes) -> usize {
        sizes.columns - sizes.largest_k().div_ceil(self.h) + 1
    }

    fn radius(&self, sizes: &Sizes) -> usize {
        let codeword = ColumnCounts { columns: sizes.columns, intact: true, ..ColumnCounts::default() };
        self.most_correctable(sizes, codeword).expect("a window of one symbol fits any k up to n")
    }

    fn list_radius(&self, sizes: &Sizes) -> usize {
        self.radius(sizes)
    }

    fn most_correctable(&self, sizes: &Sizes, counts: ColumnCounts) -> Option<usize> {
        Window::all(sizes, counts).last().map(|window| window.radius)
    }

    fn has_one_candidate(&self, sizes: &Sizes, counts: ColumnCounts, _: usize, most: usize) -> bool {
        Window::all(sizes, counts).iter().any(|window| window.size == 1 && window.radius >= most)
    }
}

impl<const W: usize> Variant<W> for Folded {
    fn arrange(&self, field: &Field<W>, _: &Sizes, layout: Layout<W>) -> Result<Layout<W>, Refusal> {
        Ok(Layout {
            locators: every_nth(&layout.locators, 0, self.h),
            parameters: every_nth(&layout.parameters, 0, self.h),
            folds: field.powers(field.generator()).take(self.h).skip(1).collect(),
            ..layout
        })
    }
}
