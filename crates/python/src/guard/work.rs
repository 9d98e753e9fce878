//! Work that can be told to stop.

use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::prelude::*;

pub(super) type Work<T> = Box<dyn FnOnce(&Abandoned) -> PyResult<T> + Send>;

/// Set when nobody waits for the result any more.
#[derive(Default)]
pub(crate) struct Abandoned(AtomicBool);

impl Abandoned {
    pub(crate) fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub(super) fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
