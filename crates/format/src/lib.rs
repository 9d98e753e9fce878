#![doc = include_str!("../README.md")]

mod cursor;
mod description;
mod element;
mod error;
mod escapes;
mod modulus;
mod number;
mod pairs;
mod read;
mod source;
mod stated;
mod write;

pub use description::{Description, Summary};
pub use element::parse_element;
pub use error::{Error, ErrorKind, Note, Place};
#[doc(hidden)]
pub use number::parse_count;
pub use read::Reader;
pub use skewkit_codes as codes;
pub use write::{Notation, Writer};
