//! Interpolation on the table of discrepancies, for the skewkit crates. It is not part of the promised interface.
//!
//! Everything is in powers of y = x + b. Point i is (a_i; v_0i, …, v_si), with the functional
//! E_i(Q) = Σ_l Q_l(v_li)_(a_i). Since E_i(f·Q) = f(E_i(Q))_(a_i), the values E_i(row) are all that needs to be
//! known of a basis, and a transformation acts on them by evaluation.

use crate::{
    Algorithm, Error, approximant,
    field::{Elem, Field},
    matrix::tableau::{Conditions, Tableau},
    minpoly,
    poly::{
        SkewRing,
        engine::{Coefficients, Engine, Grid},
    },
};

/// An ordered weak Popov basis whose rows need not be monic.
pub enum Basis<const W: usize> {
    /// Left where the iteration built it, since for short codes a copy would be a tenth of the work.
    InPlace(Tableau<W>),
    Owned(Grid<Coefficients<W>>, Vec<i64>),
}

impl<const W: usize> Basis<W> {
    pub fn view(&self) -> Grid<&[Elem<W>]> {
        match self {
            Self::InPlace(tableau) => tableau.view(),
            Self::Owned(grid, _) => grid.view(),
        }
    }

    /// The weighted degree of each row.
    pub fn degrees(&self) -> &[i64] {
        match self {
            Self::InPlace(tableau) => &tableau.degrees,
            Self::Owned(_, degrees) => degrees,
        }
    }

    pub(crate) fn from_diagonal(grid: Grid<Coefficients<W>>, weights: &[i64]) -> Self {
        let degrees =
            weights.iter().enumerate().map(|(j, weight)| weight + grid[(j, j)].len() as i64 - 1).collect();
        Self::Owned(grid, degrees)
    }
}

/// `table[l][i]` is v_li.
///
/// # Errors
/// If a weight is past the limit.
pub fn solve<const W: usize>(
    ring: &SkewRing<W>,
    algorithm: Algorithm,
    weights: &[i64],
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
) -> Result<Basis<W>, Error> {
    let (engine, auto) = (ring.engine(), ring.engine().cutoffs.auto);
    match algorithm {
        // Below two blocks' worth of points the fast products do not apply, and the recursion gains only by reducing
        // less often, which takes more points to pay.
        Algorithm::Auto if parameters.len() < (2 * engine.field.m()).clamp(auto, auto.saturating_mul(4)) => {
            Ok(iterate(engine, weights, parameters, table))
        }
        Algorithm::Naive => Ok(iterate(engine, weights, parameters, table)),
        Algorithm::Auto | Algorithm::Dc => Ok(divide_and_conquer(engine, weights, parameters, table)),
        Algorithm::DcMinpoly => minpoly::solve(&ring.without_derivation(), weights, parameters, table),
        Algorithm::Approximant => approximant::solve(&ring.without_derivation(), weights, parameters, table),
    }
}

fn iterate<const W: usize>(
    engine: &Engine<W>,
    degrees: &[i64],
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
) -> Basis<W> {
    let mut tableau = Tableau::new(table, degrees);
    tableau.run(engine, &Points::new(parameters));
    Basis::InPlace(tableau)
}

fn divide_and_conquer<const W: usize>(
    engine: &Engine<W>,
    degrees: &[i64],
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
) -> Basis<W> {
    // A merge costs at least a product for each triple of rows, so many rows need longer leaves.
    if parameters.len() <= engine.cutoffs.leaf.max(1).saturating_mul(table.len().div_ceil(6)) {
        return iterate(engine, degrees, parameters, table);
    }
    let half = parameters.len() / 2;
    let (early, late): (Vec<_>, Vec<_>) = table.iter().map(|row| row.split_at(half)).unzip();
    let first = divide_and_conquer(engine, degrees, &parameters[..half], &early);
    let updated = engine.evaluate(&first.view(), &parameters[half..], &late);
    let updated: Vec<_> = updated.iter().map(Vec::as_slice).collect();
    let second = divide_and_conquer(engine, first.degrees(), &parameters[half..], &updated);
    Basis::Owned(engine.mul_matrices(&second.view(), &first.view()), second.degrees().to_vec())
}

/// E_i(y·Q) = σ(E_i(Q))·a_i
pub(crate) struct Points<'a, const W: usize> {
    parameters: &'a [Elem<W>],
    /// The parameters from here on are equal, as in a Gabidulin code.
    last_block: usize,
}

impl<'a, const W: usize> Points<'a, W> {
    pub(crate) fn new(parameters: &'a [Elem<W>]) -> Self {
        let last_block = parameters.iter().rposition(|a| Some(a) != parameters.last()).map_or(0, |i| i + 1);
        Self { parameters, last_block }
    }
}

impl<const W: usize> Conditions<W> for Points<'_, W> {
    #[inline]
    fn parameter(&self, i: usize) -> Elem<W> {
        self.parameters[i]
    }

    #[inline]
    fn advance(
        &self,
        field: &Field<W>,
        i: usize,
        [u, c]: [Elem<W>; 2],
        row: &[Elem<W>],
        after: &mut [Elem<W>],
    ) {
        if i >= self.last_block {
            let a = self.parameters[i];
            return field.combine_sigma(
                after,
                if a == Elem::ONE { u } else { field.mul(u, a) },
                &row[1..],
                c,
                &row[1..],
            );
        }
        after.copy_from_slice(&row[1..]);
        field.sigma_each(after, 1);
        field.mul_each(after, &self.parameters[i + 1..]);
        field.combine(after, u, c, &row[1..]);
    }
}
