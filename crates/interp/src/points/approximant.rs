//! The top-down method: write the conditions as congruences, and solve those by an approximant basis.
//!
//! If points have independent first entries, with minimal polynomial G and Lagrange polynomials R_l that take the
//! first entry to entry l, then Q meets them exactly when Q_0 + Σ Q_l·R_l = −u·G for some u. In general the points
//! are first combined into groups: group j has zeros before entry j, is independent there, and gives a congruence
//! of its own.

use super::{Points, Solution, conditions::Condition};
use crate::{
    Error,
    field::{Elem, Matrix},
    matrix::PolyMatrix,
    poly::{
        SkewRing,
        engine::{Coefficients, Engine, Grid},
    },
};

/// Q_first + Σ Q_l·R_l ≡ 0 modulo G, over l > first.
struct Congruence<const W: usize> {
    first: usize,
    /// G, then the R_l.
    polynomials: Vec<Coefficients<W>>,
}

pub(super) fn solve<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    points: Points<'_, W>,
) -> Result<Solution<W>, Error> {
    debug_assert!(ring.derivation().is_zero());
    let size = weights.len();
    let conditions = points.echelon_form(ring.engine());
    let congruences: Vec<_> =
        (0..size).filter_map(|first| Congruence::new(ring.engine(), &conditions, first)).collect();
    let count = congruences.len();
    let system = system(&congruences, size);
    let longest = system.view().longest();
    let system = PolyMatrix::wrap(ring, system);
    let shift = [vec![0; count], narrowed(weights, conditions.len() as i64 + 1)].concat();

    // A row of weighted degree d has a product of degree below d + longest, which is zero if the order reaches that.
    // So an order is enough if the rows come out below the bound on d that it was chosen for.
    let mut bound = likely_degree(&shift[count..], conditions.len()) + 1;
    loop {
        let basis = system.left_approximant_basis(bound + longest, &shift)?;
        let degrees = basis.weighted_degrees(&shift)?;
        if degrees[count..].iter().all(|&degree| degree <= Some(bound as i64)) {
            let grid = Grid::from_fn(size, size, |j, l| basis.grid()[(count + j, count + l)].clone());
            return Ok(Solution::from_diagonal(grid, weights));
        }
        bound *= 2;
    }
}

impl<const W: usize> Congruence<W> {
    /// For the conditions whose first nonzero entry is this one, if there are any.
    fn new(engine: &Engine<W>, conditions: &[Condition<W>], first: usize) -> Option<Self> {
        let starts_there =
            |condition: &&Condition<W>| condition.entries.iter().position(|c| !c.is_zero()) == Some(first);
        let group: Vec<_> = conditions.iter().filter(starts_there).collect();
        let length = group.first()?.entries.len() - first;
        let parameters: Vec<_> = group.iter().map(|condition| condition.parameter).collect();
        let table = Matrix::from_fn(length, group.len(), |l, i| group[i].entries[first + l]);
        let newton = engine.newton(&parameters, &table.iter_rows().collect::<Vec<_>>());
        debug_assert_eq!(newton.first_dependent, None);
        Some(Self { first, polynomials: newton.polynomials })
    }
}

/// The matrix whose left kernel is the rows (u, Q), with a u for each congruence. The u come first, so that they lose
/// all ties.
fn system<const W: usize>(congruences: &[Congruence<W>], size: usize) -> Grid<Coefficients<W>> {
    let count = congruences.len();
    let mut system = Grid::zero(count + size, count);
    for (column, Congruence { first, polynomials }) in congruences.iter().enumerate() {
        system[(column, column)] = polynomials[0].clone();
        system[(count + first, column)] = vec![Elem::ONE];
        for l in first + 1..size {
            system[(count + l, column)] = polynomials[l - first].clone();
        }
    }
    system
}

/// The largest weighted degree, if the conditions even the degrees out. No weight is negative.
fn likely_degree(weights: &[i64], conditions: usize) -> usize {
    let total = weights.iter().sum::<i64>() as usize + conditions;
    let largest = weights.iter().fold(0, |largest, &weight| largest.max(weight as usize));
    largest.max(total.div_ceil(weights.len()))
}

/// Weights from 0 up, with no gap wider than `gap`. No degree in the reduced basis can bridge such a gap, so they
/// order its terms alike.
fn narrowed(weights: &[i64], gap: i64) -> Vec<i64> {
    let mut sorted = weights.to_vec();
    sorted.sort_unstable();
    let narrow = |&weight: &i64| {
        sorted.windows(2).filter(|pair| pair[1] <= weight).map(|pair| gap.min(pair[1] - pair[0])).sum()
    };
    weights.iter().map(narrow).collect()
}
