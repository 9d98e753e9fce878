//! How a folded word becomes points: a window of s consecutive symbols is one point of an s-interleaved code with the
//! message (f, f·a, …, f·a^(s − 1)).

use super::{ColumnCounts, Received};
use crate::{
    code::Sizes,
    field::{Elem, Field},
};

#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) size: usize,
    slide: Slide,
    points: usize,
    /// How many points one wrong column can spoil.
    damage: usize,
    /// The most disagreements for which some row of the basis must vanish.
    pub(crate) radius: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Slide {
    WithinColumns,
    /// Also from each column into the next of its block, which takes the code's own columns in order.
    AcrossColumns,
}

impl Window {
    /// The usable windows for a word, in order of rising radius. Its strays count as disagreements, so that the region
    /// is that of all it received.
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
        windows.sort_by_key(|window| (window.radius, window.size));
        windows.into_iter().filter_map(|window| window.after_disagreements(counts.strays)).collect()
    }

    /// The radius is the largest t with (s + 1)·t·damage < s·(points − k + 1).
    fn new(size: usize, slide: Slide, points: usize, damage: usize, k: usize) -> Option<Self> {
        let spare = size * (points + 1).checked_sub(k)?;
        let radius = spare.checked_sub(1)? / ((size + 1) * damage);
        Some(Self { size, slide, points, damage, radius })
    }

    fn after_disagreements(self, disagreements: usize) -> Option<Self> {
        Some(Self {
            radius: self.radius.checked_sub(disagreements)?,
            points: self.points - disagreements * self.damage,
            ..self
        })
    }

    /// The parameter of each point, and a table with a column for each.
    pub(crate) fn points<const W: usize>(
        self,
        field: &Field<W>,
        received: &Received<'_, W>,
    ) -> (Vec<Elem<W>>, Vec<Vec<Elem<W>>>) {
        let h = received.symbols.rows();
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
                locator = field.mul(locator, field.generator());
            }
        }
        debug_assert_eq!(parameters.len(), self.points);
        (parameters, table)
    }

    /// The points that a message with this many disagreements is sure to agree with.
    pub(crate) fn agreement(self, disagreements: usize) -> usize {
        self.points.saturating_sub(disagreements * self.damage)
    }
}
