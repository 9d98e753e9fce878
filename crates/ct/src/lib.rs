#![doc = include_str!("../README.md")]

mod codec;
mod division;
mod element;
mod error;
mod gabidulin;
mod interpolation;
mod inverse;
mod kernels;
mod list;
mod rank;
mod registers;
mod sizes;
#[doc(hidden)]
pub mod widths;

pub use error::Error;
pub use gabidulin::Gabidulin;
pub use skewkit_field as field;
pub use subtle;
