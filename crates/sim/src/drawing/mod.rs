//! Figures of results.

#[doc(hidden)]
pub mod chart;
mod curve;
mod plot;

pub use plot::Plot;
