//! The unique and the list decoder of interleaved codes: one interpolation, at one point for each received column.

use crate::{
    Algorithm, Error, RootSpace,
    code::Base,
    decode::{
        basis::interpolate,
        points::Received,
        roots::{Root, roots_within},
    },
    interp::Basis,
};

/// With equal dimensions, the word may have fewer rows than the code.
#[inline]
pub(crate) fn nearest<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let weights = &base.weights[..=received.symbols.rows()];
    let basis = interpolate(base, received, weights, algorithm)?;
    Ok(basis.nearest_root().map(|root| Root::nearest(root, basis.degrees(), weights)))
}

pub(super) fn root_space<'a, const W: usize>(
    base: &'a Base<W>,
    received: &Received<'_, W>,
    disagreements: usize,
    algorithm: Algorithm,
    kept: &mut Option<Basis<'a, W>>,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    let basis = match kept {
        Some(basis) => basis,
        None => kept.insert(interpolate(base, received, &base.weights, algorithm)?),
    };
    Ok(roots_within(base, basis, disagreements)?.map(|roots| RootSpace::new(base, roots)))
}
