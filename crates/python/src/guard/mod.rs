//! The one way into the library for work that grows with its input.
//!
//! Each call states its [`Cost`]. From that alone, [`run`] decides whether there is memory for it, whether to release
//! the interpreter lock, and whether to hand it to other threads so that this one can watch for Ctrl-C.

mod cost;
mod memory;
mod ring_costs;
mod work;
mod workers;

use std::{any::Any, sync::Arc};

pub(crate) use cost::Cost;
use cost::Pace;
pub(crate) use memory::check_memory;
use pyo3::prelude::*;
pub(crate) use ring_costs::RingCosts;
pub(crate) use work::Abandoned;
use work::Work;

/// Runs the work. At Ctrl-C this returns at once, and the work finishes in the background.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    run_stoppable(py, cost, Box::new(|_| work()))
}

/// [`run`] on a shared value, which the work keeps alive.
pub(crate) fn run_on<V: ?Sized + Send + Sync + 'static, T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    value: &Arc<V>,
    work: impl FnOnce(&V) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let value = value.clone();
    run(py, cost, move || work(&value))
}

/// [`run`] for work that calls back into Python. It stays on this thread, and must look for Ctrl-C itself.
pub(crate) fn run_here<T>(py: Python<'_>, cost: Cost, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    check_memory(py, cost.bytes())?;
    work()
}

/// [`run`] for work that can stop early.
pub(crate) fn run_stoppable<T: Send + 'static>(py: Python<'_>, cost: Cost, work: Work<T>) -> PyResult<T> {
    check_memory(py, cost.bytes())?;
    match cost.pace() {
        Pace::Instant => work(&Abandoned::default()),
        Pace::Quick => py.detach(|| work(&Abandoned::default())),
        Pace::Slow(threads) => {
            let erased: Work<Box<dyn Any + Send>> = Box::new(|abandoned| Ok(Box::new(work(abandoned)?)));
            let result = workers::watch(py, threads, erased)?;
            Ok(*result.downcast().expect("the work gives its own type"))
        }
    }
}
