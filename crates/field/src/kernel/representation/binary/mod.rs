//! GF(2^d) by carry-less products.
//!
//! - `polynomial` multiplies and reduces.
//! - `carryless` offers that arithmetic to the constant-time decoder.

pub mod carryless;
mod polynomial;

pub(crate) use polynomial::{Binary, BinaryModulus};
