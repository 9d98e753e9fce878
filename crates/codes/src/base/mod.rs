//! What every variant stands on: polynomials evaluated on columns, and received words as such columns.

mod columns;
mod encoding;
mod erasures;
mod metric;
mod received;
mod sizes;
mod support;

pub(crate) use columns::{Base, InY};
pub(crate) use encoding::Encoding;
pub(crate) use erasures::check_rank_erasures;
pub(crate) use metric::Metric;
pub(crate) use received::{Column, Received, Tally};
pub(crate) use sizes::{Alphabet, FULL_ROWS_LIMIT, LENGTH_LIMIT, Orientation, Sizes};
pub(crate) use support::known_symbols;
