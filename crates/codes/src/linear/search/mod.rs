//! The minimum distance and the weight distribution.
//!
//! There are three ways to them: list the codewords (`codewords/`), list those of the dual code and apply the
//! MacWilliams identities (`moments.rs`), or list the supports (`supports/`). `plan.rs` estimates each, and
//! `distance.rs` and `distribution.rs` take the quickest.

mod codewords;
mod distance;
mod distribution;
mod lines;
mod moments;
mod monitor;
mod plan;
mod settings;
mod singleton;
mod supports;
#[cfg(test)]
mod tests;

pub use settings::Search;
