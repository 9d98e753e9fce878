//! A range of trials on many threads, with the counts that one thread would give.

use std::{
    any::Any,
    ops::Range,
    panic::{self, AssertUnwindSafe},
    sync::atomic::{AtomicU64, Ordering},
};

use crate::{
    Counts,
    codes::{
        DecodeError,
        dynamic::Trial,
        poly::threads::{self, map_tasks},
    },
};

/// Pieces of a range for each thread, so that the threads finish together.
const PIECES_PER_THREAD: u64 = 64;

/// The counts of consecutive trials, and the error of the next one if that is what ended them.
pub(super) struct Counted<E> {
    pub(super) counts: Counts,
    pub(super) error: Option<E>,
}

/// Runs the trials up to the one that makes `most_lost` lost ones, or up to the first error.
pub(super) fn count<E: Send>(
    trials: Range<u64>,
    most_lost: u64,
    trial: &(impl Fn(u64) -> Result<Trial, E> + Sync),
) -> Counted<E> {
    let first_error = AtomicU64::new(u64::MAX);
    let run = |piece: &Range<u64>, most_lost| count_in_turn(piece.clone(), most_lost, &first_error, trial);
    let pieces = pieces(trials);
    let results = map_tasks(pieces.len(), usize::MAX, &|i| run(&pieces[i], most_lost));

    let mut total = Counts::default();
    for (piece, mut counted) in pieces.iter().zip(results) {
        let allowed = most_lost - total.lost();
        if allowed < most_lost && counted.counts.lost() >= allowed {
            // The piece in which the count is reached did not know where to stop.
            counted = run(piece, allowed);
        }
        total.add(&counted.counts);
        if counted.error.is_some() || counted.counts.trials < piece.end - piece.start {
            return Counted { counts: total, error: counted.error };
        }
    }
    Counted { counts: total, error: None }
}

/// Trials after the `first_error` of any thread will not be counted, and so are not run.
fn count_in_turn<E>(
    trials: Range<u64>,
    most_lost: u64,
    first_error: &AtomicU64,
    trial: &impl Fn(u64) -> Result<Trial, E>,
) -> Counted<E> {
    let mut counts = Counts::default();
    for index in trials {
        if counts.lost() >= most_lost || index > first_error.load(Ordering::Relaxed) {
            break;
        }
        match trial(index) {
            Ok(outcome) => counts.record(index, outcome),
            Err(error) => {
                first_error.fetch_min(index, Ordering::Relaxed);
                return Counted { counts, error: Some(error) };
            }
        }
    }
    Counted { counts, error: None }
}

/// The trials, cut up for the threads.
fn pieces(trials: Range<u64>) -> Vec<Range<u64>> {
    let threads = threads::available() as u64;
    let count = if threads > 1 { threads * PIECES_PER_THREAD } else { 1 };
    let size = trials.end.saturating_sub(trials.start).div_ceil(count);
    let mut pieces = Vec::new();
    let mut start = trials.start;
    while start < trials.end {
        let end = trials.end.min(start.saturating_add(size));
        pieces.push(start..end);
        start = end;
    }
    pieces
}

/// The trial, with a panic of its decoder as an error.
pub(super) fn without_panic(
    trial: impl FnOnce() -> Result<Trial, DecodeError>,
) -> Result<Trial, DecodeError> {
    panic::catch_unwind(AssertUnwindSafe(trial)).unwrap_or_else(|panic| Err(panic_text(&*panic).into()))
}

fn panic_text(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
    text.map_or_else(|| "it panicked".to_owned(), |text| format!("it panicked: {text}"))
}
