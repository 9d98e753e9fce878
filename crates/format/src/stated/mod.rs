//! What a text says about its field.

mod field;
pub(crate) mod modulus;

pub(crate) use field::{MATLAB_MODULI, OurField};
