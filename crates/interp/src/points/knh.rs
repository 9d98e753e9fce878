//! KNH on the table of discrepancies: `naive` and `dc`.
//!
//! Since E_i(f·Q) = f(E_i(Q))_(a_i), the values E_i(row) are all that needs to be known of a basis, and a
//! transformation acts on them by evaluation.

use super::{Points, Solution};
use crate::{
    field::{Elem, Field},
    matrix::{
        leading,
        tableau::{Conditions, Linear, Tableau},
    },
    poly::engine::{Coefficients, Engine, Grid, slices},
};

/// The cutoff for a leaf is measured on bases of up to this many rows. A merge costs at least a product for each
/// triple of rows, so more rows need longer leaves.
const ROWS_OF_CUTOFF: usize = 6;

pub(super) fn iterate<const W: usize>(
    engine: &Engine<W>,
    degrees: &[i64],
    points: Points<'_, W>,
) -> Solution<W> {
    let mut tableau = Tableau::new(points.table, degrees);
    tableau.run(engine, &Evaluations::new(points.parameters));
    Solution::InPlace(tableau)
}

/// The basis of `naive`, with only this many coefficients of each entry, counted down from its row's weighted degree;
/// and those degrees.
pub fn leading_coefficients<const W: usize>(
    engine: &Engine<W>,
    weights: &[i64],
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
    depth: usize,
) -> (Grid<Coefficients<W>>, Vec<i64>) {
    leading::run(engine, &Evaluations::new(parameters), table, weights, depth)
}

pub(super) fn divide_and_conquer<const W: usize>(
    engine: &Engine<W>,
    degrees: &[i64],
    points: Points<'_, W>,
) -> Solution<W> {
    let Points { parameters, table } = points;
    let leaf = engine.cutoffs.leaf.max(1).saturating_mul(table.len().div_ceil(ROWS_OF_CUTOFF));
    if parameters.len() <= leaf {
        return iterate(engine, degrees, points);
    }
    let half = parameters.len() / 2;
    let (early, late): (Vec<_>, Vec<_>) = table.iter().map(|row| row.split_at(half)).unzip();
    let first =
        divide_and_conquer(engine, degrees, Points { parameters: &parameters[..half], table: &early });
    let updated = engine.evaluate(&first.view(), &parameters[half..], &late);
    let rest = Points { parameters: &parameters[half..], table: &slices(&updated) };
    let second = divide_and_conquer(engine, first.degrees(), rest);
    Solution::Owned(engine.mul_matrices(&second.view(), &first.view()), second.degrees().to_vec())
}

/// E_i(y·Q) = σ(E_i(Q))·a_i
pub(crate) struct Evaluations<'a, const W: usize> {
    parameters: &'a [Elem<W>],
    /// The parameters from here on are equal, as in a Gabidulin code.
    last_block: usize,
}

impl<'a, const W: usize> Evaluations<'a, W> {
    pub(crate) fn new(parameters: &'a [Elem<W>]) -> Self {
        let last_block = parameters.iter().rposition(|a| Some(a) != parameters.last()).map_or(0, |i| i + 1);
        Self { parameters, last_block }
    }
}

impl<const W: usize> Conditions<W> for Evaluations<'_, W> {
    #[inline]
    fn parameter(&self, i: usize) -> Elem<W> {
        self.parameters[i]
    }

    #[inline(always)]
    fn advance(
        &self,
        field: &Field<W>,
        i: usize,
        Linear { u, c }: Linear<W>,
        row: &[Elem<W>],
        after: &mut [Elem<W>],
    ) {
        let later = &row[1..];
        if i >= self.last_block {
            let a = self.parameters[i];
            let u_times_a = if a == Elem::ONE { u } else { field.mul(u, a) };
            return field.apply_linear(after, u_times_a, c, later);
        }
        after.copy_from_slice(later);
        field.sigma_each(after, 1);
        field.mul_each(after, &self.parameters[i + 1..]);
        field.combine(after, u, c, later);
    }
}
