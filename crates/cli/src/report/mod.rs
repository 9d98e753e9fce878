//! What is printed for a decoded word, and for the counts of a simulation.

mod answer;
mod json;
mod table;
mod text;

pub(crate) use answer::{Reported, report};
pub(crate) use json::JsonReport;
pub(crate) use table::Table;
pub(crate) use text::TextReport;
