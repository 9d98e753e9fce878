//! GF(2^d) in vector registers, for `skewkit-ct`. This is the part of the arithmetic in which no branch or address
//! depends on an element: there are no logarithms, and no tables for σ.
//!
//! Everything here is generic or inline, and so is all that it calls. One call into this crate's own object file would
//! make a C program link all of that file, with the kernels of every field and the Conway table.

use std::hint::black_box;

use super::polynomial::{Binary, BinaryModulus};
use crate::{
    Simd,
    arch::{CarrylessLanes, IntegerLanes, OnLanes},
    kernel::interface::Arithmetic,
};
pub use crate::{arch::MAX_LANES, kernel::interface::fold_conjugates};

/// Arithmetic on [`Vectors::LANES`] elements of `W` limbs at a time. It reaches full speed only when inlined into
/// [`Vectors::run`].
pub trait Vectors<const W: usize>: Send + Sync + 'static {
    /// The elements in a vector: a power of two up to [`MAX_LANES`].
    const LANES: usize;
    /// A register with one limb of each element.
    type Word: Copy;
    /// Products that are not yet reduced.
    type Sum;

    /// Calls `work` from a function that is compiled with the instruction set.
    fn run<R>(&self, work: impl FnOnce(&Self) -> R) -> R;

    /// The first `LANES` limbs of the slice.
    fn read(&self, limbs: &[u64]) -> Self::Word;
    /// The inverse of [`Vectors::read`].
    fn write(&self, vector: Self::Word, limbs: &mut [u64]);
    /// The same limb in every lane.
    fn splat(&self, limb: u64) -> Self::Word;
    /// Bit by bit.
    fn xor(&self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// Bit by bit.
    fn and(&self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// All ones in the lanes that are zero, and zero in the others.
    fn zero_mask(&self, a: Self::Word) -> Self::Word;

    /// The sum of no products.
    fn empty_sum(&self) -> Self::Sum;
    /// Adds a·b.
    fn add_product(&self, sum: &mut Self::Sum, a: &[Self::Word; W], b: &[Self::Word; W]);
    /// Adds a².
    fn add_square(&self, sum: &mut Self::Sum, a: &[Self::Word; W]);
    /// The sum as elements.
    fn reduce(&self, sum: &Self::Sum) -> [Self::Word; W];
}

/// Work that is written once for every back end.
pub trait OnVectors<const W: usize> {
    /// What the work gives.
    type Output;

    /// Does the work.
    fn on(self, vectors: impl Vectors<W>) -> Self::Output;
}

/// Gives `work` the arithmetic modulo a polynomial over GF(2), low degree first, whose residues take `W` limbs.
/// Returns `None` if the processor lacks the back end.
pub fn with_vectors<const W: usize, T: OnVectors<W>>(
    modulus: &[u64],
    simd: Simd,
    work: T,
) -> Option<T::Output> {
    assert_eq!((modulus.len() - 1).div_ceil(64), W, "every limb is in use");
    Some(simd.detect()?.run(Modulo { modulus: BinaryModulus::new(modulus), work }))
}

struct Modulo<T, const W: usize> {
    modulus: BinaryModulus<W>,
    work: T,
}

impl<T: OnVectors<W>, const W: usize> OnLanes for Modulo<T, W> {
    type Output = T::Output;

    fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(self, vector: V, _: S, _: I) -> T::Output {
        self.work.on(Binary::<V, W, W>::new(vector, self.modulus))
    }
}

impl<L: CarrylessLanes, const W: usize> Vectors<W> for Binary<L, W, W> {
    const LANES: usize = L::COUNT;
    type Word = L::Vector;
    type Sum = <Self as Arithmetic<W>>::Sum;

    #[inline(always)]
    fn run<R>(&self, work: impl FnOnce(&Self) -> R) -> R {
        self.lanes.run(self, work)
    }

    #[inline(always)]
    fn read(&self, limbs: &[u64]) -> L::Vector {
        self.lanes.read(limbs)
    }

    #[inline(always)]
    fn write(&self, vector: L::Vector, limbs: &mut [u64]) {
        self.lanes.write(vector, limbs);
    }

    #[inline(always)]
    fn splat(&self, limb: u64) -> L::Vector {
        self.lanes.splat(limb)
    }

    #[inline(always)]
    fn xor(&self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.xor(a, b)
    }

    #[inline(always)]
    fn and(&self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.and(a, b)
    }

    /// A compiler that knew it for a mask could turn its uses into branches, or into masked loads.
    #[inline(always)]
    fn zero_mask(&self, a: L::Vector) -> L::Vector {
        black_box(self.lanes.zero_mask(a))
    }

    #[inline(always)]
    fn empty_sum(&self) -> Self::Sum {
        self.zero()
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &[L::Vector; W], b: &[L::Vector; W]) {
        Arithmetic::add_product(self, sum, a, b);
    }

    #[inline(always)]
    fn add_square(&self, sum: &mut Self::Sum, a: &[L::Vector; W]) {
        Arithmetic::add_square(self, sum, a);
    }

    #[inline(always)]
    fn reduce(&self, sum: &Self::Sum) -> [L::Vector; W] {
        let mut limbs = [self.lanes.splat(0); W];
        self.step(
            #[inline(always)]
            |this| limbs = this.remainder(sum.as_flattened()),
        );
        limbs
    }
}
