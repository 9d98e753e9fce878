//! Syndrome decoding of codes with m = 1: Berlekamp–Massey for the positions, and Forney's formula for the values.

mod berlekamp_massey;
mod correction;
mod table;

pub(crate) use correction::{Correction, correct};
pub(crate) use table::SyndromeTable;
