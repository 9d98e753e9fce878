//! Files of messages and words. `records` cuts a file, `rows` reads a record, and `items` makes words of the rows.

mod calls;
mod items;
mod reader;
mod records;
pub(crate) mod rows;
pub(crate) mod shape;
mod titles;

pub use reader::Reader;
