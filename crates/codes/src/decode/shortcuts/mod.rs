//! The shortcuts of `auto`. Each makes the problem of unique decoding smaller, and succeeds and fails on exactly the
//! words on which the interpolation at every point does. They alone work below the documented steps.
//!
//! Some need a table that the code computes once. Without it, the decoders give the same answers. `parity` is
//! such a table for the encoder.

mod barycentric;
mod choice;
mod limit;
mod low_rate;
mod many_rows;
mod parity;
mod reencoding;
mod syndromes;
mod tables;

pub(crate) use choice::nearest;
pub(crate) use many_rows::by_row_basis;
pub(crate) use parity::ParityTable;
pub(crate) use reencoding::Reencoder;
pub(crate) use syndromes::{Correction, SyndromeTable, correct};
pub(crate) use tables::Tables;
