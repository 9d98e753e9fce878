//! How a folded word becomes points: a window of s consecutive symbols is one point of an s-interleaved code with the
//! message (f, f·a, …, f·a^(s − 1)).

use super::{ColumnCounts, Received};
use crate::{
    Algorithm, Error, RootSpace,
    code::{Base, InY, Sizes},
    decode::roots::{folded_roots, unique_root, vanishing_rows},
    interp::points::{self, Basis, Points},
    poly::engine::{significant, slices},
};

#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) size: usize,
    slide: Slide,
    points: usize,
    /// How many points one missed column can spoil.
    damage: usize,
    /// The most misses for which some row of the basis must vanish.
    pub(crate) reach: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Slide {
    WithinColumns,
    /// Also from each column into the next of its block, which takes the code's own columns in order.
    AcrossColumns,
}

impl Window {
    /// The usable windows for a word, in order of rising reach. Its strays count as missed, so that the region is that
    /// of all it received.
    pub(crate) fn all(sizes: &Sizes, counts: ColumnCounts) -> Vec<Self> {
        let (h, k) = (sizes.height, sizes.largest_k());
        let columns = counts.columns + counts.strays;
        let mut windows = Vec::new();
        for size in 1..=h {
            let per_column = h - size + 1;
            windows.extend(Self::new(size, Slide::WithinColumns, columns * per_column, per_column, k));
        }
        if counts.intact {
            for size in 2..=h {
                let points = sizes.n - sizes.blocks.len() * (size - 1);
                windows.extend(Self::new(size, Slide::AcrossColumns, points, h + size - 1, k));
            }
        }
        windows.sort_by_key(|window| (window.reach, window.size));
        windows.into_iter().filter_map(|window| window.after_misses(counts.strays)).collect()
    }

    /// The reach is the largest t with (s + 1)·t·damage < s·(points − k + 1).
    fn new(size: usize, slide: Slide, points: usize, damage: usize, k: usize) -> Option<Self> {
        let room = size * (points + 1).checked_sub(k)?;
        let reach = room.checked_sub(1)? / ((size + 1) * damage);
        Some(Self { size, slide, points, damage, reach })
    }

    fn after_misses(self, misses: usize) -> Option<Self> {
        Some(Self {
            reach: self.reach.checked_sub(misses)?,
            points: self.points - misses * self.damage,
            ..self
        })
    }

    pub(crate) fn interpolate<const W: usize>(
        self,
        base: &Base<W>,
        received: &Received<'_, W>,
        algorithm: Algorithm,
    ) -> Result<Basis<W>, Error> {
        let h = base.sizes.height;
        let mut parameters = Vec::new();
        let mut table = vec![Vec::new(); self.size + 1];
        for (column, &parameter) in received.parameters.iter().enumerate() {
            let continues =
                self.slide == Slide::AcrossColumns && received.parameters.get(column + 1) == Some(&parameter);
            let offsets = if continues { h } else { h - self.size + 1 };
            let mut locator = received.locators[column];
            for offset in 0..offsets {
                parameters.push(parameter);
                table[0].push(locator);
                for (row, place) in table[1..].iter_mut().zip(offset..) {
                    row.push(received.symbols[(place % h, column + place / h)]);
                }
                locator = base.field().mul(locator, base.field().generator());
            }
        }
        debug_assert_eq!(parameters.len(), self.points);
        let points = Points { parameters: &parameters, table: &slices(&table) };
        Ok(points::solve(&base.ring, algorithm, &self.weights(&base.weights), points)?)
    }

    /// A space with every message of at most this many misses.
    pub(crate) fn roots<'a, const W: usize>(
        self,
        base: &'a Base<W>,
        basis: &Basis<W>,
        misses: usize,
    ) -> Option<RootSpace<'a, W>> {
        let (view, degrees) = (basis.view(), basis.degrees());
        let agreement = self.points.saturating_sub(misses * self.damage);
        let rows = vanishing_rows(&view, degrees, agreement)?;
        if rows.len() < self.size {
            return folded_roots(base, &rows, agreement);
        }
        let InY(mut root) = unique_root(base.engine(), &view, degrees, &self.weights(&base.weights))?;
        let times_a = |f| base.engine().mul(f, &[base.field().generator()]);
        let is_folded = root.windows(2).all(|pair| times_a(&pair[0]) == significant(&pair[1]));
        root.truncate(1);
        is_folded.then(|| RootSpace::point(base, InY(root)))
    }

    /// (0, k − 1, …, k − 1), from the code's (0, k − 1).
    fn weights(self, of_code: &[i64]) -> Vec<i64> {
        (0..=self.size).map(|j| of_code[j.min(1)]).collect()
    }
}
