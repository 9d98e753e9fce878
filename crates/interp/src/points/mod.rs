//! Interpolation at evaluation points, for the skewkit crates. It is not part of the promised interface.
//!
//! Everything is in powers of y = x + b. Point i is (a_i; v_0i, …, v_si), with the functional
//! E_i(Q) = Σ_l Q_l(v_li)_(a_i).

mod approximant;
mod basis;
mod knh;
mod minpoly;
mod solve;
mod table;

pub use basis::Basis;
pub(crate) use knh::Evaluations;
pub use knh::solve_tops;
pub use solve::{recursion_threshold, solve};
pub use table::Points;
