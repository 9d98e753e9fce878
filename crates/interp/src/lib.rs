#![doc = include_str!("../README.md")]

mod algorithm;
mod basis;
mod error;
mod general;
mod incremental;
#[doc(hidden)]
pub mod points;
mod problem;

pub use algorithm::Algorithm;
pub use basis::Basis;
pub use error::Error;
pub use general::{Functionals, Table, interpolate};
pub use incremental::Interpolator;
pub use problem::Problem;
pub use skewkit_matrix::{self as matrix, field, poly};
