//! GF(p^d) for a small odd p and any but the least degrees, on the words of `slots`.

use std::ops::Range;

use super::{
    packing::Packing,
    slots::{LinearMap, Slots, Sums},
};
use crate::{
    Elem,
    arch::{IntegerLanes, call, load_words, splat_words, store_words},
    kernel::interface::Arithmetic,
};

/// Each word of an element spreads into at most this many words of slots.
const SPREAD: usize = 4;

/// In place of the words of slots in an element, if they are not a constant.
pub(crate) const ANY_WORDS: usize = 0;

pub(crate) struct Slotted<L, const W: usize, const SLOTS: usize, const WORDS: usize> {
    lanes: L,
    packing: Packing,
    slots: Slots<L, SLOTS>,
    /// The words of a product that do not lie wholly below a^d.
    high_words: Range<usize>,
    /// Takes those to their remainder.
    remainders: LinearMap,
}

pub(crate) struct Sum<Word, const W: usize> {
    words: [[Word; W]; 2 * SPREAD],
    rounds_left: u32,
}

/// The digits of a^i for each i from `first` ≤ d up to 2d − 2.
fn powers_of_variable(modulus: &[u64], p: u64, first: usize) -> Vec<u64> {
    let degree = modulus.len() - 1;
    let mut power = vec![0; degree + 1];
    power[first] = 1;
    let mut powers = Vec::with_capacity((2 * degree - 1 - first) * degree);
    for _ in first..2 * degree - 1 {
        let multiple = p - power[degree];
        for (digit, &c) in power.iter_mut().zip(modulus) {
            *digit = (*digit + multiple * c) % p;
        }
        powers.extend_from_slice(&power[..degree]);
        power.rotate_right(1);
    }
    powers
}

impl<L: IntegerLanes, const W: usize, const SLOTS: usize, const WORDS: usize> Slotted<L, W, SLOTS, WORDS> {
    pub(crate) fn new(lanes: L, packing: Packing, modulus: &[u64]) -> Self {
        let slots = Slots::new(lanes, packing);
        assert!(slots.words() <= SPREAD * W && [ANY_WORDS, slots.words()].contains(&WORDS));
        let high_words = packing.degree / SLOTS..(2 * packing.degree - 1).div_ceil(SLOTS);
        let remainders = slots.linear_map(&powers_of_variable(modulus, packing.p, high_words.start * SLOTS));
        Self { lanes, packing, slots, high_words, remainders }
    }

    /// Runs a step in line if its loops unroll, and otherwise by a call.
    #[inline(always)]
    fn step(&self, step: impl FnOnce(&Self)) {
        if const { WORDS == ANY_WORDS } { call(self.lanes, self, step) } else { step(self) }
    }

    #[inline(always)]
    fn words(&self) -> usize {
        if WORDS == ANY_WORDS { self.slots.words() } else { WORDS }
    }

    #[inline(always)]
    fn used<'a>(&self, operand: &'a [[L::Word; W]; SPREAD]) -> &'a [L::Word] {
        &operand.as_flattened()[..self.words()]
    }

    #[inline(always)]
    fn zeros(&self) -> [[L::Word; W]; SPREAD] {
        [[self.lanes.splat(0); W]; SPREAD]
    }

    /// The operand whose packed digits `packed` gives.
    #[inline(always)]
    fn spread(&self, packed: impl FnOnce(L) -> [L::Word; W]) -> [[L::Word; W]; SPREAD] {
        let mut operand = self.zeros();
        self.step(
            #[inline(always)]
            |this| this.slots.spread(&packed(this.lanes), &mut operand.as_flattened_mut()[..this.words()]),
        );
        operand
    }

    #[inline(always)]
    fn gather(&self, words: &[L::Word], elements: &mut [Elem<W>]) {
        let mut packed = [self.lanes.splat(0); W];
        self.slots.gather(words, &mut packed);
        store_words(self.lanes, &packed, elements);
    }
}

impl<L: IntegerLanes, const W: usize, const SLOTS: usize, const WORDS: usize> Arithmetic<W>
    for Slotted<L, W, SLOTS, WORDS>
{
    const BINARY: bool = false;
    const LIGHT: bool = false;
    type Lanes = L;
    type Layout = Packing;
    type Operand = [[L::Word; W]; SPREAD];
    type Sum = Sum<L::Word, W>;
    type Map = LinearMap;

    #[inline(always)]
    fn lanes(&self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn layout(&self) -> &Packing {
        &self.packing
    }

    #[inline(always)]
    fn load(&self, elements: &[Elem<W>]) -> Self::Operand {
        self.spread(
            #[inline(always)]
            |lanes| {
                let mut packed = [lanes.splat(0); W];
                load_words(lanes, elements, &mut packed);
                packed
            },
        )
    }

    #[inline(always)]
    fn splat(&self, element: Elem<W>) -> Self::Operand {
        self.spread(
            #[inline(always)]
            |lanes| splat_words(lanes, element),
        )
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        Sum { words: [[self.lanes.splat(0); W]; 2 * SPREAD], rounds_left: self.slots.rounds() }
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand) {
        self.step(
            #[inline(always)]
            |this| {
                let words = &mut sum.words.as_flattened_mut()[..2 * this.words()];
                let mut sums = Sums { words, rounds_left: &mut sum.rounds_left };
                this.slots.add_product(&mut sums, this.used(a), this.used(b));
            },
        );
    }

    #[inline(always)]
    fn finish(&self, sum: &mut Self::Sum, elements: &mut [Elem<W>], accumulate: bool) {
        self.step(
            #[inline(always)]
            |this| {
                let n = this.words();
                let (words, upper) = sum.words.as_flattened_mut().split_at_mut(n);
                let mut sums = Sums { words, rounds_left: &mut sum.rounds_left };
                let Range { start, end } = this.high_words;
                for place in n - 1..2 * n {
                    if place < start || place >= end {
                        continue;
                    }
                    let word = match place.checked_sub(n) {
                        Some(above) => upper[above],
                        // It reaches from below a^d to above it, and goes through the map as a whole.
                        None => std::mem::replace(&mut sums.words[place], this.lanes.splat(0)),
                    };
                    this.slots.add_image(&mut sums, &this.remainders, place - start, word);
                }
                if accumulate {
                    this.slots.add(&mut sums, this.used(&this.load(elements)));
                }
                this.gather(sums.words, elements);
            },
        );
    }

    fn map(&self, _: usize, images: &[Elem<W>]) -> LinearMap {
        self.slots.linear_map(&self.packing.digits(images))
    }

    #[inline(always)]
    fn apply(&self, map: &LinearMap, elements: &mut [Elem<W>]) {
        let (mut image, mut rounds_left) = (self.zeros(), self.slots.rounds());
        let words = &mut image.as_flattened_mut()[..self.words()];
        let mut sums = Sums { words, rounds_left: &mut rounds_left };
        for (index, &word) in self.used(&self.load(elements)).iter().enumerate() {
            self.slots.add_image(&mut sums, map, index, word);
        }
        self.gather(sums.words, elements);
    }
}
