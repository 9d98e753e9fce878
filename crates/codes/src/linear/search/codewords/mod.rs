//! Lists one codeword from each line through zero, and counts their weights.
//!
//! The code is written over the prime field, where a weight is a sum of ranks of small matrices of digits. Hundreds of
//! codewords then go through one elimination side by side, each in a lane of the processor's vectors.

mod bits;
mod digits;
mod expansion;
mod listing;

pub(super) use listing::{distribution, effort, least_weight_or};
