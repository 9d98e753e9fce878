//! roots → message. The roots are tested against the word, and written in the code's encoding.

mod candidates;
mod decoded;
mod polynomials;
mod space;

pub(crate) use candidates::{Candidates, MOST_CANDIDATES};
pub use decoded::Decoded;
pub use space::RootSpace;
