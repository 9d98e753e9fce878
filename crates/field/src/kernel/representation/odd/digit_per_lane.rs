//! GF(p^d) for odd p: polynomials in `a`, with one vector of lanes per digit.

use super::packing::Packing;
use crate::{
    Elem,
    arch::{Lanes, as_words, as_words_mut, call, load_words, splat_words, store_words},
    kernel::{
        interface::Arithmetic,
        modular::{Combination, Residues, Word},
    },
};

/// Up to this many digits, `ROOM` is the degree itself and every loop unrolls.
const UNROLLED: usize = 5;

pub(crate) struct DigitPerLane<R, const W: usize, const ROOM: usize> {
    residues: R,
    packing: Packing,
    /// a^d = Σ overflow_j·a^j, for j below `overflow_length`.
    overflow: [u64; ROOM],
    overflow_length: usize,
    capacity: usize,
}

/// Writes the negatives of the coefficients below the leading one, and returns their number without zeros on top.
#[inline(never)]
fn negate_tail(modulus: &[u64], p: u64, negatives: &mut [u64]) -> usize {
    let tail = &modulus[..modulus.len() - 1];
    for (negative, c) in negatives.iter_mut().zip(tail) {
        *negative = (p - c) % p;
    }
    tail.iter().rposition(|&c| c != 0).map_or(0, |j| j + 1)
}

impl<R: Residues, const W: usize, const ROOM: usize> DigitPerLane<R, W, ROOM> {
    pub(crate) fn new(residues: R, packing: Packing, modulus: &[u64]) -> Self {
        let mut overflow = [0; ROOM];
        let overflow_length = negate_tail(modulus, packing.p, &mut overflow);
        // A product puts up to d terms in a digit's sum, and so does the reduction.
        let capacity = residues.capacity() / packing.degree - 1;
        Self { residues, packing, overflow, overflow_length, capacity }
    }

    #[inline(always)]
    fn degree(&self) -> usize {
        if ROOM <= UNROLLED { ROOM } else { self.packing.degree.min(ROOM) }
    }

    /// Runs a step in line if its loops unroll, and otherwise by a call.
    #[inline(always)]
    fn step(&self, step: impl FnOnce(&Self)) {
        if const { ROOM <= UNROLLED } { step(self) } else { call(self.residues.lanes(), self, step) }
    }

    #[inline(always)]
    fn unpack(&self, words: [Word<R>; W]) -> [Word<R>; ROOM] {
        if const { ROOM == 1 } {
            return [words[0]; ROOM];
        }
        let l = self.residues.lanes();
        let mut digits = [l.splat(0); ROOM];
        self.step(
            #[inline(always)]
            |this| {
                for (digit, (word, shift)) in
                    digits[..this.degree()].iter_mut().zip(this.packing.places::<W>())
                {
                    *digit = l.and(l.shift_right(words[word], shift), l.splat(this.packing.mask()));
                }
            },
        );
        digits
    }

    #[inline(always)]
    fn pack(&self, sums: &[R::Sum], elements: &mut [Elem<W>]) {
        let l = self.residues.lanes();
        let mut words = [l.splat(0); W];
        for (&sum, (word, shift)) in sums[..self.degree()].iter().zip(self.packing.places::<W>()) {
            words[word] = l.xor(words[word], l.shift_left(self.residues.reduce(sum), shift));
        }
        store_words(l, &words, elements);
    }

    /// sums += factor·constants
    #[inline(always)]
    fn add_multiple(&self, sums: &mut [R::Sum], factor: Word<R>, constants: &[u64]) {
        for (sum, &constant) in sums.iter_mut().zip(constants) {
            *sum = self.residues.add_product(*sum, factor, self.residues.lanes().splat(constant));
        }
    }
}

impl<R: Residues, const W: usize, const ROOM: usize> Arithmetic<W> for DigitPerLane<R, W, ROOM> {
    const BINARY: bool = false;
    const LIGHT: bool = ROOM <= UNROLLED;
    type Lanes = R::Lanes;
    type Layout = Packing;
    type Operand = [Word<R>; ROOM];
    /// Flattened, entry k is the coefficient of a^k.
    type Sum = [[R::Sum; ROOM]; 2];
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
        let mut words = [l.splat(0); W];
        load_words(l, elements, &mut words);
        self.unpack(words)
    }

    #[inline(always)]
    fn splat(&self, element: Elem<W>) -> Self::Operand {
        self.unpack(splat_words(self.residues.lanes(), element))
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        [[self.residues.zero(); ROOM]; 2]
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
                let overflow = &this.overflow[..if ROOM <= UNROLLED { ROOM } else { this.overflow_length }];
                for k in (d..2 * d - 1).rev() {
                    let top = this.residues.reduce(sum[k]);
                    this.add_multiple(&mut sum[k - d..k], top, overflow);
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
        if const { ROOM > 1 } {
            return 0;
        }
        let terms = Combination { factors: as_words(factors), rows: as_words(rows), stride };
        self.residues.start_combination(as_words_mut(y), terms)
    }

    fn map(&self, _: usize, images: &[Elem<W>]) -> Vec<u64> {
        self.packing.digits(images)
    }

    #[inline(always)]
    fn apply(&self, map: &Vec<u64>, elements: &mut [Elem<W>]) {
        let (d, mut sums) = (self.degree(), [self.residues.zero(); ROOM]);
        for (i, &digit) in self.load(elements)[..d].iter().enumerate() {
            self.add_multiple(&mut sums, digit, &map[i * d..][..d]);
        }
        self.pack(&sums, elements);
    }
}
