//! Folded codes: a column holds h consecutive symbols f(β), f(β·a), …, f(β·a^(h − 1)) of one polynomial.

use super::interleaved::{Geometry, Variant};
use crate::{
    Algorithm, CodeBuilder, Error, Key, Refusal, RootSpace,
    code::{
        Base, Sizes,
        keys::{Settings, Value},
    },
    decode::{
        points::{ColumnCounts, Received, Window},
        roots::{Candidates, Root},
    },
    error::Blame,
    family::{Layout, Rules},
    field::Field,
    interp::points::Basis,
    poly::engine::every_nth,
};

/// A window costs about its size, so with sizes this factor apart the earlier ones add little.
const LEAP: usize = 3;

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
        let codeword = ColumnCounts { columns: sizes.columns, intact: true, ..ColumnCounts::default() };
        self.list_reach(sizes, codeword).expect("a window of one symbol fits any k up to n")
    }

    fn list_radius(&self, sizes: &Sizes) -> usize {
        self.radius(sizes)
    }

    fn list_reach(&self, sizes: &Sizes, counts: ColumnCounts) -> Option<usize> {
        Window::all(sizes, counts).last().map(|window| window.reach)
    }

    fn has_one_candidate(&self, sizes: &Sizes, counts: ColumnCounts, _: usize, most: usize) -> bool {
        Window::all(sizes, counts).iter().any(|window| window.size == 1 && window.reach >= most)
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

    fn nearest(
        &self,
        base: &Base<W>,
        received: &Received<'_, W>,
        algorithm: Algorithm,
    ) -> Result<Option<Root<W>>, Error> {
        let windows = Window::all(&base.sizes, received.counts);
        let found = match by_leaps(base, received, &windows, algorithm)? {
            Some(found) => found,
            None => window_by_window(base, received, &windows, algorithm)?,
        };
        Ok(strictly_nearest(found))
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
        for window in Window::all(&base.sizes, received.counts) {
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

/// The messages within the least reach that has any.
///
/// The window of largest reach is not enough alone: it can leave a huge space of roots even for few errors. So the windows
/// are tried in order of rising reach, each as far as its space can be searched.
fn window_by_window<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    windows: &[Window],
    algorithm: Algorithm,
) -> Result<Vec<Root<W>>, Error> {
    // No message has fewer misses than this.
    let mut fewest = 0;
    for window in windows {
        if window.reach < fewest {
            continue;
        }
        let basis = window.interpolate(base, received, algorithm)?;
        for misses in (fewest..=window.reach).rev() {
            let Some(found) = search(base, received, window, &basis, misses) else { continue };
            if !found.is_empty() {
                return Ok(found);
            }
            fewest = misses + 1;
            break;
        }
    }
    Ok(Vec::new())
}

/// Messages among which the nearest are those of [`window_by_window`], from a few windows of growing size. A search finds
/// all messages within its reach, so the windows between them add nothing. None if a space cannot be searched.
fn by_leaps<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    windows: &[Window],
    algorithm: Algorithm,
) -> Result<Option<Vec<Root<W>>>, Error> {
    for window in leaps(windows) {
        let basis = window.interpolate(base, received, algorithm)?;
        match search(base, received, &window, &basis, window.reach) {
            Some(found) if found.is_empty() => {}
            outcome => return Ok(outcome),
        }
    }
    Ok(Some(Vec::new()))
}

/// The smallest windows of the first reach, of the last, and of those between that lie a leap from their neighbours.
fn leaps(windows: &[Window]) -> Vec<Window> {
    let smallest: Vec<_> =
        windows.chunk_by(|a, b| a.reach == b.reach).map(|same_reach| same_reach[0]).collect();
    let Some((&last, earlier)) = smallest.split_last() else { return Vec::new() };
    let mut chosen: Vec<Window> = Vec::new();
    for &window in earlier {
        let is_apart = |before: &Window| LEAP * before.size <= window.size && LEAP * window.size <= last.size;
        if chosen.last().is_none_or(is_apart) {
            chosen.push(window);
        }
    }
    chosen.push(last);
    chosen
}

/// The messages with at most this many misses, unless the window leaves too many candidates.
fn search<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    window: &Window,
    basis: &Basis<W>,
    misses: usize,
) -> Option<Vec<Root<W>>> {
    let candidates = Candidates::from(window.roots(base, basis, misses));
    (!candidates.are_too_many()).then(|| candidates.within(base, received, misses).collect())
}

fn strictly_nearest<const W: usize>(mut found: Vec<Root<W>>) -> Option<Root<W>> {
    let best = (0..found.len()).min_by_key(|&i| found[i].misses)?;
    let nearest = found.swap_remove(best);
    found.iter().all(|other| other.misses > nearest.misses).then_some(nearest)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{check, pick};

    use super::{Window, by_leaps, leaps, strictly_nearest, window_by_window};
    use crate::{
        Algorithm, Code, Family, Noise,
        field::{Field, Random},
        poly::SkewRing,
    };

    #[test]
    fn leaps_find_what_every_window_does() {
        let with_fewer_windows = Cell::new(0);
        check(150, 0..u64::MAX, |seed| {
            let random = &mut Random::new(seed);
            let (h, columns) = (pick(random, 2..=8), pick(random, 3..=8));
            let ring = SkewRing::new(&Field::<1>::new(2, h * columns).unwrap());
            let builder = Code::builder(Family::Gabidulin, &ring).n(h * columns).folding(h);
            let code = builder.k(pick(random, 1..=h)).build().unwrap();
            let noise = Noise::default().errors(pick(random, columns / 2..=columns));
            let codeword = code.encode(&code.random_message(random)).unwrap();
            let mut word = code.channel(noise).unwrap().transmit(&codeword, random).unwrap();
            if seed % 4 == 0 {
                // Columns of another codeword leave large spaces and ties.
                word.symbols
                    .entries_mut()
                    .chunks_mut(columns)
                    .for_each(|row| row[..columns / 2].fill(Default::default()));
            }

            let (base, received) = (&code.base, code.base.receive(&word));
            let windows = Window::all(&base.sizes, received.counts);
            let nearest =
                |found| strictly_nearest(found).map(|root| (base.publish(root.message), root.misses));
            if let Some(found) = by_leaps(base, &received, &windows, Algorithm::Auto).unwrap() {
                let expected = window_by_window(base, &received, &windows, Algorithm::Auto).unwrap();
                assert_eq!(nearest(found), nearest(expected), "{code:?}");
                let reaches = windows.chunk_by(|a, b| a.reach == b.reach).count();
                with_fewer_windows.update(|count| count + usize::from(leaps(&windows).len() < reaches));
            }
        });
        assert!(with_fewer_windows.get() >= 30, "{with_fewer_windows:?}");
    }
}
