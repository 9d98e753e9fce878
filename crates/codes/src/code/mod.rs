//! The [`Code`]: its parameters, its builder, and all that it does but decode.

mod base;
mod build;
mod builder;
mod channel;
mod definition;
mod dual;
mod encoding;
pub(crate) mod keys;
mod matrices;
mod parameters;
mod sizes;
mod words;

pub(crate) use base::{Base, InY};
pub use builder::CodeBuilder;
pub use channel::Channel;
pub use definition::Code;
pub(crate) use encoding::Encoding;
pub use parameters::CodeParameters;
pub(crate) use parameters::johnson_radius;
pub(crate) use sizes::{Alphabet, FULL_ROWS_LIMIT, LENGTH_LIMIT, Orientation, Sizes};
