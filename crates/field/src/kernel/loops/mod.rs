//! From a representation's arithmetic on one vector to the kernels on whole slices.
//!
//! - `slices` has the loops, written once for every representation and instruction set.
//! - `frobenius` caches the linear maps that they apply for powers of the Frobenius automorphism.

mod frobenius;
mod slices;

pub(super) use slices::Loops;
