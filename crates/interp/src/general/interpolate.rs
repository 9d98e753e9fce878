use super::{Functionals, step::impose, tree};
use crate::{
    Algorithm, Error,
    matrix::{self, PolyMatrix},
    poly::SkewRing,
};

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
    let identity = PolyMatrix::identity(ring, weights.len());
    let degrees = &mut weights.to_vec();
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
