#![doc = include_str!("../README.md")]

mod derivation;
mod display;
mod embedding;
#[doc(hidden)]
pub mod engine;
mod error;
mod euclid;
mod evaluation;
mod factor;
mod linearized;
mod norm;
mod ops;
mod poly;
mod ring;
mod roots;
#[doc(hidden)]
pub mod threads;

pub use embedding::Embedding;
pub use error::Error;
pub use factor::Factorization;
pub use linearized::Linearized;
#[doc(hidden)]
pub use poly::DEGREE_LIMIT;
pub use poly::SkewPoly;
pub use ring::SkewRing;
pub use skewkit_field as field;
