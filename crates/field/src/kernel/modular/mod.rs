//! Integers modulo an odd prime p.
//!
//! - `residues` sums products and reduces them once, for the digits of GF(p^d).
//! - `montgomery` is Montgomery's reduction for any p below 2^64.
//! - `combination` uses it for long linear combinations modulo a large p.
//! - `tiles` multiplies integer matrices, for the transforms of `skewkit-poly`.

mod combination;
mod montgomery;
mod residues;
pub mod tiles;

pub(super) use combination::Combination;
pub(crate) use combination::combines_in_parts;
pub use montgomery::Montgomery;
pub(super) use residues::{Narrow, Residues, Vector, Wide, narrow_capacity};
