//! Shares a search among the threads, reports its progress, and stops it.

use std::{
    ops::{ControlFlow, Range},
    sync::{Mutex, MutexGuard, PoisonError},
};

use crate::{Error, poly::threads};

pub(super) const DEFAULT_LIMIT: u64 = 10_000_000_000;

/// No search is larger, so the indices of its items, and sums of two, fit in 64 bits.
const LARGEST_LIMIT: u64 = 1 << 62;

/// A thread takes about this much work at a time.
const PIECE_NANOSECONDS: f64 = 1e6;

pub(super) type Progress<'a> = dyn Fn(u64, u64) -> ControlFlow<()> + Sync + 'a;

/// What the user has set for a search.
#[derive(Clone, Copy)]
pub(crate) struct Monitor<'a> {
    pub(super) limit: u64,
    pub(super) progress: Option<&'a Progress<'a>>,
}

/// The items of a search, and an estimate of their time on one thread.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    /// It saturates.
    pub(super) items: u64,
    pub(super) nanoseconds: f64,
}

impl Effort {
    pub(super) const IMPOSSIBLE: Self = Self { items: u64::MAX, nanoseconds: f64::INFINITY };

    pub(super) fn new(items: u64, nanoseconds_each: f64) -> Self {
        Self { items, nanoseconds: items as f64 * nanoseconds_each }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let items = self.items.saturating_add(other.items);
        Self { items, nanoseconds: self.nanoseconds + other.nanoseconds }
    }
}

/// Counts the items with these indices into the bins. It breaks if the rest of the search is not needed.
pub(super) type Task<'a> = dyn Fn(Range<u64>, &mut [u64]) -> ControlFlow<()> + Sync + 'a;

/// What the threads share.
struct State {
    taken: u64,
    done: u64,
    bins: Vec<u64>,
    outcome: Option<Result<(), Error>>,
}

impl Monitor<'_> {
    pub(super) fn allows(self, effort: Effort) -> bool {
        effort.items <= self.limit.min(LARGEST_LIMIT)
    }

    /// The error for a search that could go any of these ways, of which none is allowed.
    pub(super) fn refusal(self, ways: &[Effort]) -> Error {
        let as_size = |items: u64| usize::try_from(items).unwrap_or(usize::MAX);
        Error::Limit {
            what: "the number of codewords or supports to search",
            value: as_size(ways.iter().map(|effort| effort.items).fold(u64::MAX, u64::min)),
            limit: as_size(self.limit.min(LARGEST_LIMIT)),
        }
    }

    pub(super) fn report(self, done: u64, total: u64) -> Result<(), Error> {
        let is_stopped = self.progress.is_some_and(|report| report(done, total).is_break());
        if is_stopped { Err(Error::Stopped) } else { Ok(()) }
    }

    /// Runs the task on all items, a multiple of `batch` at a time, and adds up the bins.
    pub(super) fn count(
        self,
        effort: Effort,
        batch: u64,
        bins: usize,
        task: &Task<'_>,
    ) -> Result<Vec<u64>, Error> {
        let total = effort.items;
        let share = (PIECE_NANOSECONDS / effort.nanoseconds).min(1.0);
        let piece = ((total as f64 * share) as u64).max(1).next_multiple_of(batch);
        let state = Mutex::new(State { taken: 0, done: 0, bins: vec![0; bins], outcome: None });
        let work = |_| {
            let mut own_bins = vec![0; bins];
            let mut shared = lock(&state);
            while shared.outcome.is_none() && shared.taken < total {
                let items = shared.taken..total.min(shared.taken + piece);
                shared.taken = items.end;
                drop(shared);
                let flow = task(items.clone(), &mut own_bins);
                shared = lock(&state);
                shared.done += items.end - items.start;
                if shared.outcome.is_none() {
                    let stop = self.report(shared.done, total).err();
                    shared.outcome = stop.map(Err).or(flow.break_value().map(Ok));
                }
            }
            shared.bins.iter_mut().zip(own_bins).for_each(|(sum, count)| *sum += count);
        };
        // A short search must not even start the threads.
        let workers = if total <= 2 * piece { 1 } else { threads::available() };
        threads::map_tasks(workers, usize::MAX, &work);
        let State { bins, outcome, .. } = state.into_inner().unwrap_or_else(PoisonError::into_inner);
        outcome.unwrap_or(Ok(())).map(|()| bins)
    }
}

/// If the user's report panics, the other threads stop too.
fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(|poisoned| {
        let mut state = poisoned.into_inner();
        state.outcome = Some(Err(Error::Stopped));
        state
    })
}
