//! Fields with the width erased, for the skewkit crates. It is not part of the promised interface.
//!
//! [`with_field!`](crate::with_field) compiles its body at each width. Code that should be compiled only once, such as
//! a parser, sees a [`DynField`] instead, and holds elements as their [`Integers`].

mod field;
mod integers;

pub use field::{DynElem, DynField, WIDEST, resized};
pub use integers::{Integers, is_at_most};
