//! The weight distribution.

use num_bigint::BigUint;

use super::{
    codewords,
    moments::{Moments, Terms},
    monitor::{Effort, Monitor},
    plan::{Plan, Way},
    supports,
};
use crate::{Error, LinearCode};

/// The number of codewords of each weight from 0 to n.
pub(super) fn distribution<const W: usize>(
    code: &LinearCode<W>,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let plan = Plan::new(&code.field, &code.blocks, code.k());
    let largest = code.blocks.iter().map(|&length| length.min(code.field.m())).sum();
    let supports =
        if Moments::exist_for(&code.blocks) { plan.levels(0..largest + 1) } else { Effort::IMPOSSIBLE };
    let mut counts = match plan.quickest(supports, monitor)?.0 {
        Way::Codewords => codewords::distribution(code, &code.echelon, monitor)?,
        Way::DualCodewords => by_dual_codewords(code, largest, monitor)?,
        Way::Supports => by_supports(code, &plan, largest, monitor)?,
    };
    counts.resize(code.n() + 1, BigUint::ZERO);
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
    let (mut terms, mut counts) = (Terms::default(), Vec::new());
    for t in 0..=largest {
        counts.push(moments.next_count(&mut terms, t, moments.next_moment(&mut dual_terms, t)));
        monitor.report(t as u64 + 1, largest as u64 + 1)?;
    }
    Ok(counts)
}

/// The counts up to the weight `largest`, from the number of codewords in each support.
pub(super) fn by_supports<const W: usize>(
    code: &LinearCode<W>,
    plan: &Plan<'_>,
    largest: usize,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let moments = Moments::new(&code.field, &code.blocks, code.k());
    let (mut terms, mut counts) = (Terms::default(), Vec::new());
    for t in 0..=largest {
        let moment = supports::moment(code, &plan.supports, plan.level(t), &moments, monitor)?;
        counts.push(moments.next_count(&mut terms, t, moment));
    }
    Ok(counts)
}
