//! The weight distribution.

use num_bigint::BigUint;

use super::{
    codewords,
    moments::{Moments, Terms},
    monitor::{Effort, Monitor},
    plan::{Plan, Way, is_worth_a_try},
    supports,
};
use crate::{Error, LinearCode};

/// The number of codewords of each weight from 0 to n.
pub(super) fn distribution<const W: usize>(
    code: &LinearCode<W>,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let (n, k, has_moments) = (code.n(), code.k(), Moments::exist_for(&code.blocks));
    let plan = Plan::new(&code.field, &code.blocks, k);
    let largest = code.blocks.iter().map(|&length| length.min(code.field.m())).sum();
    let quickest =
        plan.quickest(if has_moments { plan.levels(0..largest + 1) } else { Effort::IMPOSSIBLE }, monitor);
    // Over a large field, most codes have the distance n − k + 1.
    if has_moments && largest == n && (1..n).contains(&k) {
        let level = plan.level(n - k);
        if is_worth_a_try(level.effort, &quickest, monitor)
            && !supports::holds_a_codeword(code, &plan.supports, level, monitor)?
        {
            return at_singleton_bound(code, monitor);
        }
    }
    let mut counts = match quickest?.0 {
        Way::Codewords => codewords::distribution(code, &code.echelon, monitor)?,
        Way::DualCodewords => by_dual_codewords(code, largest, monitor)?,
        Way::Supports => by_supports(code, &plan, largest, monitor)?,
    };
    counts.resize(n + 1, BigUint::ZERO);
    Ok(counts)
}

/// The counts up to the weight `largest`, by the MacWilliams identities.
pub(super) fn by_dual_codewords<const W: usize>(
    code: &LinearCode<W>,
    largest: usize,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let mut dual_terms = Terms::new(codewords::distribution(code, code.parity_check_matrix()?, monitor)?);
    let moments = Moments::new(&code.field, &code.blocks, code.k());
    moments.distribution(largest, &mut |t| {
        monitor.report(t as u64, largest as u64 + 1)?;
        Ok(moments.moment_by_duality(t, moments.next_dual_moment(&mut dual_terms, t)))
    })
}

/// The counts up to the weight `largest`, from the number of codewords in each support.
pub(super) fn by_supports<const W: usize>(
    code: &LinearCode<W>,
    plan: &Plan<'_>,
    largest: usize,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let moments = Moments::new(&code.field, &code.blocks, code.k());
    moments.distribution(largest, &mut |t| {
        supports::moment(code, &plan.supports, plan.level(t), &moments, monitor)
    })
}

/// The counts of a code of distance n − k + 1. Up to t = n − k, each support holds only the zero codeword. From there
/// on, its complement holds only the zero word of the dual code.
pub(super) fn at_singleton_bound<const W: usize>(
    code: &LinearCode<W>,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let (n, moments) = (code.n(), Moments::new(&code.field, &code.blocks, code.k()));
    let mut zero_word = Terms::new(vec![1u8.into()]);
    moments.distribution(n, &mut |t| {
        monitor.report(t as u64, n as u64 + 1)?;
        let supports = moments.next_dual_moment(&mut zero_word, t);
        Ok(if t <= n - code.k() { supports } else { moments.moment_by_duality(t, supports) })
    })
}
