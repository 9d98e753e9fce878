//! The algebra with the width erased, as `skewkit_codes::dynamic` has it for codes. Only Python needs these traits, so
//! they stand here, where the command does not compile them.
//!
//! A value is made once, through `with_field!`. From then on the bindings see a trait object, and are compiled once.
//! What turns one value into another of its kind is a variant of that kind's `Operation`.

pub(crate) mod embedding;
pub(crate) mod functionals;
pub(crate) mod matrix;
mod operand;
pub(crate) mod poly;
pub(crate) mod poly_matrix;
pub(crate) mod problem;
pub(crate) mod ring;
pub(crate) mod roots;
pub(crate) mod steps;
pub(crate) mod subspace;
