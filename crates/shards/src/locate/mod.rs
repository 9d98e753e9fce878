//! Finds the errors in a window of rows from their syndromes.
//!
//! `search` decodes the rows together, and halves them where that fails. A few rows that still fail go to `bursts`,
//! which decodes each alone, with the help of `suspects`, and has `evidence` decide which answers to believe.

mod bursts;
mod errors;
mod evidence;
mod search;
mod suspects;
mod syndromes;

pub(crate) use bursts::BURST_GAP;
pub(crate) use errors::Errors;
pub(crate) use search::find_errors;
pub(crate) use syndromes::Syndromes;
