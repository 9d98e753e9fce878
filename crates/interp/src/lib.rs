#![doc = include_str!("../README.md")]

mod algorithm;
mod approximant;
mod error;
mod functionals;
mod incremental;
mod minpoly;
mod problem;
#[doc(hidden)]
pub mod table;
mod tree;

pub use algorithm::Algorithm;
pub use error::Error;
pub use functionals::{Functionals, interpolate};
pub use incremental::Interpolator;
pub use problem::Problem;
pub use skewkit_matrix::{self as matrix, field, poly};
