//! The paper's algorithms as printed, for any functionals.

mod functionals;
mod interpolate;
mod step;
mod tree;

pub use functionals::Functionals;
pub(crate) use interpolate::check_weights;
pub use interpolate::interpolate;
