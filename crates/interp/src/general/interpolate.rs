use super::{
    Functionals, Table, by_tree, check_weights, choice,
    progress::{Progress, spot_check},
};
use crate::{
    Algorithm, Error,
    matrix::PolyMatrix,
    points::{self, Points},
    poly::SkewRing,
};

/// The module of rows that all the functionals send to zero, as a basis in ordered weak Popov form under the
/// weights. [`Algorithm::Naive`] runs Algorithm 1, and [`Algorithm::Dc`] or [`Algorithm::DcMinpoly`] Algorithm 3.
/// [`Algorithm::Auto`] chooses by the number of functionals, their moduli, and how long they take to evaluate. All give
/// the same matrix.
///
/// # Errors
/// If there are no weights or one is past the limit, if a value or a modulus is not of this ring or a modulus is
/// zero, or for [`Algorithm::Approximant`]. Also if a [`Table`] has the wrong shape. The result is tested against a few
/// of the functionals, which gives [`Error::Unmet`] for most mistakes in them, in their moduli or in their table.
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
    let basis = match (functionals.table(), algorithm) {
        (Some(table), _) => by_table(ring, weights, functionals, &table, algorithm)?,
        (None, Algorithm::Auto) => choice::by_the_faster(ring, weights, functionals)?,
        (None, Algorithm::Naive) => Progress::new(ring, weights, functionals).finish()?,
        (None, _) => by_tree(ring, weights, functionals, None)?,
    };
    match spot_check(functionals, 0..functionals.count(), &basis.to_rows()) {
        Some(index) => Err(Error::Unmet(index)),
        None => Ok(basis),
    }
}

fn by_table<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
    table: &Table<W>,
    algorithm: Algorithm,
) -> Result<PolyMatrix<W>, Error> {
    table.check(ring.field(), weights.len(), functionals.count())?;
    if table.has_only_points() && algorithm != Algorithm::DcMinpoly {
        let parameters = ring.shift_parameters(&table.parameters);
        let points = Points { parameters: &parameters, table: &table.values.iter_rows().collect::<Vec<_>>() };
        return Ok(points::solve(ring, algorithm, weights, points)?.to_monic(ring));
    }
    let iterates = match algorithm {
        Algorithm::Auto => !choice::tree_beats_table(functionals, weights.len()),
        other => other == Algorithm::Naive,
    };
    if iterates {
        return Ok(table.transformation(ring, 0..functionals.count(), &table.values, &mut weights.to_vec()));
    }
    by_tree(ring, weights, functionals, Some(table))
}
