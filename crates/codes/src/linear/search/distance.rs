//! The minimum distance. It is enclosed from both sides, until the bounds meet or listing codewords is quicker.

use num_bigint::BigUint;

use super::{
    codewords,
    distribution::by_dual_codewords,
    monitor::{Effort, Monitor},
    plan::{Plan, Way, is_worth_a_try},
    singleton::Singleton,
    supports,
};
use crate::{Error, LinearCode};

/// The minimum distance, or `floor` if that is larger.
pub(super) fn distance_or<const W: usize>(
    code: &LinearCode<W>,
    floor: usize,
    monitor: Monitor<'_>,
) -> Result<usize, Error> {
    let mut high = Singleton::new(code.field.m(), &code.blocks, code.k()).distance;
    for row in code.echelon.iter_rows() {
        high = high.min(code.weight(row)?);
    }
    if code.k() <= 1 || high <= floor.max(1) {
        return Ok(high.max(floor));
    }
    let plan = Plan::new(&code.field, &code.blocks, code.k());
    let (mut low, mut spent) = (floor.max(1), Effort::default());
    while low < high {
        // The supports are fewest at both ends.
        let (lowest, highest) = (plan.level(low), plan.level(high - 1));
        let level = if lowest.effort.nanoseconds < highest.effort.nanoseconds { lowest } else { highest };
        spent = spent.plus(level.effort);
        let quickest = plan.quickest(plan.levels(low..high), monitor);
        if !is_worth_a_try(spent, &quickest, monitor) {
            match quickest?.0 {
                Way::Codewords => return codewords::least_weight_or(code, low, monitor),
                Way::DualCodewords => return Ok(least_weight_by_dual(code, high, monitor)?.max(low)),
                Way::Supports => {}
            }
        }
        if supports::holds_a_codeword(code, &plan.supports, level, monitor)? {
            high = level.t;
        } else {
            low = level.t + 1;
        }
    }
    Ok(low)
}

/// The minimum distance, which is known to be at most `high`.
fn least_weight_by_dual<const W: usize>(
    code: &LinearCode<W>,
    high: usize,
    monitor: Monitor<'_>,
) -> Result<usize, Error> {
    let counts = by_dual_codewords(code, high - 1, monitor)?;
    Ok((1..high).find(|&weight| counts[weight] != BigUint::ZERO).unwrap_or(high))
}
