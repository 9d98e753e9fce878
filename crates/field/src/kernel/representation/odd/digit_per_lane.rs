//! GF(p^d) for odd p: polynomials in `a`, with one vector of lanes per digit.

use super::packing::Packing;
use crate::{
    Elem,
    arch::{Lanes, as_limbs, as_limbs_mut, call, load_limbs, store_limbs},
    kernel::{
        interface::Arithmetic,
        modular::{Combination, Residues, Vector},
    },
};

/// Up to this many digits, `MAX_DIGITS` is the degree itself and every loop unrolls.
const UNROLLED: usize = 5;

pub(crate) struct DigitPerLane<R, const W: usize, const MAX_DIGITS: usize> {
    residues: R,
    packing: Packing,
    /// a^d = Σ overflow_j·a^j, for j below `overflow_length`.
    overflow: [u64; MAX_DIGITS],
    overflow_length: usize,
    capacity: usize,
}

/// Writes the negatives of the coefficients below the leading one, and returns their number without leading zeros.
#[inline(never)]
fn negate_tail(modulus: &[u64], p: u64, negatives: &mut [u64]) -> usize {
    let tail = &modulus[..modulus.len() - 1];
    for (negative, c) in negatives.iter_mut().zip(tail) {
        *negative = (p - c) % p;
    }
    tail.iter().rposition(|&c| c != 0).map_or(0, |j| j + 1)
}

impl<R: Residues, const W: usize, const MAX_DIGITS: usize> DigitPerLane<R, W, MAX_DIGITS> {
    pub(crate) fn new(residues: R, packing: Packing, modulus: &[u64]) -> Self {
        let mut overflow = [0; MAX_DIGITS];
        let overflow_length = negate_tail(modulus, packing.p, &mut overflow);
        // A product puts up to d terms in a digit's sum, and so does the reduction.
        let capacity = residues.capacity() / packing.degree - 1;
        Self { residues, packing, overflow, overflow_length, capacity }
    }

    #[inline(always)]
    fn degree(&self) -> usize {
        if MAX_DIGITS <= UNROLLED { MAX_DIGITS } else { self.packing.degree.min(MAX_DIGITS) }
    }

    /// Runs a step in line if its loops unroll, and otherwise by a call.
    #[inline(always)]
    fn step(&self, step: impl FnOnce(&Self)) {
        if const { MAX_DIGITS <= UNROLLED } { step(self) } else { call(self.residues.lanes(), self, step) }
    }

    #[inline(always)]
    fn unpack(&self, limbs: [Vector<R>; W]) -> [Vector<R>; MAX_DIGITS] {
        if const { MAX_DIGITS == 1 } {
            return [limbs[0]; MAX_DIGITS];
        }
        let l = self.residues.lanes();
        let mut digits = [l.splat(0); MAX_DIGITS];
        self.step(
            #[inline(always)]
            |this| {
                for (digit, (limb, shift)) in
                    digits[..this.degree()].iter_mut().zip(this.packing.places::<W>())
                {
                    *digit = l.and(l.shift_right(limbs[limb], shift), l.splat(this.packing.mask()));
                }
            },
        );
        digits
    }

    #[inline(always)]
    fn pack(&self, sums: &[R::Sum], elements: &mut [Elem<W>]) {
        let l = self.residues.lanes();
        let mut limbs = [l.splat(0); W];
        for (&sum, (limb, shift)) in sums[..self.degree()].iter().zip(self.packing.places::<W>()) {
            limbs[limb] = l.xor(limbs[limb], l.shift_left(self.residues.reduce(sum), shift));
        }
        store_limbs(l, &limbs, elements);
    }

    /// sums += factor·constants
    #[inline(always)]
    fn add_multiple(&self, sums: &mut [R::Sum], factor: Vector<R>, constants: &[u64]) {
        for (sum, &constant) in sums.iter_mut().zip(constants) {
            *sum = self.residues.add_product(*sum, factor, self.residues.lanes().splat(constant));
        }
    }
}

impl<R: Residues, const W: usize, const MAX_DIGITS: usize> Arithmetic<W> for DigitPerLane<R, W, MAX_DIGITS> {
    const BINARY: bool = false;
    const LIGHT: bool = MAX_DIGITS <= UNROLLED;
    type Lanes = R::Lanes;
    type Layout = Packing;
    type Operand = [Vector<R>; MAX_DIGITS];
    /// Flattened, entry k is the coefficient of a^k.
    type Sum = [[R::Sum; MAX_DIGITS]; 2];
    /// The digits of the image of each a^i.
    type Map = Vec<u64>;

    #[inline(always)]
    fn lanes(&self) -> R::Lanes {
        self.residues.lanes()
    }

    #[inline(always)]
    fn layout(&self) -> &Packing {
        &self.packing
    }

    #[inline(always)]
    fn load(&self, elements: &[Elem<W>]) -> Self::Operand {
        let l = self.residues.lanes();
        let mut limbs = [l.splat(0); W];
        load_limbs(l, elements, &mut limbs);
        self.unpack(limbs)
    }

    #[inline(always)]
    fn splat(&self, element: Elem<W>) -> Self::Operand {
        let l = self.residues.lanes();
        let mut limbs = [l.splat(0); W];
        for (lanes, limb) in limbs.iter_mut().zip(element.0) {
            *lanes = l.splat(limb);
        }
        self.unpack(limbs)
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        [[self.residues.zero(); MAX_DIGITS]; 2]
    }

    #[inline(always)]
    fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand) {
        self.step(
            #[inline(always)]
            |this| {
                let (d, sum) = (this.degree(), sum.as_flattened_mut());
                for (i, &a) in a[..d].iter().enumerate() {
                    for (sum, &b) in sum[i..i + d].iter_mut().zip(b) {
                        *sum = this.residues.add_product(*sum, a, b);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn finish(&self, sum: &mut Self::Sum, elements: &mut [Elem<W>], accumulate: bool) {
        self.step(
            #[inline(always)]
            |this| {
                let (d, sum) = (this.degree(), sum.as_flattened_mut());
                let overflow =
                    &this.overflow[..if MAX_DIGITS <= UNROLLED { MAX_DIGITS } else { this.overflow_length }];
                for k in (d..2 * d - 1).rev() {
                    let leading = this.residues.reduce(sum[k]);
                    this.add_multiple(&mut sum[k - d..k], leading, overflow);
                }
                if accumulate {
                    for (sum, &digit) in sum[..d].iter_mut().zip(&this.load(elements)) {
                        *sum = this.residues.add(*sum, digit);
                    }
                }
                this.pack(sum, elements);
            },
        );
    }

    #[inline(always)]
    fn start_combination(
        &self,
        y: &mut [Elem<W>],
        factors: &[Elem<W>],
        rows: &[Elem<W>],
        stride: usize,
    ) -> usize {
        if const { MAX_DIGITS > 1 } {
            return 0;
        }
        let terms = Combination { factors: as_limbs(factors), rows: as_limbs(rows), stride };
        self.residues.start_combination(as_limbs_mut(y), terms)
    }

    fn map(&self, _: usize, images: &[Elem<W>]) -> Vec<u64> {
        self.packing.digits(images)
    }

    #[inline(always)]
    fn apply(&self, map: &Vec<u64>, elements: &mut [Elem<W>]) {
        let (d, mut sums) = (self.degree(), [self.residues.zero(); MAX_DIGITS]);
        for (i, &digit) in self.load(elements)[..d].iter().enumerate() {
            self.add_multiple(&mut sums, digit, &map[i * d..][..d]);
        }
        self.pack(&sums, elements);
    }
}
