#![doc = include_str!("../README.md")]

mod any;
#[allow(unsafe_code)]
mod arch;
mod arithmetic;
mod construction;
mod element;
mod error;
mod kernel;
mod linear;
mod primes;
mod sampling;

pub use any::AnyField;
pub use arch::Simd;
pub use arithmetic::Field;
pub use construction::FieldBuilder;
#[doc(hidden)]
pub use construction::modulus::polynomial_text;
pub use element::Elem;
pub use error::{Error, ErrorKind};
pub use linear::{Matrix, Span};
pub use rand_core;
pub use sampling::{Random, Scalars};
