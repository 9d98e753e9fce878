//! What is simulated, and what comes of it.

mod counts;
mod interval;
mod task;

pub use counts::Counts;
pub use interval::clopper_pearson;
pub(crate) use task::FIRST_KINDS;
pub use task::{Row, Task};
