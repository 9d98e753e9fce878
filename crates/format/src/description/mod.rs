//! Descriptions of codes and of interpolation problems.

mod code;
mod field;
mod keys;
mod problem;
mod summary;
mod values;

pub use code::parse_family;
pub use keys::{Description, LINEAR_FAMILY};
pub use summary::Summary;
