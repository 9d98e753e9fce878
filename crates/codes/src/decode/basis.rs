//! points → basis. The interpolation itself is [`Basis::interpolate`], in `skewkit-interp`.

use super::points::Received;
use crate::{Algorithm, Error, code::Base, interp::Basis};

/// The rows Q with Q_0(locator) + Σ Q_j(symbol_j) = 0 on every column.
#[inline]
pub(crate) fn interpolate<'a, const W: usize>(
    base: &'a Base<W>,
    received: &Received<'_, W>,
    weights: &[i64],
    algorithm: Algorithm,
) -> Result<Basis<'a, W>, Error> {
    let parameters = &received.parameters;
    Ok(received
        .with_table(|table| Basis::interpolate(&base.ring_in_y, weights, parameters, table, algorithm))?)
}
