//! Trials, and how many of them to run.

mod experiment;
mod goal;
mod run;
mod trials;

pub use experiment::Experiment;
pub use goal::Goal;
pub use run::Run;
