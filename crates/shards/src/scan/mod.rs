//! Checks and repairs a whole set of shards, wherever it is stored, in bounded memory.
//!
//! `extent` cuts the set into segments that each lack the same shards, and `pass` goes over those window by window.
//! `diagnosis` then asks `rivals` and `swaps` whether another layout or another order would have fitted better.

mod diagnosis;
mod drafts;
mod extent;
mod pass;
mod ranges;
mod rivals;
mod storage;
mod swaps;
mod window;

pub(crate) use diagnosis::check;
pub use diagnosis::repair;
pub use extent::intact_length;
pub use storage::{Destination, Draft, Storage};
