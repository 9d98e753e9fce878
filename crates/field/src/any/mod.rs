//! Fields whose width is known only at run time.

mod field;

pub use field::AnyField;
