//! Chooses how to read a set: as it was given, with some shards exchanged, or as one of another layout.

use super::{
    Destination, Storage,
    drafts::{Drafts, Finished},
    extent::intact_length,
    pass::{Findings, Pass},
    rivals::{better_layout, is_clearly_less},
    storage::Ordered,
    swaps::{Reading, better_order},
};
use crate::{Error, Progress, Report, Shards};

pub(crate) fn check(shards: &Shards, storage: &dyn Storage, progress: Progress<'_>) -> Result<Report, Error> {
    let given = Pass { shards, storage, length: intact_length(shards, storage)? };
    let findings = given.run(0..given.length, None, progress)?;
    report(given, best_reading(given, findings, progress)?)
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
    let (findings, drafts) = draft(given, destination, progress)?;
    let reading = best_reading(given, findings, progress)?;
    if reading.misplaced().next().is_none() {
        return finish(report(given, reading)?, drafts, progress);
    }
    drop(drafts);
    let order = reading.order.clone();
    let ordered = Ordered { storage, order: &order };
    let (_, drafts) = draft(Pass { storage: &ordered, ..given }, destination, progress)?;
    // Nothing confirms an exchange where the shards are beyond repair, so they stay as they were given.
    for shard in reading.misplaced() {
        reading.findings.lost.list.iter().try_for_each(|lost| drafts.copy(shard, storage, lost.clone()))?;
    }
    finish(report(given, reading)?, drafts, progress)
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

/// Refuses the set if another layout fits it better, and no other order does so still more.
fn best_reading(given: Pass<'_>, findings: Findings, progress: Progress<'_>) -> Result<Reading, Error> {
    let rival = better_layout(given, &findings, progress)?;
    let reading = better_order(given, findings, progress)?;
    match rival {
        Some((rival, cost)) if !is_clearly_less(rival, reading.cost(given.shards), cost) => {
            Err(Error::OtherLayout { layout: rival.layout(), parity: rival.parity() })
        }
        _ => Ok(reading),
    }
}

fn report(given: Pass<'_>, Reading { order, findings }: Reading) -> Result<Report, Error> {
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
