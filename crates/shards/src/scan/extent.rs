//! How long the shards should be, and which are present where.

use std::{ops::Range, sync::Arc};

use super::Storage;
use crate::{Error, Shards, algebra::Plan};

/// The length of an intact shard.
///
/// It is that of the longest, so that no good byte is cut off. But bytes that only a few shards have, and from which
/// nothing could be rebuilt, are taken for an addition.
///
/// # Errors
/// If every shard is missing.
pub fn intact_length(shards: &Shards, storage: &dyn Storage) -> Result<u64, Error> {
    let mut lengths: Vec<_> = (0..shards.count()).filter_map(|shard| storage.length(shard)).collect();
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    let longest = *lengths.first().ok_or(Error::NoShards)?;
    let Some(&recoverable) = lengths.get(shards.data() - 1) else { return Ok(longest) };
    let longer = lengths.iter().filter(|&&length| length > recoverable).count();
    let equal = lengths.iter().filter(|&&length| length == recoverable).count();
    let are_few = longer < equal && longer < shards.redundancy().max(2);
    Ok(if are_few && recoverable > 0 { recoverable } else { longest })
}

/// Bytes that have symbols of one width, and in which each shard is all there or all erased.
pub(super) struct Segment {
    pub(super) bytes: Range<u64>,
    width: usize,
    erased: Vec<usize>,
}

impl Segment {
    pub(super) fn plan(&self, shards: &Shards) -> Result<Arc<Plan>, Error> {
        shards.plan(self.width, self.erased.clone())
    }
}

/// The segments of shards of this length, within a range whose ends are rounded down to whole symbols.
pub(super) fn segments(
    shards: &Shards,
    storage: &dyn Storage,
    length: u64,
    within: &Range<u64>,
) -> Result<Vec<Segment>, Error> {
    let mut segments = Vec::new();
    for (bytes, width) in shards.shape.symbol_ranges(length)? {
        // The last boundary of a symbol up to an offset.
        let boundary = |offset: u64| {
            let offset = offset.clamp(bytes.start, bytes.end);
            offset - (offset - bytes.start) % width as u64
        };
        let (start, end) = (boundary(within.start), boundary(within.end));
        let ends: Vec<_> =
            (0..shards.count()).map(|shard| boundary(storage.length(shard).unwrap_or(0))).collect();
        let mut cuts: Vec<_> = ends.iter().map(|&cut| cut.clamp(start, end)).chain([start, end]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        for pair in cuts.windows(2) {
            let erased = (0..shards.count()).filter(|&shard| ends[shard] < pair[1]).collect();
            segments.push(Segment { bytes: pair[0]..pair[1], width, erased });
        }
    }
    Ok(segments)
}
