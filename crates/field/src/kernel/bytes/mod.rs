//! Binary fields whose elements fit in one or two bytes.
//!
//! - `tables` looks up single products, inverses and conjugates.
//! - `products` writes the product by an element as maps on bytes, which the next two apply to whole vectors.
//! - `rows` combines rows of bytes, for elimination.
//! - `planes` multiplies vectors by a fixed matrix of bytes.
//! - `streams` multiplies a fixed matrix by long rows of bytes.

mod planes;
mod products;
mod rows;
mod streams;
mod tables;

pub(super) use planes::Pack;
pub(crate) use planes::PackedRows;
pub(crate) use rows::{ByteChunk, ByteKernels, CHUNK_BYTES};
pub use streams::{BitImages, ByteMatrix};
pub(super) use tables::ByteTables;
