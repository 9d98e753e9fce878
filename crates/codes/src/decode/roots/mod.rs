//! Root finding: the messages f, with deg f_j < k_j, for which given rows have Q_0 + Σ Q_j·f_j = 0.
//!
//! A row of the interpolation basis vanishes on every message that agrees with more points than the row's weighted
//! degree.

mod bivariate;
mod candidates;
mod folded;
mod interleaved;
mod space;
mod sparse;
mod unique;

pub(crate) use bivariate::bivariate_roots;
pub(crate) use candidates::{Candidates, MOST_CANDIDATES, Root};
pub(crate) use folded::folded_roots;
pub(crate) use interleaved::{has_nearest_degrees, leading_root, nearest_root, root_space, vanishing_rows};
pub use space::RootSpace;
pub(crate) use unique::unique_root;
