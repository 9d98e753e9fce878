//! What each way to search a code would take.

use std::ops::Range;

use super::{
    codewords,
    moments::Moments,
    monitor::{Effort, Monitor},
    supports::{Level, SupportCounts},
};
use crate::{Error, field::dynamic::DynField};

/// A short search is tried first if the whole one takes this many times as long.
const WORTH_A_TRY: f64 = 8.0;

/// It is also tried for this long before the whole one is refused.
const NANOSECONDS_BEFORE_REFUSING: f64 = 5e7;

#[derive(Clone, Copy)]
pub(super) enum Way {
    Codewords,
    DualCodewords,
    Supports,
}

pub(super) struct Plan<'a> {
    field: &'a dyn DynField,
    pub(super) supports: SupportCounts,
    k: usize,
    codewords: Effort,
    dual_codewords: Effort,
}

impl<'a> Plan<'a> {
    pub(super) fn new(field: &'a dyn DynField, blocks: &[usize], k: usize) -> Self {
        let supports = SupportCounts::new(field, blocks);
        let dual_codewords = if Moments::exist_for(blocks) {
            codewords::effort(field, blocks, supports.n() - k)
        } else {
            Effort::IMPOSSIBLE
        };
        Self { field, supports, k, codewords: codewords::effort(field, blocks, k), dual_codewords }
    }

    /// The search of the supports of dimension t.
    pub(super) fn level(&self, t: usize) -> Level {
        Level::new(self.field, &self.supports, self.k, t)
    }

    /// The effort for the supports of all these dimensions.
    pub(super) fn levels(&self, dimensions: Range<usize>) -> Effort {
        dimensions.map(|t| self.level(t).effort).fold(Effort::default(), Effort::plus)
    }

    /// The quickest way within the limit, given what the supports would take.
    pub(super) fn quickest(&self, supports: Effort, monitor: Monitor<'_>) -> Result<(Way, Effort), Error> {
        let ways = [
            (Way::Codewords, self.codewords),
            (Way::DualCodewords, self.dual_codewords),
            (Way::Supports, supports),
        ];
        let allowed = ways.into_iter().filter(|&(_, effort)| monitor.allows(effort));
        let quickest = allowed.min_by(|(_, a), (_, b)| a.nanoseconds.total_cmp(&b.nanoseconds));
        quickest.ok_or_else(|| monitor.refusal(&ways.map(|(_, effort)| effort)))
    }
}

/// Whether to spend this effort on the supports of a few dimensions, which often make the whole search needless.
pub(super) fn is_worth_a_try(
    effort: Effort,
    whole: &Result<(Way, Effort), Error>,
    monitor: Monitor<'_>,
) -> bool {
    let budget = match whole {
        Ok((_, whole)) => whole.nanoseconds / WORTH_A_TRY,
        Err(_) => NANOSECONDS_BEFORE_REFUSING,
    };
    monitor.allows(effort) && effort.nanoseconds <= budget
}
