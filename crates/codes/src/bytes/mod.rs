//! Streams of blocks over a field of up to 256 elements: a byte for each symbol, and each block column by column.

mod blocks;
mod coding;
mod options;

pub use blocks::fits_in_bytes;
pub use coding::{CorrectedBlock, DecodedBytes};
pub use options::{ByteOptions, ByteOutput, LastBlock, OnFailure};
