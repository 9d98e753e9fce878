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
mod limbs;
mod lookup;
#[cfg(target_arch = "x86_64")]
mod multiply;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
#[cfg(target_arch = "x86_64")]
mod pclmul;
mod portable;
mod prefetch;
mod simd;

pub use allocator::WatchedAllocator;
pub use lanes::MAX_LANES;
pub(crate) use lanes::{
    BitMap, ByteLanes, CarrylessLanes, IntegerLanes, Lanes, call, load_limbs, store_limbs,
};
pub(crate) use limbs::{as_limbs, as_limbs_mut};
pub(crate) use portable::Portable;
pub(crate) use prefetch::prefetch;
pub use simd::Simd;
pub(crate) use simd::{OnBytes, OnLanes, Token};
