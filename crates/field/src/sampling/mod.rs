//! Randomness, and uniform elements and matrices. Stored simulations depend on every draw here.

mod draws;
mod random;

pub use draws::Scalars;
pub use random::Random;
