//! Folded codes: a column holds h consecutive symbols f(β), f(β·a), …, f(β·a^(h − 1)) of one polynomial.

use super::{
    interleaved::{Geometry, Variant},
    window::Window,
};
use crate::{
    Algorithm, CodeBuilder, Error, Key, Refusal, RootSpace,
    base::{Base, Received, Sizes, Tally},
    error::Blame,
    family::{Layout, Rules},
    field::Field,
    interp::points::Basis,
    keys::{Settings, Value},
    poly::engine::every_nth,
    roots::{Candidates, Root},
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

    fn has_a_point_per_column(&self) -> bool {
        false
    }

    fn distance(&self, sizes: &Sizes) -> usize {
        sizes.columns - sizes.largest_k().div_ceil(self.h) + 1
    }

    fn radius(&self, sizes: &Sizes) -> usize {
        let codeword = Tally { columns: sizes.columns, intact: true, ..Tally::default() };
        self.list_reach(sizes, codeword).expect("a window of one symbol fits any k up to n")
    }

    fn list_radius(&self, sizes: &Sizes) -> usize {
        self.radius(sizes)
    }

    fn list_reach(&self, sizes: &Sizes, tally: Tally) -> Option<usize> {
        Window::all(sizes, tally).last().map(|window| window.reach)
    }

    fn has_one_candidate(&self, sizes: &Sizes, tally: Tally, _: usize, most: usize) -> bool {
        Window::all(sizes, tally).iter().any(|window| window.size == 1 && window.reach >= most)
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

    /// The window of largest reach is not enough alone: it can leave a huge space of roots even for few errors. So the
    /// windows are tried in order of rising reach, each as far as its space can be searched.
    fn nearest(
        &self,
        base: &Base<W>,
        received: &Received<'_, W>,
        algorithm: Algorithm,
    ) -> Result<Option<Root<W>>, Error> {
        // No message has fewer misses than this.
        let mut fewest = 0;
        for window in Window::all(&base.sizes, received.tally) {
            if window.reach < fewest {
                continue;
            }
            let basis = window.interpolate(base, received, algorithm)?;
            for misses in (fewest..=window.reach).rev() {
                let candidates = Candidates::from(window.roots(base, &basis, misses));
                if candidates.are_too_many() {
                    continue;
                }
                let found: Vec<_> = candidates.within(base, received, misses).collect();
                if !found.is_empty() {
                    return Ok(strictly_nearest(found));
                }
                fewest = misses + 1;
                break;
            }
        }
        Ok(None)
    }

    /// The first space that can be searched, among the windows that reach far enough; or else the smallest.
    fn candidates<'a>(
        &self,
        base: &'a Base<W>,
        received: &Received<'_, W>,
        misses: usize,
        algorithm: Algorithm,
        _: &mut Option<Basis<W>>,
    ) -> Result<Option<RootSpace<'a, W>>, Error> {
        let mut smallest: Option<RootSpace<'a, W>> = None;
        for window in Window::all(&base.sizes, received.tally) {
            if window.reach < misses {
                continue;
            }
            let basis = window.interpolate(base, received, algorithm)?;
            let Some(space) = window.roots(base, &basis, misses) else { return Ok(None) };
            if !space.is_too_large() {
                return Ok(Some(space));
            }
            if smallest.as_ref().is_none_or(|smallest| space.dimension() < smallest.dimension()) {
                smallest = Some(space);
            }
        }
        Ok(Some(smallest.unwrap_or_else(|| RootSpace::of_all_polynomials(base))))
    }
}

fn strictly_nearest<const W: usize>(mut found: Vec<Root<W>>) -> Option<Root<W>> {
    let best = (0..found.len()).min_by_key(|&i| found[i].misses)?;
    let nearest = found.swap_remove(best);
    found.iter().all(|other| other.misses > nearest.misses).then_some(nearest)
}
