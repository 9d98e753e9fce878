//! One pass over a set of shards, on all threads. Its result does not depend on their number.

use std::{
    ops::Range,
    sync::{Mutex, PoisonError},
};

use skewkit_codes::poly::threads;

use super::{
    Storage,
    extent::segments,
    ranges::Ranges,
    window::{WindowReport, Worker, Writer},
};
use crate::{Error, Progress, Shards, algebra::Plan, locate::BURST_GAP};

/// The most bytes of all shards in a window, and of one.
const WINDOW_BYTES: usize = 1 << 20;
const LONGEST_WINDOW: usize = 1 << 16;

/// A thread takes up to about three times its window, so this many stay within 64 MB.
const MOST_THREADS: usize = 12;

/// Decoding rows one by one also takes memory by the square of the checks. That of all threads stays below this square.
const MOST_SQUARED_CHECKS: usize = 180 * 180;

/// The windows for each thread between two calls of the progress function.
const ROUND_WINDOWS: usize = 16;

/// What a pass has found.
#[derive(Default)]
pub(super) struct Findings {
    /// The number of bytes corrected in each shard.
    pub(super) corrected: Vec<u64>,
    pub(super) lost: Ranges,
    pub(super) unchecked: Ranges,
    /// Where the damage starts in the first and in the last window that has any.
    pub(super) damage: Vec<u64>,
}

impl Findings {
    /// The bytes that are wrong or in doubt. The reading of a set with the fewest is the likeliest.
    pub(super) fn cost(&self, shards: &Shards) -> u64 {
        self.corrected.iter().sum::<u64>()
            + shards.redundancy() as u64 * (self.lost.bytes() + self.unchecked.bytes())
    }

    fn add(&mut self, window: WindowReport, width: usize) {
        if let Some(offset) = window.first_damage {
            self.damage.truncate(1);
            self.damage.push(offset);
        }
        self.corrected.iter_mut().zip(window.corrected).for_each(|(sum, count)| *sum += count as u64);
        for (index, range) in window.lost.into_iter().enumerate() {
            // A burst goes on across the edge of a window.
            self.lost.push(range, if index == 0 { (BURST_GAP * width) as u64 - 1 } else { 0 });
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pass<'a> {
    pub(super) shards: &'a Shards,
    pub(super) storage: &'a dyn Storage,
    /// Of an intact shard.
    pub(super) length: u64,
}

impl Pass<'_> {
    pub(super) fn run(
        self,
        within: Range<u64>,
        writer: Option<Writer<'_>>,
        progress: Progress<'_>,
    ) -> Result<Findings, Error> {
        let count = self.shards.count();
        let mut findings = Findings { corrected: vec![0; count], ..Findings::default() };
        let workers: Vec<_> = (0..self.threads()).map(|_| Mutex::default()).collect();
        for segment in segments(self.shards, self.storage, self.length, &within)? {
            let plan = segment.plan(self.shards)?;
            let width = plan.alphabet().width;
            let window = (width << ((WINDOW_BYTES / count).min(LONGEST_WINDOW) / width).ilog2()) as u64;
            let mut starts = segment.bytes.clone().step_by(window as usize).peekable();
            while starts.peek().is_some() {
                let round = starts.by_ref().take(ROUND_WINDOWS * workers.len());
                let round: Vec<_> = round.map(|start| start..segment.bytes.end.min(start + window)).collect();
                for reports in self.run_round(&plan, &round, &workers, writer) {
                    reports?.into_iter().for_each(|report| findings.add(report, width));
                }
                if progress(starts.peek().copied().unwrap_or(segment.bytes.end), self.length).is_break() {
                    return Err(Error::Stopped);
                }
            }
            if plan.rebuilt.len() < plan.erased.len() {
                findings.lost.cover(segment.bytes);
            } else if !plan.checks_every_shard() {
                findings.unchecked.cover(segment.bytes);
            }
        }
        Ok(findings)
    }

    fn threads(self) -> usize {
        let checks = self.shards.redundancy().max(1);
        let most = if self.storage.is_shared() {
            (MOST_SQUARED_CHECKS / (checks * checks)).clamp(1, MOST_THREADS)
        } else {
            1
        };
        threads::available().min(most)
    }

    /// Each worker takes a run of the windows.
    fn run_round(
        self,
        plan: &Plan,
        windows: &[Range<u64>],
        workers: &[Mutex<Worker>],
        writer: Option<Writer<'_>>,
    ) -> Vec<Result<Vec<WindowReport>, Error>> {
        let runs: Vec<_> = windows.chunks(windows.len().div_ceil(workers.len())).collect();
        threads::map_tasks(runs.len(), usize::MAX, &|index| {
            let mut worker = workers[index].lock().unwrap_or_else(PoisonError::into_inner);
            runs[index].iter().map(|window| worker.run(plan, self.storage, window.clone(), writer)).collect()
        })
    }
}
