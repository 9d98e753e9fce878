//! The parameters of a code, by name. The builder, descriptions, the command's help and Python all follow one table.

mod settings;
mod table;

pub use settings::Value;
pub(crate) use settings::{Choices, Lists, Settings};
pub use table::{Form, Key};
