//! What each command does.

mod batch;
mod curve;
pub(crate) mod decode;
pub(crate) mod interpolate;
pub(crate) mod results;
pub(crate) mod shards;
pub(crate) mod simulate;
pub(crate) mod syndromes;
pub(crate) mod words;
