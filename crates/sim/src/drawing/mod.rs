//! Figures of results.

#[doc(hidden)]
pub mod chart;
mod plot;

pub use plot::Plot;
