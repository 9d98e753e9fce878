//! What is printed for a word, and for the counts of a simulation.

mod answer;
mod bytes;
mod json;
mod medium;
mod subject;
mod table;
mod text;

pub(crate) use medium::Medium;
pub(crate) use subject::{Shown, Subject};
pub(crate) use table::Table;
