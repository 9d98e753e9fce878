#![doc = include_str!("../README.md")]

mod description;
mod element;
mod error;
mod read;
mod scan;
mod stated;
mod write;

pub use description::{Description, Summary};
#[doc(hidden)]
pub use description::{LINEAR_FAMILY, parse_family};
pub use element::parse_element;
#[doc(hidden)]
pub use error::file_name;
pub use error::{Error, ErrorKind, Note, Place};
pub use read::{Input, Reader};
#[doc(hidden)]
pub use scan::{number::parse_count, spreadsheet::is_spreadsheet_error};
pub use skewkit_codes as codes;
#[doc(hidden)]
pub use write::{DynWriter, bytes, json};
pub use write::{Notation, Writer};
