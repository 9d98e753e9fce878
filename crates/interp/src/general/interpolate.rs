use super::{Functionals, Table, by_tree, check_weights, choice, step::by_steps};
use crate::{
    Algorithm, Error,
    matrix::PolyMatrix,
    points::{self, Points},
    poly::SkewRing,
};

/// How many functionals are tested on a basis that was found from their table.
const SPOT_CHECKS: usize = 4;

/// The module of rows that all the functionals send to zero, as a basis in ordered weak Popov form under the
/// weights. [`Algorithm::Naive`] runs Algorithm 1, and [`Algorithm::Dc`] or [`Algorithm::DcMinpoly`] Algorithm 3.
/// [`Algorithm::Auto`] chooses by the number of functionals, their moduli, and how long they take to evaluate. All give
/// the same matrix.
///
/// # Errors
/// If there are no weights or one is past the limit, if a value or a modulus is not of this ring or a modulus is
/// zero, or for [`Algorithm::Approximant`]. Also if a [`Table`] has the wrong shape, or a test of a few functionals
/// shows that it does not describe them.
pub fn interpolate<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
    algorithm: Algorithm,
) -> Result<PolyMatrix<W>, Error> {
    check_weights(weights)?;
    if algorithm == Algorithm::Approximant {
        return Err(Error::NeedsPoints(algorithm));
    }
    let Some(table) = functionals.table() else {
        return match algorithm {
            Algorithm::Auto => choice::without_table(ring, weights, functionals),
            Algorithm::Naive => by_steps(ring, weights, functionals),
            _ => by_tree(ring, weights, functionals, None),
        };
    };
    table.check(ring.field(), weights.len(), functionals.count())?;
    let basis = by_table(ring, weights, functionals, &table, algorithm)?;
    spot_check(functionals, &basis)?;
    Ok(basis)
}

fn by_table<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
    table: &Table<W>,
    algorithm: Algorithm,
) -> Result<PolyMatrix<W>, Error> {
    if table.has_only_points() && algorithm != Algorithm::DcMinpoly {
        let parameters = ring.shift_parameters(&table.parameters);
        let points = Points { parameters: &parameters, table: &table.values.iter_rows().collect::<Vec<_>>() };
        return Ok(points::solve(ring, algorithm, weights, points)?.to_monic(ring));
    }
    let iterates = match algorithm {
        Algorithm::Auto => !choice::tree_beats_table(ring, weights.len(), functionals),
        other => other == Algorithm::Naive,
    };
    if iterates {
        return Ok(table.transformation(ring, 0..functionals.count(), &table.values, &mut weights.to_vec()));
    }
    by_tree(ring, weights, functionals, Some(table))
}

/// A wrong table nearly always gives a basis that fails the later functionals. To test them all would cost as much as
/// the table saves.
fn spot_check<const W: usize>(functionals: &dyn Functionals<W>, basis: &PolyMatrix<W>) -> Result<(), Error> {
    let (count, rows) = (functionals.count(), basis.to_rows());
    for index in (0..count).rev().step_by(count / SPOT_CHECKS + 1) {
        if rows.iter().any(|row| !functionals.evaluate(index, row).is_zero()) {
            return Err(Error::WrongTable(index));
        }
    }
    Ok(())
}
