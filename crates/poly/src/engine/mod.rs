//! Arithmetic in F[y; σ] on bare coefficient lists, low degree first, for the skewkit crates. It is not part of
//! the promised interface.
//!
//! A ring with δ(c) = b·(σ(c) − c) is this one too, by y = x + b, so nothing here knows of derivations. The
//! fast algorithms all rest on z = y^m being central: a shift by a multiple of m commutes with everything.

mod classes;
mod coefficients;
mod context;
mod cutoffs;
mod divide;
mod euclid;
mod evaluate;
mod grid;
mod newton;
mod product;

pub use classes::{Class, gray_steps};
pub use coefficients::{
    Coefficients, every_nth, interleaved, longest, part, shifted, significant, slices, spread, trim, trimmed,
    window,
};
pub use context::{Engine, Side};
pub use cutoffs::Cutoffs;
pub use divide::Divisor;
pub use euclid::Cofactors;
pub use evaluate::progression_ratio;
pub use grid::{Grid, View};
pub use newton::Newton;
