//! Root finding: the messages f, with deg f_j < k_j, for which given rows have Q_0 + Σ Q_j·f_j = 0.

mod bivariate;
mod folded;
mod space;
mod sparse;
mod unique;

pub(crate) use bivariate::bivariate_roots;
pub(crate) use folded::folded_roots;
pub use space::RootSpace;
pub(crate) use space::interleaved_roots;
pub(crate) use unique::unique_root;
