#![doc = include_str!("../README.md")]

mod builder;
mod channel;
mod code;
mod decode;
mod encode;
mod error;
mod family;
mod layout;
mod linear;
mod metric;
mod radius;
mod roots;
mod word;

pub use builder::CodeBuilder;
pub use channel::{Channel, Noise};
pub use code::Code;
pub use decode::{Decoded, List, StreamDecoder};
#[doc(hidden)]
pub use decode::{Outlook, Search};
pub use error::Error;
pub use family::Family;
pub use roots::RootSpace;
pub use skewkit_interp::{self as interp, Algorithm, field, matrix, poly};
pub use word::{ColumnErasure, Message, RowErasure, Word};
