//! The [`LinearCode`]: any subspace of F^n, in the sum-rank metric.

mod channel;
mod definition;
mod words;

pub use channel::LinearChannel;
pub use definition::LinearCode;
