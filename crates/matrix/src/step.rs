//! The constants of one KNH step.

use skewkit_poly::{
    engine::Engine,
    field::{Elem, Field},
};

/// The polynomial u·y + c.
#[derive(Clone, Copy, Debug)]
pub struct Linear<const W: usize> {
    /// The leading coefficient.
    pub u: Elem<W>,
    /// The constant term.
    pub c: Elem<W>,
}

/// How multiplying a row by y changes its discrepancies.
pub trait Conditions<const W: usize> {
    /// The a for which y·row has the discrepancy σ(Δ)·a under condition i, if the row meets all earlier ones.
    fn parameter(&self, i: usize) -> Elem<W>;

    /// Writes the discrepancies of factor·row after condition i, given those of the row from i on.
    fn advance(&self, field: &Field<W>, i: usize, factor: Linear<W>, row: &[Elem<W>], after: &mut [Elem<W>]);
}

/// The pivot among the rows that fail a condition: the first of the least degree.
#[inline(always)]
pub(crate) fn first_least(rows: impl Iterator<Item = usize>, degrees: &[i64]) -> Option<usize> {
    let mut pivot: Option<usize> = None;
    for j in rows {
        if pivot.is_none_or(|least| degrees[j] < degrees[least]) {
            pivot = Some(j);
        }
    }
    pivot
}

/// How a step clears the pivot's discrepancy Δ from the other rows: each becomes scale·row + multiple·pivot.
#[derive(Clone, Copy)]
pub(crate) struct Elimination<const W: usize> {
    delta: Elem<W>,
    /// 1, or Δ.
    pub(crate) scale: Elem<W>,
    scale_over_delta: Elem<W>,
}

impl<const W: usize> Elimination<W> {
    /// For rows with this many elements in all. If they are few, multiplying them by Δ costs less than inverting it.
    #[inline(always)]
    pub(crate) fn new(engine: &Engine<W>, delta: Elem<W>, elements: usize) -> Self {
        if elements >= engine.cutoffs.inversion {
            Self { delta, scale: Elem::ONE, scale_over_delta: engine.field.inv_or_zero(delta) }
        } else {
            Self { delta, scale: delta, scale_over_delta: Elem::ONE }
        }
    }

    /// The multiple for a row with this discrepancy.
    #[inline(always)]
    pub(crate) fn multiple(self, field: &Field<W>, discrepancy: Elem<W>) -> Elem<W> {
        field.neg(times(field, discrepancy, self.scale_over_delta))
    }

    /// A multiple of y − a·σ(Δ)/Δ, which takes the discrepancy Δ to zero.
    #[inline(always)]
    pub(crate) fn annihilator(self, field: &Field<W>, a: Elem<W>) -> Linear<W> {
        if field.sigma_is_squaring() {
            // σ(Δ)/Δ = Δ
            return Linear { u: Elem::ONE, c: field.neg(times(field, self.delta, a)) };
        }
        let ratio = times(field, field.sigma(self.delta), self.scale_over_delta);
        Linear { u: self.scale, c: field.neg(times(field, ratio, a)) }
    }
}

/// a·b, where b is often 1.
#[inline(always)]
fn times<const W: usize>(field: &Field<W>, a: Elem<W>, b: Elem<W>) -> Elem<W> {
    if b == Elem::ONE { a } else { field.mul(a, b) }
}
