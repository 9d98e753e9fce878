//! `MemoryError` in place of the abort with which Rust answers a failed allocation.
//!
//! A need that is known beforehand is tried by [`check_memory`]. Any other can only fail on a worker's thread, which
//! then reports it and stops for good: an allocator must not unwind, so there is no way back from there.

use std::{
    cell::Cell,
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};

use pyo3::{exceptions::PyMemoryError, prelude::*};
use skewkit_sim::codes::field::WatchedAllocator;

/// Small needs are added up, and tried once they reach this.
const STEP: usize = 16 << 20;

/// What must be left beside a need: the small ones until the next try, and the errors of their estimates.
const MARGIN: usize = 4 * STEP;

#[global_allocator]
static ALLOCATOR: WatchedAllocator = WatchedAllocator(stop_worker);

thread_local! {
    static REPORT: Cell<Option<&'static FailedAllocation>> = const { Cell::new(None) };
}

/// Raises `MemoryError` unless the system has this many bytes more. Every few megabytes it also looks for Ctrl-C.
#[inline]
pub(crate) fn check_memory(py: Python<'_>, bytes: usize) -> PyResult<()> {
    // The interpreter lock orders the uses.
    static UNTRIED: AtomicUsize = AtomicUsize::new(0);
    let untried = UNTRIED.load(Ordering::Relaxed).saturating_add(bytes);
    if untried >= STEP {
        try_allocation(bytes)?;
        py.check_signals()?;
    }
    UNTRIED.store(if untried < STEP { untried } else { 0 }, Ordering::Relaxed);
    Ok(())
}

/// The memory is never touched, so this takes microseconds at any size.
#[cold]
fn try_allocation(bytes: usize) -> PyResult<()> {
    let mut block = Vec::<u8>::new();
    let outcome = block.try_reserve_exact(bytes.saturating_add(MARGIN));
    black_box(&block);
    outcome.map_err(|_| {
        PyMemoryError::new_err(format!(
            "this needs about {} MiB, which is past the limit of the memory that is left",
            mebibytes(bytes.saturating_add(MARGIN))
        ))
    })
}

/// Where a group of threads reports the size of an allocation that failed.
#[derive(Default)]
pub(super) struct FailedAllocation(AtomicUsize);

impl FailedAllocation {
    /// From now on the calling thread reports here.
    pub(super) fn cover_this_thread(&'static self) {
        REPORT.set(Some(self));
    }

    pub(super) fn has_happened(&self) -> bool {
        self.0.load(Ordering::Relaxed) > 0
    }

    pub(super) fn exception(&self) -> PyErr {
        PyMemoryError::new_err(format!(
            "the computation needed another {} MiB, which is past the limit of the memory that was left; what it had \
             taken stays in use until Python ends",
            mebibytes(self.0.load(Ordering::Relaxed))
        ))
    }
}

/// This runs inside the allocator, and so must not allocate.
extern "C" fn stop_worker(bytes: usize) {
    let Some(refusal) = REPORT.get() else { return };
    refusal.0.store(bytes, Ordering::Relaxed);
    loop {
        std::thread::sleep(Duration::MAX);
    }
}

fn mebibytes(bytes: usize) -> usize {
    bytes.div_ceil(1 << 20)
}
