//! Weights and supports, in the rank, sum-rank, skew and Hamming metrics.

mod classes;
mod support;

pub(crate) use classes::Metric;
pub(crate) use support::known_symbols;
