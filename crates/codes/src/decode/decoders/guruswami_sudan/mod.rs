//! Guruswami–Sudan list decoding of Reed–Solomon codes.

mod candidates;
mod multiplicities;

pub(super) use candidates::{Orders, candidates};
