//! How long the shards should be, which are present where, and the windows that cover them.

use std::{ops::Range, sync::Arc};

use super::{Storage, window::Window};
use crate::{Error, Shards, algebra::Plan, locate::BURST_GAP, shape::Losses};

/// The most bytes of all shards in a window, and of one.
const WINDOW_BYTES: usize = 1 << 20;
const LONGEST_WINDOW: usize = 1 << 16;

const CACHE_LINE: usize = 64;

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
    /// Where the symbols of this width start. No shard that is present here is erased between.
    origin: u64,
    width: usize,
    erased: Vec<usize>,
}

impl Segment {
    /// `suspects` are the shards that were wrong just before. A last symbol of its own width has no other row to locate
    /// errors with, so it takes them as erased, if a check remains.
    pub(super) fn plan(&self, shards: &Shards, suspects: &[usize]) -> Result<Arc<Plan>, Error> {
        let shape = shards.shape;
        let all: Vec<_> = (0..shape.count())
            .filter(|shard| self.erased.contains(shard) || suspects.contains(shard))
            .collect();
        let is_alone = self.width != shape.symbol_bytes();
        let helps = is_alone && shape.spare(shape.with_losses(Losses::default(), all.iter().copied())) > 0;
        shards.plan(self.width, if helps { all } else { self.erased.clone() })
    }

    pub(super) fn windows(&self, shards: &Shards) -> impl Iterator<Item = Window> {
        let rows = 1 << ((WINDOW_BYTES / shards.count()).min(LONGEST_WINDOW) / self.width).ilog2();
        // Locating errors takes about a row for each check.
        let margin = (self.width * (shards.redundancy() + BURST_GAP).next_multiple_of(CACHE_LINE)) as u64;
        self.bytes.clone().step_by(self.width * rows).map(move |start| {
            let end = self.bytes.end.min(start + (self.width * rows) as u64);
            let context = start.saturating_sub(margin).max(self.origin)..self.bytes.end.min(end + margin);
            Window { bytes: start..end, context }
        })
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
            segments.push(Segment { bytes: pair[0]..pair[1], origin: bytes.start, width, erased });
        }
    }
    Ok(segments)
}
