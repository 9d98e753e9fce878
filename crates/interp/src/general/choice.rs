use super::{Functionals, step::by_steps};
use crate::{Error, matrix::PolyMatrix, poly::SkewRing};

pub(super) fn tree_beats_table<const W: usize>(
    _: &SkewRing<W>,
    size: usize,
    functionals: &dyn Functionals<W>,
) -> bool {
    functionals.count() >= 1500 * size
}

pub(super) fn without_table<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
) -> Result<PolyMatrix<W>, Error> {
    by_steps(ring, weights, functionals)
}
