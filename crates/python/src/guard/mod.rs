//! The one way into the library for work that grows with its input.
//!
//! Each call states its [`Cost`]. From that alone, [`run`] decides whether there is memory for it, whether to release
//! the interpreter lock, and whether to hand it to other threads so that this one can watch for Ctrl-C.

mod cost;
mod memory;
mod work;
mod workers;

use std::any::Any;

pub(crate) use cost::Cost;
use cost::Pace;
pub(crate) use memory::check_room;
use pyo3::prelude::*;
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

/// [`run`] for work that can stop early.
pub(crate) fn run_stoppable<T: Send + 'static>(py: Python<'_>, cost: Cost, work: Work<T>) -> PyResult<T> {
    check_room(py, cost.bytes())?;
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

/// Calls [`run`] on an expression of the value inside a class, and perhaps of a second one at the same width.
macro_rules! run_with {
    ($py:expr, $cost:expr, |$value:ident = $own:ident $(, $second:ident = $other:ident)?| $body:expr) => {{
        let cost = $cost;
        let shared = $own.0.clone();
        $(let $other = $other.0.clone();)?
        $crate::guard::run($py, cost, move || {
            $crate::widths::with!(&*shared, |$value| {
                $(let $second = $crate::widths::narrow_like($value, &*$other)?;)?
                $body
            })
        })
    }};
}

pub(crate) use run_with;
