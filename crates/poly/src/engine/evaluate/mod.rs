//! Evaluation at many points: `operator` for skew polynomials, on top of `multipoint` for ordinary ones.

mod chirp;
mod horner;
mod multipoint;
mod operator;
mod tree;

pub use chirp::progression_ratio;
