//! A decoder for each kind of equation. They call only what the crates document, and the code's own encoder.

mod choice;
mod folded;
mod guruswami_sudan;
mod horizontal;
pub(super) mod interleaved;
mod stream;

pub(super) use choice::{nearest, root_space};
pub(super) use guruswami_sudan::{Orders, list_candidates};
pub use stream::StreamDecoder;
