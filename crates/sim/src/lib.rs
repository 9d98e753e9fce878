#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod chart;
mod counts;
mod error;
mod experiment;
mod interval;
mod merge;
mod plot;
mod run;
mod store;
mod task;

pub use counts::Counts;
pub use error::Error;
pub use experiment::Experiment;
pub use interval::clopper_pearson;
pub use merge::{Merged, Point};
pub use plot::Plot;
pub use run::{Goal, Run};
pub use skewkit_format::{self as format, codes};
pub use store::{Note, ResultFile};
pub use task::{Decoder, Row, Task};
