//! Evaluation points as functionals, so that Algorithms 2 to 4 run on them as printed.

use std::ops::Range;

use super::{Points, Solution};
use crate::{
    Error, Functionals,
    field::{Elem, Matrix},
    general::by_tree,
    poly::{SkewPoly, SkewRing},
};

struct PointFunctionals<'a, const W: usize> {
    ring: &'a SkewRing<W>,
    points: Points<'a, W>,
}

pub(super) fn solve<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    points: Points<'_, W>,
) -> Result<Solution<W>, Error> {
    debug_assert!(ring.derivation().is_zero());
    let basis = by_tree(ring, weights, &PointFunctionals { ring, points }, None)?;
    Ok(Solution::from_diagonal(basis.grid().clone(), weights))
}

impl<const W: usize> Functionals<W> for PointFunctionals<'_, W> {
    fn count(&self) -> usize {
        self.points.parameters.len()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W> {
        let (engine, size) = (self.ring.engine(), row.len());
        let longest = row.iter().map(|f| f.in_y().len()).max().unwrap_or(0).max(1);
        // Row t holds D^t of the point's entries.
        let mut orbit = self.points.table.iter().map(|values| values[index]).collect();
        engine.extend_orbit(&mut orbit, &vec![self.points.parameters[index]; size], longest);
        let coefficients =
            Matrix::from_fn(longest, size, |t, l| row[l].in_y().get(t).copied().unwrap_or_default());
        engine.field.dot(coefficients.entries(), &orbit)
    }

    fn modulus(&self, index: usize, column: usize) -> SkewPoly<W> {
        self.minimal_polynomial(index..index + 1, &self.points.table[column][index..=index])
    }

    /// The lclm is N·first, where N vanishes on what `first` makes of the other points.
    fn merge_moduli(
        &self,
        first: &SkewPoly<W>,
        _: &SkewPoly<W>,
        indices: Range<usize>,
        column: usize,
    ) -> Result<SkewPoly<W>, Error> {
        let values = &self.points.table[column][indices.clone()];
        let images = first.operator_eval_many(values, &self.points.parameters[indices.clone()])?;
        Ok(self.minimal_polynomial(indices, &images).try_mul(first)?)
    }
}

impl<const W: usize> PointFunctionals<'_, W> {
    fn minimal_polynomial(&self, indices: Range<usize>, values: &[Elem<W>]) -> SkewPoly<W> {
        let mut newton = self.ring.engine().newton(&self.points.parameters[indices], &[values]);
        self.ring.wrap(newton.polynomials.swap_remove(0))
    }
}
