//! The nearest codeword of an interleaved word, by whichever reduction suits the shape of the code. All of them succeed
//! and fail on exactly the words on which the interpolation at every point does.

mod choice;
mod hamming;
mod low_rate;
mod recurrence;
mod row_basis;
mod system;

pub(crate) use choice::nearest;
pub(crate) use hamming::{Correction, correct};
