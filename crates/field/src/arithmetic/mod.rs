//! The field, and what it does with elements and slices of them.

mod any;
mod conjugacy;
mod field;
mod integer;
mod order;
mod slices;

pub use any::AnyField;
pub use field::Field;
pub(crate) use field::Tower;
pub(crate) use integer::divide;
