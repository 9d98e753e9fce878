#![doc = include_str!("../README.md")]

#[allow(unsafe_code)]
mod arch;
mod arithmetic;
mod construction;
#[doc(hidden)]
pub mod dynamic;
mod element;
mod error;
mod excerpt;
mod kernel;
mod linear;
mod operators;
mod power;
mod primes;
mod sampling;

pub use arch::Simd;
#[doc(hidden)]
pub use arch::WatchedAllocator;
pub use arithmetic::{AnyField, Field};
pub use construction::FieldBuilder;
#[doc(hidden)]
pub use construction::modulus::polynomial_text;
pub use element::Elem;
pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use excerpt::excerpt;
#[doc(hidden)]
pub use kernel::{BitImages, ByteMatrix, Direction, Montgomery, carryless, tiles};
#[doc(hidden)]
pub use linear::StoredMatrix;
pub use linear::{FixedMatrix, Matrix, Span, Subspace};
#[doc(hidden)]
pub use operators::matrix_text;
pub use operators::{FieldElement, FieldMatrix};
#[doc(hidden)]
pub use power::power;
#[doc(hidden)]
pub use primes::limb_inverse;
pub use rand_core;
pub use sampling::{Random, Scalars};
