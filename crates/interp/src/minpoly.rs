//! Evaluation points as functionals, so that Algorithms 2 to 4 run on them as printed.

use std::ops::Range;

use crate::{
    Algorithm, Error, Functionals,
    field::Elem,
    interpolate,
    poly::{SkewPoly, SkewRing, engine::Grid},
    table::Basis,
};

struct Points<'a, const W: usize> {
    /// It has no derivation.
    ring: &'a SkewRing<W>,
    parameters: &'a [Elem<W>],
    table: &'a [&'a [Elem<W>]],
}

pub(crate) fn solve<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
) -> Result<Basis<W>, Error> {
    let basis = interpolate(ring, weights, &Points { ring, parameters, table }, Algorithm::DcMinpoly)?;
    Ok(Basis::from_diagonal(basis.grid().clone(), weights))
}

impl<const W: usize> Functionals<W> for Points<'_, W> {
    fn count(&self) -> usize {
        self.parameters.len()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W> {
        let (engine, size) = (self.ring.engine(), row.len());
        let longest = row.iter().map(|f| f.in_y().len()).max().unwrap_or(0).max(1);
        let mut orbit = self.table.iter().map(|values| values[index]).collect();
        engine.extend_orbit(&mut orbit, &vec![self.parameters[index]; size], longest);
        let coefficients =
            Grid::from_fn(longest, size, |t, l| row[l].in_y().get(t).copied().unwrap_or_default());
        engine.field.dot(&coefficients.entries, &orbit)
    }

    fn modulus(&self, index: usize, column: usize) -> SkewPoly<W> {
        self.minimal_polynomial(index..index + 1, &self.table[column][index..=index])
    }

    /// The lclm is N·first, where N vanishes on what `first` makes of the other points.
    fn merge_moduli(
        &self,
        first: &SkewPoly<W>,
        _: &SkewPoly<W>,
        indices: Range<usize>,
        column: usize,
    ) -> Result<SkewPoly<W>, Error> {
        let images = first
            .operator_eval_many(&self.table[column][indices.clone()], &self.parameters[indices.clone()])?;
        Ok(self.minimal_polynomial(indices, &images).try_mul(first)?)
    }
}

impl<const W: usize> Points<'_, W> {
    fn minimal_polynomial(&self, indices: Range<usize>, values: &[Elem<W>]) -> SkewPoly<W> {
        self.ring
            .wrap(self.ring.engine().newton(&self.parameters[indices], &[values]).polynomials.swap_remove(0))
    }
}
