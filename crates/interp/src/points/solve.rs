use super::{Points, Solution, approximant, knh, minpoly};
use crate::{
    Algorithm, Error,
    poly::{SkewRing, engine::Engine},
};

/// How far a large m may put off divide and conquer, as a multiple of the cutoff.
const MOST_DELAY: usize = 4;

/// A basis of the rows that vanish at the points.
///
/// # Errors
/// If a weight is past the limit.
pub(crate) fn solve<const W: usize>(
    ring: &SkewRing<W>,
    algorithm: Algorithm,
    weights: &[i64],
    points: Points<'_, W>,
) -> Result<Solution<W>, Error> {
    debug_assert_eq!(points.table.len(), weights.len());
    let engine = ring.engine();
    match algorithm {
        Algorithm::Auto if points.parameters.len() < recursion_threshold(engine) => {
            Ok(knh::iterate(engine, weights, points))
        }
        Algorithm::Naive => Ok(knh::iterate(engine, weights, points)),
        Algorithm::Auto | Algorithm::Dc => Ok(knh::divide_and_conquer(engine, weights, points)),
        Algorithm::DcMinpoly => minpoly::solve(&ring.without_derivation(), weights, points),
        Algorithm::Approximant => approximant::solve(&ring.without_derivation(), weights, points),
    }
}

/// The number of points from which `auto` takes divide and conquer.
///
/// Below two blocks' worth of points the fast products do not apply, and the recursion gains only by reducing less
/// often, which takes more points to pay.
pub fn recursion_threshold<const W: usize>(engine: &Engine<W>) -> usize {
    let cutoff = engine.cutoffs.auto;
    (2 * engine.field.m()).clamp(cutoff, cutoff.saturating_mul(MOST_DELAY))
}
