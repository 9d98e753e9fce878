//! The instruction sets, and the only `unsafe` code of the workspace.
//!
//! Each one is a zero-sized token that exists only if the processor has its features, and that implements
//! [`Lanes`]. `simd` lists the back ends, and says which tokens each is made of.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod lanes;
mod lookup;
#[cfg(target_arch = "x86_64")]
mod pclmul;
mod portable;
mod simd;

pub(crate) use lanes::{BitMap, CarrylessLanes, IntegerLanes, Lanes, MAX_LANES};
pub(crate) use portable::Portable;
pub use simd::Simd;
pub(crate) use simd::{OnLanes, Token};
