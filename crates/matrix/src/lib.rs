#![doc = include_str!("../README.md")]

mod approximant;
mod columns;
mod degrees;
mod error;
mod kernel;
mod matrix;
mod popov;
mod step;
#[doc(hidden)]
pub mod tableau;
#[doc(hidden)]
pub mod tops;

pub use columns::ColumnWise;
pub use degrees::Pivot;
pub use error::Error;
pub use matrix::PolyMatrix;
pub use popov::Reduction;
pub use skewkit_poly::{self as poly, field};
