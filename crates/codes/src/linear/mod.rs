//! The [`LinearCode`]: any subspace of F^n, in the sum-rank metric.

mod channel;
mod conversion;
mod definition;
mod operations;
mod search;
mod words;

pub use channel::LinearChannel;
pub use definition::LinearCode;
pub use search::Search;
