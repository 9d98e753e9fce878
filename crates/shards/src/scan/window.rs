//! Checks and repairs as many rows as are in memory at a time.

use std::ops::Range;

use super::Storage;
use crate::{
    Error,
    algebra::Plan,
    locate::{Errors, Syndromes, find_errors},
};

/// Takes a shard, an offset, and the right bytes from there.
pub(super) type Writer<'a> = &'a (dyn Fn(usize, u64, &[u8]) -> Result<(), Error> + Sync);

#[derive(Default)]
pub(super) struct WindowReport {
    /// The offset of the first row that fails a check.
    pub(super) first_damage: Option<u64>,
    /// The number of bytes corrected in each shard; empty for a clean window.
    pub(super) corrected: Vec<usize>,
    pub(super) lost: Vec<Range<u64>>,
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Worker {
    received: Vec<Vec<u8>>,
    syndromes: Syndromes,
    errors: Errors,
    rebuilt: Vec<Vec<u8>>,
}

/// Some rows to repair, and a few more on each side, which help to locate their errors.
pub(super) struct Window {
    pub(super) bytes: Range<u64>,
    pub(super) context: Range<u64>,
}

impl Worker {
    pub(super) fn run(
        &mut self,
        plan: &Plan,
        storage: &dyn Storage,
        Window { bytes, context }: &Window,
        writer: Option<Writer<'_>>,
    ) -> Result<WindowReport, Error> {
        let (count, width) = (plan.shape().count(), plan.alphabet().width);
        let place = |offset: u64| (offset - context.start) as usize;
        let (own, length) = (place(bytes.start)..place(bytes.end), place(context.end));
        self.received.resize(count, Vec::new());
        let mut shards = vec![&[][..]; count];
        let present: Vec<_> = plan.present().collect();
        for (&shard, bytes) in
            present.iter().zip(storage.read(&present, context.clone(), &mut self.received)?)
        {
            shards[shard] = bytes;
        }
        self.syndromes.compute(plan, &shards, length);
        present.iter().for_each(|&shard| shards[shard] = &shards[shard][own.clone()]);

        let mut report = WindowReport::default();
        if let Some(row) = self.syndromes.first_damaged(own.start / width..own.end / width) {
            let offset = |row: usize| (context.start + (row * width) as u64).clamp(bytes.start, bytes.end);
            report.first_damage = Some(offset(row));
            self.errors.reset(count, length);
            let lost = find_errors(plan, &self.syndromes, &mut self.errors);
            let lost = lost.iter().map(|rows| offset(rows.start)..offset(rows.end));
            report.lost = lost.filter(|range| !range.is_empty()).collect();
            report.corrected = self.errors.add_to(plan.field().simd(), own.clone(), &shards);
        }
        let Some(write) = writer else { return Ok(report) };

        for (shard, _) in report.corrected.iter().enumerate().filter(|&(_, &count)| count > 0) {
            shards[shard] = &self.errors.of(shard)[own.clone()];
            write(shard, bytes.start, shards[shard])?;
        }
        self.rebuilt.resize(plan.rebuilt.len(), Vec::new());
        self.rebuilt.iter_mut().for_each(|buffer| buffer.resize(own.len(), 0));
        plan.rebuilder()
            .apply(&shards, &mut self.rebuilt.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>());
        for good in outside(&report.lost, bytes) {
            let part = (good.start - bytes.start) as usize..(good.end - bytes.start) as usize;
            for (&shard, buffer) in plan.rebuilt.iter().zip(&self.rebuilt) {
                write(shard, good.start, &buffer[part.clone()])?;
            }
        }
        Ok(report)
    }
}

/// The parts of a whole that lie between these sorted ranges.
fn outside(ranges: &[Range<u64>], whole: &Range<u64>) -> impl Iterator<Item = Range<u64>> {
    let starts = [whole.start].into_iter().chain(ranges.iter().map(|range| range.end));
    let ends = ranges.iter().map(|range| range.start).chain([whole.end]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|part| !part.is_empty())
}
