//! Result files. Nothing is written to one before all of it has been read.

mod column;
mod contents;
mod encoding;
mod file;
mod layout;
mod lock;
mod merge;
mod row;

pub(crate) use file::check_label;
pub use file::{Note, ResultFile};
pub use merge::{Merged, Point};
