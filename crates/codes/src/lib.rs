#![doc = include_str!("../README.md")]

mod bytes;
mod channel;
mod code;
mod decode;
#[doc(hidden)]
pub mod dynamic;
mod error;
mod family;
mod linear;
mod metric;
mod variant;
mod word;

pub use bytes::{ByteOptions, ByteOutput, CorrectedBlock, DecodedBytes, LastBlock, OnFailure};
pub use channel::{Noise, NoiseKind};
#[doc(hidden)]
pub use code::CodeParameters;
pub use code::{Channel, Code, CodeBuilder, keys::Key};
#[doc(hidden)]
pub use decode::Guarantee;
pub use decode::{Answer, Decoded, Decoder, List, ParityCheck, RootSpace, StreamDecoder};
pub use decode::{Decodable, Decode, DecodeError, DecoderName, Guess};
pub use error::{Error, Refusal};
pub use family::Family;
pub use linear::{LinearChannel, LinearCode, Search};
pub use num_bigint::BigUint;
pub use skewkit_interp::{self as interp, Algorithm, field, matrix, poly};
pub use word::{ColumnErasure, Message, RowErasure, Word};
