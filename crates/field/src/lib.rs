#![doc = include_str!("../README.md")]

mod any;
#[allow(unsafe_code)]
mod arch;
mod bases;
mod builder;
mod conjugacy;
mod echelon;
mod element;
mod error;
mod field;
mod integer;
mod kernel;
mod matrix;
mod modulus;
mod primes;
mod random;
mod slices;
mod span;

pub use any::AnyField;
pub use arch::Simd;
pub use builder::FieldBuilder;
pub use element::Elem;
pub use error::Error;
pub use field::Field;
pub use matrix::Matrix;
#[doc(hidden)]
pub use modulus::polynomial_text;
pub use random::{Random, Scalars};
pub use span::Span;
