use super::{Orders, multiplicities::Multiplicities};
use crate::{
    Algorithm, Error,
    code::{Base, InY},
    decode::points::Received,
    interp::interpolate,
    matrix::PolyMatrix,
};

/// A few messages, among them all within the radius.
pub(crate) fn list_candidates<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    radius: usize,
    algorithm: Algorithm,
) -> Result<Vec<InY<W>>, Error> {
    let (ring, k) = (&base.ring_in_y, base.sizes.largest_k());
    let orders = Orders::new(received.counts.columns, k, radius)?;
    // Symbol i is v_i·f(α_i), with the multiplier v_i as its locator.
    let mut values = received.locators.to_vec();
    base.field().inv_each(&mut values);
    base.field().mul_each(&mut values, received.symbols.row(0));
    let conditions = Multiplicities::new(ring, &received.parameters, &values, orders);

    let weights: Vec<_> = (0..orders.powers).map(|l| (l * (k - 1)) as i64).collect();
    let basis = interpolate(ring, &weights, &conditions, algorithm)?;

    let degrees = basis.weighted_degrees(&weights)?;
    let lowest = (0..orders.powers).min_by_key(|&j| degrees[j]).expect("Q has powers of Y");
    let q: Vec<_> = (0..orders.powers).filter_map(|l| basis.get(lowest, l)).collect();
    let roots = PolyMatrix::from_rows(ring, &[q])?.bivariate_roots(k)?;
    Ok(roots.chunks(1).map(InY::of).collect())
}
