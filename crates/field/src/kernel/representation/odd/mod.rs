//! GF(p^d) for odd p. Two ways to multiply share one way to store and add.
//!
//! - `packing` stores the digits side by side, and adds them.
//! - `digit_per_lane` multiplies for any p, with one digit in each lane of a vector.
//! - `slotted` multiplies for a small p, with several digits in each lane. `slots` has its integer arithmetic.

mod digit_per_lane;
mod packing;
mod slots;
mod slotted;

pub(crate) use digit_per_lane::DigitPerLane;
pub(crate) use packing::Packing;
pub(crate) use slots::SLOTTED_PRIME_BOUND;
pub(crate) use slotted::{ANY_LIMBS, Slotted};
