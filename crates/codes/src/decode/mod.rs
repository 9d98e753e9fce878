//! The decoders. Each takes the same steps: word → points → basis → roots → message.

mod answer;
mod builtin;
mod decoded;
mod guarantee;
mod guruswami_sudan;
mod list;
pub(crate) mod points;
pub(crate) mod roots;
pub(crate) mod shortcuts;
mod stream;
mod syndrome;
mod unique;

pub use answer::Answer;
pub use builtin::Decoder;
pub use decoded::Decoded;
pub use guarantee::Guarantee;
pub use list::List;
pub use roots::RootSpace;
pub use stream::StreamDecoder;
pub use syndrome::ParityCheck;
