//! The instruction sets, and the only `unsafe` code of the Rust libraries.
//!
//! Each one is a zero-sized token that exists only if the processor has its features, and that implements
//! [`Lanes`]. `simd` lists the back ends, and says which tokens each is made of.

// A new operation must not hide in a block that has its safety comment already.
#![warn(clippy::multiple_unsafe_ops_per_block)]

mod allocator;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod intrinsic;
mod lanes;
mod lookup;
#[cfg(target_arch = "x86_64")]
mod multiply;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
#[cfg(target_arch = "x86_64")]
mod pclmul;
mod portable;
mod simd;
mod words;

pub use allocator::WatchedAllocator;
pub use lanes::MAX_LANES;
pub(crate) use lanes::{
    BitMap, ByteLanes, CarrylessLanes, IntegerLanes, Lanes, call, load_words, splat_words, store_words,
};
pub(crate) use portable::Portable;
pub use simd::Simd;
pub(crate) use simd::{OnBytes, OnLanes, Token};
pub(crate) use words::{as_words, as_words_mut};
