//! Linear algebra over F and over GF(q).

mod bases;
mod echelon;
mod elimination;
mod entrywise;
mod fixed;
mod matrix;
mod product;
mod rank;
mod span;
mod stored;
mod subspace;

pub use fixed::FixedMatrix;
pub use matrix::Matrix;
pub use span::Span;
pub use stored::StoredMatrix;
pub use subspace::Subspace;
