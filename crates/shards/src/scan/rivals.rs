//! Finds another layout that fits a set better than the one given.

use std::ops::ControlFlow;

use super::pass::{Findings, Pass};
use crate::{Error, Layout, Progress, Shards};

/// Another layout is tried on this many bytes of each shard before it is tried on all.
const PROBE_BYTES: u64 = 64;

/// The layout with the least [cost](Findings::cost), and that cost, unless it is the given one.
pub(super) fn better_layout<'a>(
    given: Pass<'a>,
    findings: &Findings,
    progress: Progress<'_>,
) -> Result<Option<(&'a Shards, u64)>, Error> {
    if findings.damage.is_empty() {
        return Ok(None);
    }
    let probe = |shards| {
        let mut cost = 0;
        for &offset in &findings.damage {
            let go_on = &mut |_, _| ControlFlow::Continue(());
            cost += Pass { shards, ..given }.run(offset..offset + PROBE_BYTES, None, go_on)?.cost(shards);
        }
        Ok::<_, Error>(cost)
    };
    // The layouts with groups are many, and take long to build. Their shards do not decode under another layout.
    let is_worth_trying = |rival: &&Shards| {
        let has_groups = matches!(rival.layout(), Layout::Groups { .. });
        (!has_groups || !findings.lost.list.is_empty()) && rival.shape.symbol_ranges(given.length).is_ok()
    };
    let probed = probe(given.shards)?;
    let mut best = (given.shards, findings.cost(given.shards));
    for rival in given.shards.rivals().iter().filter(is_worth_trying) {
        if is_clearly_less(rival, probe(rival)?, probed) {
            let cost = Pass { shards: rival, ..given }.run(0..given.length, None, progress)?.cost(rival);
            best = if is_clearly_less(rival, cost, best.1) { (rival, cost) } else { best };
        }
    }
    Ok(Some(best).filter(|&(shards, _)| shards != given.shards))
}

/// Whether one cost is less than another by half a byte in each lost row. Two readings that both fail differ by chance.
pub(super) fn is_clearly_less(shards: &Shards, a: u64, b: u64) -> bool {
    let halves = 2 * shards.redundancy() as u64;
    halves * a + b < halves * b
}
