//! The KNH step as the paper prints it. Functionals with a table take a faster one.

use super::Functionals;
use crate::{
    Error,
    poly::{SkewPoly, SkewRing},
};

/// One step of Algorithm 1, which is Algorithm 2 when the rows go on to record the transformation.
///
/// With Δ_j = E(row_j) and the pivot b of least degree, row j becomes row_j − (Δ_j/Δ)·b, and b becomes
/// x·b − (E(x·b)/Δ)·b.
pub(super) fn impose<const W: usize>(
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
    let mut deltas = Vec::with_capacity(size);
    for row in rows.iter() {
        deltas.push(evaluate(row)?);
    }
    let unmet = (0..size).filter(|&j| !deltas[j].is_zero());
    let Some(pivot) = unmet.min_by_key(|&j| degrees[j]) else { return Ok(()) };
    let minus_inverse = field.neg(field.inv_or_zero(deltas[pivot]));

    // x = y − b
    let times_x = |f: &SkewPoly<W>| ring.wrap(ring.engine().mul_linear(ring.derivation(), f.in_y()));
    let raised: Vec<_> = rows[pivot].iter().map(times_x).collect();
    deltas[pivot] = evaluate(&raised)?;
    let old = std::mem::replace(&mut rows[pivot], raised);
    degrees[pivot] += 1;

    for (row, delta) in rows.iter_mut().zip(deltas).filter(|(_, delta)| !delta.is_zero()) {
        let factor = field.mul(delta, minus_inverse);
        for (entry, other) in row.iter_mut().zip(&old) {
            entry.add_scaled(factor, other);
        }
    }
    Ok(())
}
