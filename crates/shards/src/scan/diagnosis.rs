//! Chooses how to read a set: as it was given, with some shards exchanged, or as one of another layout.

use std::ops::{ControlFlow, Range};

use skewkit_codes::field::Matrix;

use super::{
    Destination, Storage,
    drafts::{Drafts, Finished},
    extent::{intact_length, segments},
    pass::{Findings, Pass},
    storage::Ordered,
    swaps::{likely_swaps, sample_rows},
};
use crate::{Error, Layout, Progress, Report, Shards};

/// Another layout is tried on this many bytes of each shard before it is tried on all.
const PROBE_BYTES: u64 = 64;

/// Bit rot can hide a swap in one sample, so this many are taken.
const SWAP_SAMPLES: usize = 3;

/// Taking a shard for misplaced must save more than this many corrected bytes.
const MISPLACED_COST: u64 = 2;

pub(crate) fn check(shards: &Shards, storage: &dyn Storage, progress: Progress<'_>) -> Result<Report, Error> {
    let given = Pass { shards, storage, length: intact_length(shards, storage)? };
    let findings = given.run(0..given.length, None, progress)?;
    let (order, findings) = match better_order(given, &findings, progress)? {
        Some(better) => better,
        None => (given_order(shards), findings),
    };
    report(given, &order, findings)
}

/// Also gives a draft of each damaged shard, and of each missing one of which anything could be rebuilt.
///
/// # Errors
/// As [`Shards::repair`], and those of the storage, the destination and the progress.
pub fn repair<D: Destination>(
    shards: &Shards,
    storage: &dyn Storage,
    destination: &D,
    progress: Progress<'_>,
) -> Result<(Report, Finished<D>), Error> {
    let given = Pass { shards, storage, length: intact_length(shards, storage)? };
    let order = given_order(shards);
    let (findings, drafts) = draft(given, destination, progress)?;
    let Some((order, _)) = better_order(given, &findings, progress)? else {
        return finish(report(given, &order, findings)?, drafts, progress);
    };
    drop(drafts);
    let storage = &Ordered { storage, order: &order };
    let (findings, drafts) = draft(Pass { storage, ..given }, destination, progress)?;
    finish(report(given, &order, findings)?, drafts, progress)
}

fn draft<'a, D: Destination>(
    pass: Pass<'a>,
    destination: &'a D,
    progress: Progress<'_>,
) -> Result<(Findings, Drafts<'a, D>), Error> {
    let drafts = Drafts::new(pass.storage, destination, pass.shards.count(), pass.length);
    let findings =
        pass.run(0..pass.length, Some(&|shard, offset, bytes| drafts.write(shard, offset, bytes)), progress)?;
    Ok((findings, drafts))
}

fn finish<D: Destination>(
    report: Report,
    drafts: Drafts<'_, D>,
    progress: Progress<'_>,
) -> Result<(Report, Finished<D>), Error> {
    // A shard may be wrong only in its length or its place, and an empty one has no byte to rebuild.
    for &shard in report.damaged.iter().chain(report.missing.iter().filter(|_| report.length == 0)) {
        drafts.write(shard, 0, &[])?;
    }
    Ok((report, drafts.finish(progress)?))
}

fn given_order(shards: &Shards) -> Vec<usize> {
    (0..shards.count()).collect()
}

fn report(given: Pass<'_>, order: &[usize], findings: Findings) -> Result<Report, Error> {
    let Pass { shards, storage, length } = given;
    let (missing, present): (Vec<_>, Vec<_>) =
        (0..shards.count()).partition(|&shard| storage.length(shard).is_none());
    if length == 0 {
        // No range can say that the missing shards are lost.
        shards.sources(&missing)?;
    }
    let is_damaged = |&shard: &usize| {
        findings.corrected[shard] > 0
            || order[shard] != shard
            || storage.length(shard) != Some(length)
            || storage.is_known_damaged(shard)
    };
    let damaged = present.into_iter().filter(is_damaged).collect();
    Ok(Report { length, missing, damaged, lost: findings.lost.list, unchecked: findings.unchecked.list })
}

