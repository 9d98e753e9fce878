//! The top-down method: write the conditions as congruences, and solve those by an approximant basis.
//!
//! If points have independent first entries, with minimal polynomial G and Lagrange polynomials R_l that take the
//! first entry to entry l, then Q meets them exactly when Q_0 + Σ Q_l·R_l = −u·G for some u. In general the points
//! are first combined into groups: group j has zeros before entry j, is independent there, and gives a congruence
//! of its own.

use crate::{
    Error,
    field::{Elem, Matrix, Span},
    matrix::PolyMatrix,
    poly::{
        SkewRing,
        engine::{Engine, Grid},
    },
    table::Basis,
};

/// A parameter and the entries of a point.
pub(crate) type Point<const W: usize> = (Elem<W>, Vec<Elem<W>>);

pub(crate) fn solve<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
) -> Result<Basis<W>, Error> {
    let (engine, size) = (ring.engine(), weights.len());
    let points = echelon_points(engine, parameters, table);
    let mut congruences = Vec::new();
    for j in 0..size {
        let group = points.iter().filter(|(_, entries)| entries.iter().position(|c| !c.is_zero()) == Some(j));
        let (parameters, entries): (Vec<_>, Vec<_>) = group.map(|(a, entries)| (*a, &entries[j..])).unzip();
        if !parameters.is_empty() {
            let table = Matrix::from_rows(&entries)?.transpose();
            congruences
                .push((j, engine.newton(&parameters, &table.iter_rows().collect::<Vec<_>>()).polynomials));
        }
    }

    // The rows (u, Q) of its left kernel are the solutions. The u come first, so that they lose all ties.
    let count = congruences.len();
    let system = Grid::from_fn(count + size, count, |row, column| {
        match (&congruences[column], row.checked_sub(count)) {
            ((_, polynomials), None) if row == column => polynomials[0].clone(),
            (&(j, _), Some(l)) if l == j => vec![Elem::ONE],
            ((j, polynomials), Some(l)) if l > *j => polynomials[l - j].clone(),
            _ => Vec::new(),
        }
    });
    let (longest, system) = (system.view().longest(), PolyMatrix::wrap(ring, system));
    let shift = [vec![0; count], narrowed(weights, points.len() as i64 + 1)].concat();

    // A row of weighted degree d has a product of degree below d + longest, which is zero if the order reaches that.
    let average = (shift.iter().sum::<i64>() as usize + points.len()).div_ceil(size);
    let mut bound = average.max(shift.iter().max().map_or(0, |&weight| weight as usize)) + 1;
    loop {
        let basis = system.left_approximant_basis(bound + longest, &shift)?;
        if basis.weighted_degrees(&shift)?[count..].iter().all(|&degree| degree <= Some(bound as i64)) {
            let grid = Grid::from_fn(size, size, |j, l| basis.grid()[(count + j, count + l)].clone());
            return Ok(Basis::from_diagonal(grid, weights));
        }
        bound *= 2;
    }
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

/// Independent points with the same solutions, in echelon form within each conjugacy class.
pub(crate) fn echelon_points<const W: usize>(
    engine: &Engine<W>,
    parameters: &[Elem<W>],
    table: &[&[Elem<W>]],
) -> Vec<Point<W>> {
    let (field, mut points) = (&engine.field, Vec::new());
    for class in engine.classes(parameters) {
        let mut members = Matrix::from_fn(class.members.len(), table.len(), |i, l| {
            let (index, conjugator) = class.members[i];
            field.mul(table[l][index], conjugator)
        });
        // Under the parameter 0, evaluation is linear in the point over all of F, not only over GF(q).
        if class.parameter.is_zero() {
            members = members.echelon_form(field).0;
        }
        let mut span = Span::new(field, table.len());
        for mut entries in members.iter_rows().map(<[_]>::to_vec) {
            if span.absorb(&mut entries) {
                points.push((class.parameter, entries));
            }
        }
    }
    points
}
