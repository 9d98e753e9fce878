//! Results as JSON, or in a notation that pastes back into its tool and into [`Reader`](crate::Reader).

#[doc(hidden)]
pub mod bytes;
mod cells;
pub(crate) mod decimal;
#[doc(hidden)]
pub mod json;
mod notation;
mod text;
mod writer;

pub use notation::Notation;
pub use text::DynWriter;
pub use writer::Writer;
