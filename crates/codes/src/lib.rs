#![doc = include_str!("../README.md")]

mod base;
mod builder;
mod channel;
mod code;
mod decoder;
#[doc(hidden)]
pub mod dynamic;
mod error;
mod family;
mod keys;
mod nearest;
mod roots;
mod tables;
mod variant;
mod word;

pub use builder::CodeBuilder;
pub use channel::{Noise, NoiseKind};
#[doc(hidden)]
pub use code::Outline;
pub use code::{Channel, Code};
#[doc(hidden)]
pub use decoder::Outlook;
pub use decoder::{Answer, Decoded, Decoder, List, ParityCheck, StreamDecoder};
pub use error::{Error, Refusal};
pub use family::Family;
pub use keys::Key;
pub use roots::RootSpace;
pub use skewkit_interp::{self as interp, Algorithm, field, matrix, poly};
pub use word::{ColumnErasure, Message, RowErasure, Word};
