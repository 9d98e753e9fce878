//! Decoding. Every decoder takes the same steps, and each step has a documented form:
//!
//! | Step | Here | For users |
//! |---|---|---|
//! | word → points | `points/` | [`Code::problem`](crate::Code::problem) |
//! | points → basis | `basis.rs` | `Problem::solve`, or [`Basis`](crate::interp::Basis) in place |
//! | basis → roots | `roots.rs` | [`PolyMatrix::roots`](crate::matrix::PolyMatrix::roots) |
//! | roots → message | `message/` | [`Code::message_from`](crate::Code::message_from) |
//!
//! `decoders/` puts them together for each kind of code, and `shortcuts/` makes the problem smaller for `auto`. The
//! other files are the methods of [`Code`](crate::Code) that users call, and the trait for their own
//! decoders.

mod answer;
mod basis;
mod builtin;
pub(crate) mod combined;
mod custom;
mod decoders;
mod estimate;
mod guarantee;
mod list;
mod message;
mod name;
pub(crate) mod points;
mod roots;
pub(crate) mod shortcuts;
mod syndrome;
mod unique;

pub use answer::Answer;
pub use builtin::Decoder;
pub use custom::{Decodable, Decode, DecodeError, Guess};
pub use decoders::StreamDecoder;
pub use guarantee::Guarantee;
pub use list::List;
pub use message::{Decoded, RootSpace};
pub use name::DecoderName;
pub use syndrome::ParityCheck;
