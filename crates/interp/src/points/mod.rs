//! Interpolation at evaluation points, for the skewkit crates. It is not part of the promised interface.
//!
//! Everything is in powers of y = x + b. Point i is (a_i; v_0i, …, v_si), with the functional
//! E_i(Q) = Σ_l Q_l(v_li)_(a_i).

mod approximant;
mod conditions;
mod knh;
mod minpoly;
mod solution;
mod solve;

pub(crate) use conditions::Points;
pub(crate) use knh::Evaluations;
pub use knh::leading_coefficients;
pub use solution::has_nearest_degrees;
pub(crate) use solution::{Solution, monic_basis};
pub use solve::recursion_threshold;
pub(crate) use solve::solve;
