//! The ways to store an element and to sum products. Each implements `Arithmetic`.
//!
//! - `binary`: GF(2^d), by carry-less products.
//! - `odd`: GF(p^d) for odd p, by integer products of digits.
//! - `logarithms`: fields of up to 2^16 elements, by tables.

mod binary;
mod logarithms;
mod odd;

pub use binary::carryless;
pub(super) use binary::{Binary, BinaryModulus};
pub(super) use logarithms::Logarithms;
pub(super) use odd::{ANY_LIMBS, DigitPerLane, Packing, SLOTTED_PRIME_BOUND, Slotted};
