//! The streams, the signals, the memory and the exit status.

pub(crate) mod failure;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod progress;
pub(crate) mod signals;
