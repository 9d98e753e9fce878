use std::ops::Range;

use crate::{
    Algorithm, Error,
    field::Elem,
    matrix::{self, PolyMatrix},
    poly::{SkewPoly, SkewRing},
    tree,
};

/// Your own conditions E_0, …, E_(n − 1) on rows Q = (Q_0, …, Q_s) of skew polynomials, for [`interpolate`].
///
/// Each E_i is F-linear from the left, and for each i the rows that E_0, …, E_i all send to zero must be closed
/// under Q ↦ x·Q. So a derivative comes after the lower derivatives at its point.
pub trait Functionals<const W: usize = 1> {
    /// The number n of functionals.
    fn count(&self) -> usize;

    /// E_index(row)
    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W>;

    /// A nonzero M such that E_index does not change when a multiple f·M is added to Q_column. Divide and conquer
    /// works modulo these, so the lower its degree the better.
    fn modulus(&self, index: usize, column: usize) -> SkewPoly<W>;

    /// The least common left multiple of two moduli, where `second` is that of the functionals in `indices`.
    /// Override this if you know a faster way than Euclid's algorithm.
    ///
    /// # Errors
    /// If the moduli are from different rings.
    fn merge_moduli(
        &self,
        first: &SkewPoly<W>,
        second: &SkewPoly<W>,
        indices: Range<usize>,
        column: usize,
    ) -> Result<SkewPoly<W>, Error> {
        let _ = (indices, column);
        Ok(first.left_lcm(second)?)
    }
}

/// The module of rows that all the functionals send to zero, as a basis in ordered weak Popov form under the
/// weights. [`Algorithm::Naive`] runs Algorithm 1, and [`Algorithm::Dc`] or [`Algorithm::DcMinpoly`] Algorithm 3.
///
/// # Errors
/// If there are no weights or one is past the limit, if a value or a modulus is not of this ring or a modulus is
/// zero, or for [`Algorithm::Approximant`].
pub fn interpolate<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
    algorithm: Algorithm,
) -> Result<PolyMatrix<W>, Error> {
    check_weights(weights)?;
    let (identity, degrees) = (PolyMatrix::identity(ring, weights.len()), &mut weights.to_vec());
    match algorithm {
        Algorithm::Approximant => Err(Error::NeedsPoints(algorithm)),
        Algorithm::Dc | Algorithm::DcMinpoly => tree::interpolate(functionals, &identity, degrees),
        Algorithm::Auto | Algorithm::Naive => {
            let mut rows = identity.to_rows();
            for index in 0..functionals.count() {
                impose(ring, functionals, index, &mut rows, degrees)?;
            }
            Ok(PolyMatrix::from_rows(ring, &rows)?)
        }
    }
}

pub(crate) fn check_weights(weights: &[i64]) -> Result<(), Error> {
    matrix::Error::check_weights(weights, weights.len())?;
    if weights.is_empty() { Err(Error::NoWeights) } else { Ok(()) }
}

/// One step of Algorithm 1, which is Algorithm 2 when the rows go on to record the transformation.
pub(crate) fn impose<const W: usize>(
    ring: &SkewRing<W>,
    functionals: &dyn Functionals<W>,
    index: usize,
    rows: &mut [Vec<SkewPoly<W>>],
    degrees: &mut [i64],
) -> Result<(), Error> {
    let (field, size) = (ring.field(), degrees.len());
    let evaluate = |row: &[SkewPoly<W>]| {
        let value = functionals.evaluate(index, &row[..size]);
        field.check(&[value]).map(|()| value)
    };
    let deltas = rows.iter().map(|row| evaluate(row)).collect::<Result<Vec<_>, _>>()?;
    let unmet = (0..size).filter(|&j| !deltas[j].is_zero());
    let Some(pivot) = unmet.clone().min_by_key(|&j| degrees[j]) else { return Ok(()) };
    let raise = |f: &SkewPoly<W>| ring.wrap(ring.engine().mul_linear(ring.derivation(), f.in_y()));
    let raised: Vec<_> = rows[pivot].iter().map(raise).collect();
    let (raised_delta, scale) = (evaluate(&raised)?, field.neg(field.inv_or_zero(deltas[pivot])));
    let old = std::mem::replace(&mut rows[pivot], raised);
    for j in unmet {
        let factor = field.mul(if j == pivot { raised_delta } else { deltas[j] }, scale);
        rows[j].iter_mut().zip(&old).for_each(|(entry, other)| entry.add_scaled(factor, other));
    }
    degrees[pivot] += 1;
    Ok(())
}
