#![doc = include_str!("../README.md")]

mod approximant;
mod columns;
mod degrees;
mod error;
mod kernel;
#[doc(hidden)]
pub mod leading;
mod matrix;
mod ops;
mod popov;
mod roots;
mod step;
#[doc(hidden)]
pub mod tableau;

pub use columns::ColumnWise;
pub use degrees::Pivot;
pub use error::Error;
pub use matrix::PolyMatrix;
pub use popov::Reduction;
pub use roots::Roots;
#[doc(hidden)]
pub use roots::Triangular;
pub use skewkit_poly::{self as poly, field};
