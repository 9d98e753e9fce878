//! Linear algebra over F and over GF(q).

mod bases;
mod echelon;
mod matrix;
mod span;

pub use matrix::Matrix;
pub use span::Span;
