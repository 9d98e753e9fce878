#![doc = include_str!("../README.md")]

mod drawing;
mod error;
mod records;
mod running;
mod store;

pub use drawing::Plot;
#[doc(hidden)]
pub use drawing::chart;
pub use error::Error;
pub use records::{Counts, Row, Task, clopper_pearson};
pub use running::{Experiment, Goal, Run};
pub use skewkit_format::{
    self as format, codes,
    codes::{Decode, DecodeError, Decoder, Guess},
};
pub use store::{Merged, Note, Point, ResultFile};
