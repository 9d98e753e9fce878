//! What is simulated, and what comes of it.

mod counts;
mod digest;
mod interval;
mod linear;
mod task;

pub use counts::Counts;
pub use interval::clopper_pearson;
pub(crate) use linear::{describe_linear, linear_title};
pub(crate) use task::FIRST_KINDS;
pub use task::{Row, Task};
