//! The paper's algorithms as printed, for any functionals; and the fast step, for those that come as a table.

mod choice;
mod functionals;
mod interpolate;
mod progress;
mod step;
mod table;
mod tree;
mod weights;

pub use functionals::Functionals;
pub use interpolate::interpolate;
pub use table::Table;
pub(crate) use tree::by_tree;
pub(crate) use weights::check_weights;
