//! Secret elements in memory, laid out for vectors.
//!
//! The loops over a whole list are out of line, since a copy for each call and width would swell the C library.

use std::array;

use subtle::{Choice, ConditionallySelectable};
use zeroize::Zeroize;

use crate::{element::Element, field::carryless::MAX_LANES};

/// Elements limb by limb: first limb 0 of each, then limb 1, and so on.
///
/// More than a vector of zeros follows the last element, and every kernel keeps them zero. So no loop has a partial
/// vector.
pub(crate) struct List<const W: usize> {
    limbs: Box<[u64]>,
    /// The first place in `limbs` that starts a cache line.
    start: usize,
    stride: usize,
    length: usize,
}

impl<const W: usize> List<W> {
    #[inline(never)]
    pub(crate) fn zeros(length: usize) -> Self {
        let stride = length.next_multiple_of(MAX_LANES) + MAX_LANES;
        let limbs: Box<[u64]> = vec![0; W * stride + MAX_LANES].into();
        let start = limbs.as_ptr().align_offset(size_of::<[u64; MAX_LANES]>()) % MAX_LANES;
        Self { limbs, start, stride, length }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// Slice j has limb j of every element, and of the zeros after them.
    #[inline(always)]
    pub(crate) fn planes(&self) -> [&[u64]; W] {
        array::from_fn(|j| &self.limbs[self.start + j * self.stride..][..self.stride])
    }

    #[inline(always)]
    pub(crate) fn planes_mut(&mut self) -> [&mut [u64]; W] {
        let mut rest = &mut self.limbs[self.start..];
        array::from_fn(|_| rest.split_off_mut(..self.stride).expect("there is a plane for each limb"))
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Element<W> {
        Element(array::from_fn(|j| self.limbs[self.place(index, j)]))
    }

    pub(crate) fn set(&mut self, index: usize, element: Element<W>) {
        for (j, limb) in element.0.into_iter().enumerate() {
            self.limbs[self.place(index, j)] = limb;
        }
    }

    #[inline(always)]
    fn place(&self, index: usize, limb: usize) -> usize {
        debug_assert!(index < self.length);
        self.start + limb * self.stride + index
    }

    /// Takes elements of `W` limbs each, without their bits from m up.
    #[inline(never)]
    pub(crate) fn read(&mut self, elements: &[u64], m: usize) {
        debug_assert_eq!(elements.len(), W * self.length);
        for (index, &(mut limbs)) in elements.as_chunks::<W>().0.iter().enumerate() {
            limbs[W - 1] &= u64::MAX >> (64 * W - m);
            self.set(index, Element(limbs));
        }
    }

    /// The inverse of [`List::read`].
    #[inline(never)]
    pub(crate) fn write(&self, elements: &mut [u64]) {
        debug_assert_eq!(elements.len(), W * self.length);
        for (index, limbs) in elements.as_chunks_mut::<W>().0.iter_mut().enumerate() {
            *limbs = self.get(index).0;
        }
    }

    /// The lists have the same length.
    pub(crate) fn assign(&mut self, other: &Self) {
        self.all_planes_mut().copy_from_slice(other.all_planes());
    }

    /// The lists have the same length.
    #[inline(never)]
    pub(crate) fn conditional_assign(&mut self, other: &Self, choice: Choice) {
        for (limb, other) in self.all_planes_mut().iter_mut().zip(other.all_planes()) {
            limb.conditional_assign(other, choice);
        }
    }

    fn all_planes(&self) -> &[u64] {
        &self.limbs[self.start..][..W * self.stride]
    }

    fn all_planes_mut(&mut self) -> &mut [u64] {
        &mut self.limbs[self.start..][..W * self.stride]
    }
}

/// A list as the low coefficients of a polynomial. The highest comes first, so that those below y^0 read as zero.
impl<const W: usize> List<W> {
    /// The index of the coefficient of y^power, or of the highest one if the list is shorter.
    pub(crate) fn index_of(&self, power: usize) -> usize {
        self.length.saturating_sub(power + 1)
    }

    pub(crate) fn coefficient(&self, power: usize) -> Element<W> {
        self.get(self.length - 1 - power)
    }

    pub(crate) fn set_constant(&mut self, constant: Element<W>) {
        self.set(self.length - 1, constant);
    }
}

impl<const W: usize> Zeroize for List<W> {
    #[inline(never)]
    fn zeroize(&mut self) {
        self.limbs.zeroize();
    }
}
