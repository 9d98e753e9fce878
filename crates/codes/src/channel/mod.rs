//! The kinds of noise, and channels that draw uniformly among all errors of an exact weight.
//!
//! Stored simulations depend on every draw here, and on their order.

mod additive;
mod noise;
mod operator;
mod split;
mod transmit;

pub(crate) use additive::{Additive, error_splitter};
pub use noise::{Noise, NoiseKind};
pub(crate) use operator::Operator;
pub(crate) use split::Splitter;
pub(crate) use transmit::Transmit;
