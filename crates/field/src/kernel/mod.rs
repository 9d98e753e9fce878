//! Arithmetic modulo a polynomial over GF(p), behind one dispatch.
//!
//! A representation (`binary`, `small`, `odd`, `logarithms`) says how to sum products on a vector of elements;
//! `loops` builds every slice kernel from that; `select` picks among them.

mod binary;
mod bit_rank;
mod byte_rows;
mod bytes;
pub mod carryless;
mod combination;
mod frobenius;
mod interface;
mod logarithms;
mod loops;
mod montgomery;
mod odd;
mod packing;
mod planes;
mod residues;
mod select;
mod slots;
mod small;
pub mod tiles;

pub(crate) use bit_rank::{BitRank, bit_rank};
pub(crate) use byte_rows::{ByteKernels, STRIP_BYTES, Strip};
pub(crate) use combination::combines_in_parts;
pub use interface::Direction;
pub(crate) use interface::{Kernels, fold_conjugates, pow, variable};
pub use montgomery::Montgomery;
pub(crate) use planes::PackedRows;
pub(crate) use select::{Dispatch, byte_kernels, direct, pack_rows, words_per_element};
