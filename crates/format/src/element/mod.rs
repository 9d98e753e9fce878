//! Field elements in the notations of SageMath, Magma, GAP, MATLAB, NumPy and `galois`.

mod entry;
mod formula;
mod gap;
mod names;
mod seen;

pub(crate) use entry::Entry;
pub use entry::parse_element;
pub(crate) use formula::starts_scalar_call;
pub(crate) use names::{Generator, Origin, is_exact_type, is_hexadecimal, is_ordinary_word};
pub(crate) use seen::{Elements, Seen};
