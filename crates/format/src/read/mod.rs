//! Files of messages and words. `text`, `hex` and `bytes` each find the rows of the matrices in a file, and `items`
//! makes words of the rows. In text, `records` cuts the file and `rows` reads a record. `dump` turns a dump back into
//! bytes.

mod bytes;
mod calls;
mod dump;
mod filling;
mod hex;
mod input;
mod items;
mod plain_line;
mod reader;
mod records;
pub(crate) mod rows;
pub(crate) mod shape;
mod table;
mod text;
mod titles;
mod wanted;

pub use input::Input;
pub use reader::Reader;
