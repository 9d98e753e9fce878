//! From q, m and a modulus to a field.

mod builder;
pub(crate) mod modulus;

pub use builder::FieldBuilder;
