use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::{
    SupportCounts,
    walk::{Extension, Walk},
};
use crate::{
    Error, LinearCode,
    field::{Matrix, dynamic::DynField},
    linear::search::{
        moments::Moments,
        monitor::{Effort, Monitor},
    },
};

/// The most entries that the matrices of one thread may have.
const ENTRY_LIMIT: usize = 1 << 27;

/// The search of the supports of dimension t.
///
/// If t is above n/2 it lists their orthogonal complements, against the dual code. Where the code has dimension ν
/// inside a support, the dual code has ν + n − k − t inside the complement.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) t: usize,
    pub(crate) effort: Effort,
    /// The dimension of what is listed: t or n − t.
    listed: usize,
    side: Side,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Code,
    Dual,
}

impl Level {
    pub(crate) fn new(field: &dyn DynField, counts: &SupportCounts, k: usize, t: usize) -> Self {
        let n = counts.n();
        let (side, listed, checks) =
            if (t, n - k) <= (n - t, k) { (Side::Code, t, n - k) } else { (Side::Dual, n - t, k) };
        let effort = match listed {
            0 => Effort::default(),
            _ if listed.saturating_mul(checks).saturating_mul(n) > ENTRY_LIMIT / field.width() => {
                Effort::IMPOSSIBLE
            }
            _ => {
                // The last elimination, and a test of the columns that it leaves.
                let products = (checks.saturating_sub(listed) + 4) * (n - listed + 8);
                Effort::new(counts.all(listed - 1), (products * field.width().pow(2)) as f64 * 2.0)
            }
        };
        Self { t, effort, listed, side }
    }

    fn checks<const W: usize>(self, code: &LinearCode<W>) -> Result<&Matrix<W>, Error> {
        match self.side {
            Side::Code => code.parity_check_matrix(),
            Side::Dual => Ok(&code.echelon),
        }
    }
}

/// Whether a nonzero codeword has a weight of t or less, for 1 ≤ t ≤ n − k < n.
pub(crate) fn holds_a_codeword<const W: usize>(
    code: &LinearCode<W>,
    counts: &SupportCounts,
    level: Level,
    monitor: Monitor<'_>,
) -> Result<bool, Error> {
    let checks = level.checks(code)?;
    let least_nullity = level.listed.saturating_sub(checks.rows());
    let found = monitor.count(level.effort, 1, 1, &|items, found| {
        Walk::run(&code.field, counts, checks, level.listed, items, &mut |extension: Extension| {
            if extension.nullity + usize::from(extension.dependent.is_some()) > least_nullity {
                found[0] = 1;
            }
            found[0] == 0
        });
        if found[0] == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Ok(found[0] > 0)
}

/// The sum over the supports of dimension t of the number of codewords inside.
pub(crate) fn moment<const W: usize>(
    code: &LinearCode<W>,
    counts: &SupportCounts,
    level: Level,
    moments: &Moments,
    monitor: Monitor<'_>,
) -> Result<BigUint, Error> {
    let mut sum = BigUint::from(1u8);
    if level.listed > 0 {
        // The sum is a(q) + (|F| − 1)·b(q) for two polynomials, whose coefficients are counted side by side.
        let (checks, m) = (level.checks(code)?, code.field.m());
        let bins = monitor.count(level.effort, 1, 2 * (m * level.listed + code.n()), &|items, bins| {
            Walk::run(&code.field, counts, checks, level.listed, items, &mut |extension: Extension| {
                bins[2 * (m * extension.nullity + extension.free)] += 1;
                if let Some(relations) = extension.dependent {
                    bins[2 * (m * extension.nullity + relations) + 1] += 1;
                }
                true
            });
            ControlFlow::Continue(())
        })?;
        sum = evaluate(&bins, moments);
    }
    Ok(if level.side == Side::Dual { moments.moment_by_duality(level.t, sum) } else { sum })
}

fn evaluate(bins: &[u64], moments: &Moments) -> BigUint {
    let horner =
        |first: usize| bins[first..].iter().step_by(2).rfold(BigUint::ZERO, |sum, &c| sum * &moments.q + c);
    horner(0) + horner(1) * (&moments.order - 1u8)
}
