//! Root finding: the polynomials that the rows of a matrix send to zero.
//!
//! Each kind of equation has a file: `linear` for Q_0 + Σ Q_j·f_j, `folded` for one f in every column, and `bivariate`
//! for Σ Q_l·f^l.

mod bivariate;
mod division;
mod folded;
mod linear;
mod space;
mod sparse;
mod triangular;

pub use space::Roots;
pub use triangular::Triangular;