/// An order of the shards that fits better than the given one, if there is one and no other layout does.
fn better_order(
    given: Pass<'_>,
    findings: &Findings,
    progress: Progress<'_>,
) -> Result<Option<(Vec<usize>, Findings)>, Error> {
    let mut offsets = findings.damage.map_or(Vec::new(), Vec::from);
    offsets.dedup();
    check_layout(given, findings, &offsets, progress)?;
    let mut tried = vec![given_order(given.shards)];
    for offset in offsets {
        let order = likely_order(given, offset)?;
        if tried.contains(&order) {
            continue;
        }
        let storage = &Ordered { storage: given.storage, order: &order };
        let other = Pass { storage, ..given }.run(0..given.length, None, progress)?;
        let misplaced = order.iter().enumerate().filter(|&(shard, &place)| shard != place).count() as u64;
        if other.cost(given.shards) + MISPLACED_COST * misplaced < findings.cost(given.shards) {
            return Ok(Some((order, other)));
        }
        tried.push(order);
    }
    Ok(None)
}

/// Refuses the set if another layout fits it better, first at one of these offsets and then as a whole.
fn check_layout(
    given: Pass<'_>,
    findings: &Findings,
    offsets: &[u64],
    progress: Progress<'_>,
) -> Result<(), Error> {
    let shards = given.shards;
    let redundancy = (shards.count() - shards.data()) as u64;
    // By half a byte in each lost row, since two layouts that both fail differ by chance.
    let is_clearly_less = |a: u64, b: u64| 2 * redundancy * a < (2 * redundancy - 1) * b;
    let probe = |shards, offset: u64| {
        let findings = Pass { shards, ..given }
            .run(offset..offset + PROBE_BYTES, None, &mut |_, _| ControlFlow::Continue(()));
        findings.map(|findings| findings.cost(shards))
    };
    // The layouts with groups are many, and take long to build. Shards of one never decode as those of another.
    let is_worth_trying = |rival: &&Shards| {
        let has_groups = matches!(rival.layout(), Layout::Groups { .. });
        (!has_groups || !findings.lost.list.is_empty()) && rival.shape.symbol_ranges(given.length).is_ok()
    };
    let mut best = (findings.cost(shards), shards);
    let costs: Vec<_> = offsets.iter().map(|&offset| probe(shards, offset)).collect::<Result<_, _>>()?;
    for rival in shards.rivals().iter().filter(is_worth_trying) {
        let mut is_promising = false;
        for (&offset, &cost) in offsets.iter().zip(&costs) {
            is_promising |= is_clearly_less(probe(rival, offset)?, cost);
        }
        if is_promising {
            let cost = Pass { shards: rival, ..given }.run(0..given.length, None, progress)?.cost(rival);
            best = if is_clearly_less(cost, best.0) { (cost, rival) } else { best };
        }
    }
    let (_, best) = best;
    if best == shards {
        Ok(())
    } else {
        Err(Error::OtherLayout { layout: best.layout(), parity: best.parity() })
    }
}

/// The order that the rows from this offset suggest.
fn likely_order(given: Pass<'_>, offset: u64) -> Result<Vec<usize>, Error> {
    let Pass { shards, storage, length } = given;
    let mut order = given_order(shards);
    let segment = segments(shards, storage, length, &(offset..length))?.swap_remove(0);
    let plan = segment.plan(shards)?;
    let step = sample_rows(&plan) * plan.alphabet().width;
    let sample = |bytes: Range<u64>| {
        let mut sample =
            Matrix::zero(shards.count(), (bytes.end - bytes.start) as usize / plan.alphabet().width);
        let (present, mut buffers) = (plan.present().collect::<Vec<_>>(), vec![Vec::new(); shards.count()]);
        for (&shard, bytes) in present.iter().zip(storage.read(&present, bytes, &mut buffers)?) {
            for (row, symbol) in sample.row_mut(shard).iter_mut().enumerate() {
                *symbol = plan.alphabet().read(bytes, row);
            }
        }
        Ok::<_, Error>(sample)
    };
    let mut swaps = Vec::new();
    for start in segment.bytes.clone().step_by(step).take(SWAP_SAMPLES) {
        let found = likely_swaps(&plan, sample(start..segment.bytes.end.min(start + step as u64))?);
        swaps = std::cmp::max_by_key(found, swaps, Vec::len);
    }
    swaps.into_iter().for_each(|(i, j)| order.swap(i, j));
    Ok(order)
}
