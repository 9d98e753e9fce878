//! Elements and matrices that carry their field, so that they can have operators.
//!
//! `macros` derives each operator from its checked form, here and in the other skewkit crates.

mod element;
mod macros;
mod matrix;

pub use element::FieldElement;
pub use matrix::{FieldMatrix, matrix_text};
