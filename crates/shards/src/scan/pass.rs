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
    window::{Window, WindowReport, Worker, Writer},
};
use crate::{Error, Progress, Shards, algebra::Plan};

/// A thread takes up to about four times its window, so this many stay within 64 MB.
const MOST_THREADS: usize = 10;

/// Decoding rows one by one also takes memory by the square of the checks. That of all threads stays below this square.
const MOST_SQUARED_CHECKS: usize = 180 * 180;

/// The windows for each thread between two calls of the progress function.
const ROUND_WINDOWS: usize = 8;

/// What a pass has found.
#[derive(Default)]
pub(super) struct Findings {
    /// The number of bytes corrected in each shard.
    pub(super) corrected: Vec<u64>,
    pub(super) lost: Ranges,
    pub(super) unchecked: Ranges,
    /// Where the damage starts in the first and in the last window that has any.
    pub(super) damage: Vec<u64>,
    /// The shards that were corrected in the last window.
    last_wrong: Vec<usize>,
}

impl Findings {
    /// The bytes that are wrong or in doubt. The reading of a set with the fewest is the likeliest.
    pub(super) fn cost(&self, shards: &Shards) -> u64 {
        self.corrected.iter().sum::<u64>()
            + shards.redundancy() as u64 * (self.lost.bytes() + self.unchecked.bytes())
    }

    fn add(&mut self, window: WindowReport) {
        if let Some(offset) = window.first_damage {
            self.damage.truncate(1);
            self.damage.push(offset);
        }
        self.last_wrong = (0..window.corrected.len()).filter(|&shard| window.corrected[shard] > 0).collect();
        self.corrected.iter_mut().zip(window.corrected).for_each(|(sum, count)| *sum += count as u64);
        window.lost.into_iter().for_each(|range| self.lost.push(range));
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
            let plan = segment.plan(self.shards, &findings.last_wrong)?;
            let mut windows = segment.windows(self.shards).peekable();
            while windows.peek().is_some() {
                let round: Vec<_> = windows.by_ref().take(ROUND_WINDOWS * workers.len()).collect();
                for reports in self.run_round(&plan, &round, &workers, writer) {
                    reports?.into_iter().for_each(|report| findings.add(report));
                }
                if progress(round[round.len() - 1].bytes.end, self.length).is_break() {
                    return Err(Error::Stopped);
                }
            }
            if plan.rebuilt.len() < plan.erased.len() {
                findings.lost.cover(segment.bytes.clone());
            } else if !plan.checks_every_shard() {
                findings.unchecked.cover(segment.bytes.clone());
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
        windows: &[Window],
        workers: &[Mutex<Worker>],
        writer: Option<Writer<'_>>,
    ) -> Vec<Result<Vec<WindowReport>, Error>> {
        let runs: Vec<_> = windows.chunks(windows.len().div_ceil(workers.len())).collect();
        threads::map_tasks(runs.len(), usize::MAX, &|index| {
            let mut worker = workers[index].lock().unwrap_or_else(PoisonError::into_inner);
            runs[index].iter().map(|window| worker.run(plan, self.storage, window, writer)).collect()
        })
    }
}
