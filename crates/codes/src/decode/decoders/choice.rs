//! The decoder that a code's variant takes.

use super::{folded, horizontal, interleaved};
use crate::{
    Algorithm, Code, Error, RootSpace,
    code::FULL_ROWS_LIMIT,
    decode::{points::Received, roots::Root, shortcuts},
    interp::Basis,
    variant::Equations,
};

/// The message with strictly the fewest disagreements, if the decoder finds one.
#[inline]
pub(crate) fn nearest<const W: usize>(
    code: &Code<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let base = &code.base;
    match code.variant.equations() {
        Equations::Interleaved if algorithm == Algorithm::Auto => shortcuts::nearest(base, received),
        Equations::Interleaved if base.sizes.rows() > FULL_ROWS_LIMIT => {
            shortcuts::by_row_basis(base, received, algorithm)
        }
        Equations::Interleaved => interleaved::nearest(base, received, algorithm),
        Equations::Folded => folded::nearest(base, received, algorithm),
        Equations::Horizontal => horizontal::nearest(base, received, algorithm),
    }
}

/// A space with every message of at most this many disagreements; none if there is no such message.
///
/// `kept` is for an interpolation that serves the same word at other radii too.
pub(crate) fn root_space<'a, const W: usize>(
    code: &'a Code<W>,
    received: &Received<'_, W>,
    disagreements: usize,
    algorithm: Algorithm,
    kept: &mut Option<Basis<'a, W>>,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    match code.variant.equations() {
        Equations::Interleaved => {
            interleaved::root_space(&code.base, received, disagreements, algorithm, kept)
        }
        Equations::Folded => folded::root_space(&code.base, received, disagreements, algorithm),
        Equations::Horizontal => unreachable!("horizontal interleaving refuses list decoding"),
    }
}
