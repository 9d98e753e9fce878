//! What is printed for a word, for a set of shards, and for the counts of a simulation.

mod answer;
mod bytes;
mod corrections;
mod json;
mod medium;
pub(crate) mod shards;
mod subject;
mod table;
mod text;

pub(crate) use bytes::failure_remark;
pub(crate) use corrections::Corrections;
pub(crate) use medium::Medium;
pub(crate) use subject::{Shown, Subject};
pub(crate) use table::Table;
