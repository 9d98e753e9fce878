//! What the kernels do to one vector of elements. It is all inlined, and has loops in place of closures, which would be
//! compiled without the instruction set.

use std::{iter::StepBy, ops::Range};

use crate::{
    element::Element,
    field::carryless::{MAX_LANES, Vectors},
};

pub(crate) trait Registers<const W: usize>: Vectors<W> {
    /// Where the vectors start that cover these indices. Some elements on either side may come along.
    #[inline(always)]
    fn cover(&self, indices: Range<usize>) -> StepBy<Range<usize>> {
        (indices.start - indices.start % Self::LANES..indices.end).step_by(Self::LANES)
    }

    #[inline(always)]
    fn load(&self, planes: &[impl AsRef<[u64]>; W], index: usize) -> [Self::Word; W] {
        let mut vector = [self.splat(0); W];
        for (limb, plane) in vector.iter_mut().zip(planes) {
            *limb = self.read(&plane.as_ref()[index..index + Self::LANES]);
        }
        vector
    }

    #[inline(always)]
    fn store(&self, vector: [Self::Word; W], planes: &mut [&mut [u64]; W], index: usize) {
        for (limb, plane) in vector.into_iter().zip(planes) {
            self.write(limb, &mut plane[index..index + Self::LANES]);
        }
    }

    /// The element in every lane.
    #[inline(always)]
    fn repeat(&self, element: &Element<W>) -> [Self::Word; W] {
        let mut vector = [self.splat(0); W];
        for (lanes, &limb) in vector.iter_mut().zip(&element.0) {
            *lanes = self.splat(limb);
        }
        vector
    }

    /// The sum of the first `count` lanes.
    #[inline(always)]
    fn sum_of_lanes(&self, vector: [Self::Word; W], count: usize) -> Element<W> {
        let mut sum = Element::ZERO;
        for (limb, word) in sum.0.iter_mut().zip(vector) {
            let mut lanes = [0; MAX_LANES];
            self.write(word, &mut lanes);
            *limb = lanes[..count].iter().fold(0, |sum, lane| sum ^ lane);
        }
        sum
    }

    #[inline(always)]
    fn add(&self, mut a: [Self::Word; W], b: [Self::Word; W]) -> [Self::Word; W] {
        for j in 0..W {
            a[j] = self.xor(a[j], b[j]);
        }
        a
    }

    /// Itself where the mask is all ones, and zero where it is zero.
    #[inline(always)]
    fn masked(&self, mut vector: [Self::Word; W], mask: Self::Word) -> [Self::Word; W] {
        for limb in &mut vector {
            *limb = self.and(*limb, mask);
        }
        vector
    }

    /// A vector of each list, exchanged if the mask is all ones.
    #[inline(always)]
    fn load_swapped(
        &self,
        lists: &[[&mut [u64]; W]; 2],
        index: usize,
        mask: Self::Word,
    ) -> [[Self::Word; W]; 2] {
        let first = self.load(&lists[0], index);
        let second = self.load(&lists[1], index);
        let difference = self.masked(self.add(first, second), mask);
        [self.add(first, difference), self.add(second, difference)]
    }

    #[inline(always)]
    fn multiply(&self, a: &[Self::Word; W], b: &[Self::Word; W]) -> [Self::Word; W] {
        let mut sum = self.empty_sum();
        self.add_product(&mut sum, a, b);
        self.reduce(&sum)
    }

    #[inline(always)]
    fn square(&self, a: &[Self::Word; W]) -> [Self::Word; W] {
        let mut sum = self.empty_sum();
        self.add_square(&mut sum, a);
        self.reduce(&sum)
    }
}

impl<V: Vectors<W>, const W: usize> Registers<W> for V {}
