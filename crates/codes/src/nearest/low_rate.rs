//! Codes of low rate. The top k coefficients of each entry decide the quotient, so the interpolation keeps no others.
//!
//! There is then no remainder to test. But the rows vanish on a message exactly if it misses as many columns as have
//! raised them, so the error's weight is tested.

use crate::{
    base::{Base, Received},
    interp::points,
    roots::{Root, leading_root},
};

/// Up to a rate of one over this, and times the rows, the tops are shorter than what re-encoding leaves.
const MOST_RATE: usize = 8;

/// Divide and conquer wins from this multiple of its usual threshold.
const HEAD_START: usize = 2;

pub(super) fn pays<const W: usize>(base: &Base<W>) -> bool {
    let sizes = &base.sizes;
    MOST_RATE * sizes.total_k() <= sizes.columns
        && sizes.common_k().is_some()
        && sizes.columns / HEAD_START < points::recursion_threshold(base.engine())
}

/// For a word on the code's own columns, and equal dimensions.
pub(super) fn nearest<const W: usize>(base: &Base<W>, received: &Received<'_, W>) -> Option<Root<W>> {
    let (engine, field) = (base.engine(), base.field());
    let depth = base.sizes.largest_k();
    let basis = received.with_points(|points| points::solve_tops(engine, &base.weights, points, depth));
    let root = leading_root(engine, &basis.view(), basis.degrees(), &base.weights)?;
    let mut error = base.evaluate(&root.message, &received.parameters, &received.locators);
    field.sub_each(error.entries_mut(), received.symbols.entries());
    (base.metric().weight(field, &error, root.misses) == root.misses).then_some(root)
}
