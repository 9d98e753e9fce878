//! The [`Code`]: a base and a variant, and all that it does but decode.

mod build;
mod channel;
mod definition;
mod dual;
mod linear;
mod outline;
mod words;

pub use channel::Channel;
pub use definition::Code;
pub use outline::Outline;
pub(crate) use outline::johnson_radius;
