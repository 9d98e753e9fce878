//! The threads that do slow work, while the calling thread watches for Ctrl-C and for a lack of memory.
//!
//! Each call has a pool to itself, and gives it back if the work ends. So work that was abandoned never holds up the
//! next call.

use std::{
    any::Any,
    hint::black_box,
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Mutex, PoisonError, mpsc},
    time::Duration,
};

use pyo3::{exceptions::PyMemoryError, prelude::*};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{
    cost::Threads,
    memory::FailedAllocation,
    work::{Abandoned, Work},
};

/// How often Ctrl-C is looked for.
const WATCH_INTERVAL: Duration = Duration::from_millis(20);

/// Memory that is set aside, so that the interpreter can go on after work that took all the rest.
const RESERVE_BYTES: usize = 8 << 20;

/// It is locked only under the interpreter lock, and so never during a fork.
static IDLE: Mutex<Vec<Workers>> = Mutex::new(Vec::new());

struct Workers {
    pool: ThreadPool,
    threads: Threads,
    process: u32,
    refusal: &'static FailedAllocation,
    _reserve: Vec<u8>,
}

impl Workers {
    fn take(_: Python<'_>, threads: Threads) -> PyResult<Self> {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        if idle.first().is_some_and(|workers| workers.process != std::process::id()) {
            // A forked child inherits the pools without their threads. Even dropping one could wait for them.
            std::mem::forget(std::mem::take(&mut *idle));
        }
        match idle.iter().rposition(|workers| workers.threads == threads) {
            Some(index) => Ok(idle.swap_remove(index)),
            None => Self::start(threads),
        }
    }

    fn start(threads: Threads) -> PyResult<Self> {
        let cannot_start =
            |cause: &dyn std::error::Error| PyMemoryError::new_err(format!("cannot start threads: {cause}"));
        let mut reserve = Vec::new();
        reserve.try_reserve_exact(RESERVE_BYTES).map_err(|cause| cannot_start(&cause))?;
        let refusal: &FailedAllocation = Box::leak(Box::default());
        let builder = ThreadPoolBuilder::new().start_handler(|_| refusal.cover_this_thread());
        let builder = match threads {
            Threads::One => builder.num_threads(1),
            Threads::All => builder,
        };
        let pool = builder.build().map_err(|cause| cannot_start(&cause))?;
        Ok(Self { pool, threads, process: std::process::id(), refusal, _reserve: black_box(reserve) })
    }

    fn give_back(self, _: Python<'_>) {
        IDLE.lock().unwrap_or_else(PoisonError::into_inner).push(self);
    }
}

type Value = Box<dyn Any + Send>;

pub(super) fn watch(py: Python<'_>, threads: Threads, work: Work<Value>) -> PyResult<Value> {
    let workers = Workers::take(py, threads)?;
    let abandoned = Arc::new(Abandoned::default());
    let flag = abandoned.clone();
    let (sender, mut outcomes) = mpsc::sync_channel(1);
    workers.pool.spawn(move || _ = sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(&flag)))));
    let cause = loop {
        let outcomes = &mut outcomes;
        if let Ok(outcome) = py.detach(move || outcomes.recv_timeout(WATCH_INTERVAL)) {
            workers.give_back(py);
            return outcome.unwrap_or_else(|panic| panic::resume_unwind(panic));
        }
        let refusal = workers.refusal;
        if refusal.has_happened() {
            // This frees the reserve, before the message needs memory.
            drop(workers);
            break refusal.exception();
        }
        if let Err(interrupt) = py.check_signals() {
            break interrupt;
        }
    };
    abandoned.set();
    Err(cause)
}
