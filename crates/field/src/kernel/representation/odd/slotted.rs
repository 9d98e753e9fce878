//! GF(p^d) for a small odd p and d ≥ 5, with the digits spread into the slots of `slots`.

use std::ops::Range;

use super::{
    packing::Packing,
    slots::{LinearMap, Slots, Sums},
};
use crate::{
    Elem,
    arch::{IntegerLanes, call, load_limbs, store_limbs},
    kernel::interface::Arithmetic,
};

/// Each limb of an element spreads into at most this many limbs of slots.
const SPREAD: usize = 4;

/// The value of `LIMBS` when the number of limbs of slots is known only at run time.
pub(crate) const ANY_LIMBS: usize = 0;

pub(crate) struct Slotted<L, const W: usize, const SLOTS: usize, const LIMBS: usize> {
    lanes: L,
    packing: Packing,
    slots: Slots<L, SLOTS>,
    /// The limbs of a product that do not lie wholly below a^d.
    high_limbs: Range<usize>,
    /// Takes those limbs to their remainder, of degree below d.
    remainders: LinearMap,
}

pub(crate) struct Sum<Vector, const W: usize> {
    limbs: [[Vector; W]; 2 * SPREAD],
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

impl<L: IntegerLanes, const W: usize, const SLOTS: usize, const LIMBS: usize> Slotted<L, W, SLOTS, LIMBS> {
    pub(crate) fn new(lanes: L, packing: Packing, modulus: &[u64]) -> Self {
        let slots = Slots::new(lanes, packing);
        assert!(slots.limbs() <= SPREAD * W && [ANY_LIMBS, slots.limbs()].contains(&LIMBS));
        let high_limbs = packing.degree / SLOTS..(2 * packing.degree - 1).div_ceil(SLOTS);
        let remainders = slots.linear_map(&powers_of_variable(modulus, packing.p, high_limbs.start * SLOTS));
        Self { lanes, packing, slots, high_limbs, remainders }
    }

    /// Runs a step in line if its loops unroll, and otherwise by a call.
    #[inline(always)]
    fn step(&self, step: impl FnOnce(&Self)) {
        if const { LIMBS == ANY_LIMBS } { call(self.lanes, self, step) } else { step(self) }
    }

    #[inline(always)]
    fn limbs(&self) -> usize {
        if LIMBS == ANY_LIMBS { self.slots.limbs() } else { LIMBS }
    }

    #[inline(always)]
    fn used<'a>(&self, operand: &'a [[L::Vector; W]; SPREAD]) -> &'a [L::Vector] {
        &operand.as_flattened()[..self.limbs()]
    }

    #[inline(always)]
    fn zeros(&self) -> [[L::Vector; W]; SPREAD] {
        [[self.lanes.splat(0); W]; SPREAD]
    }

    /// Gives each packed digit its slot in the operand.
    #[inline(always)]
    fn spread(&self, packed: &[L::Vector; W], operand: &mut [[L::Vector; W]; SPREAD]) {
        self.slots.spread(packed, &mut operand.as_flattened_mut()[..self.limbs()]);
    }

    #[inline(always)]
    fn gather(&self, limbs: &[L::Vector], elements: &mut [Elem<W>]) {
        let mut packed = [self.lanes.splat(0); W];
        self.slots.gather(limbs, &mut packed);
        store_limbs(self.lanes, &packed, elements);
    }
}

impl<L: IntegerLanes, const W: usize, const SLOTS: usize, const LIMBS: usize> Arithmetic<W>
    for Slotted<L, W, SLOTS, LIMBS>
{
    const BINARY: bool = false;
    const LIGHT: bool = false;
    type Lanes = L;
    type Layout = Packing;
    type Operand = [[L::Vector; W]; SPREAD];
    type Sum = Sum<L::Vector, W>;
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
        let mut operand = self.zeros();
        self.step(
            #[inline(always)]
            |this| {
                let mut packed = [this.lanes.splat(0); W];
                load_limbs(this.lanes, elements, &mut packed);
                this.spread(&packed, &mut operand);
            },
        );
        operand
    }

    #[inline(always)]
    fn splat(&self, element: Elem<W>) -> Self::Operand {
        let mut operand = self.zeros();
        self.step(
            #[inline(always)]
            |this| {
                let mut packed = [this.lanes.splat(0); W];
                for (lanes, limb) in packed.iter_mut().zip(element.0) {
                    *lanes = this.lanes.splat(limb);
                }
                this.spread(&packed, &mut operand);
            },
        );
        operand
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        Sum { limbs: [[self.lanes.splat(0); W]; 2 * SPREAD], rounds_left: self.slots.rounds() }
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand) {
        self.step(
            #[inline(always)]
            |this| {
                let limbs = &mut sum.limbs.as_flattened_mut()[..2 * this.limbs()];
                let mut sums = Sums { limbs, rounds_left: &mut sum.rounds_left };
                this.slots.add_product(&mut sums, this.used(a), this.used(b));
            },
        );
    }

    #[inline(always)]
    fn finish(&self, sum: &mut Self::Sum, elements: &mut [Elem<W>], accumulate: bool) {
        self.step(
            #[inline(always)]
            |this| {
                let n = this.limbs();
                let (limbs, upper) = sum.limbs.as_flattened_mut().split_at_mut(n);
                let mut sums = Sums { limbs, rounds_left: &mut sum.rounds_left };
                let Range { start, end } = this.high_limbs;
                for place in n - 1..2 * n {
                    if place < start || place >= end {
                        continue;
                    }
                    let limb = match place.checked_sub(n) {
                        Some(above) => upper[above],
                        // It reaches from below a^d to above it, and goes through the map as a whole.
                        None => std::mem::replace(&mut sums.limbs[place], this.lanes.splat(0)),
                    };
                    this.slots.add_image(&mut sums, &this.remainders, place - start, limb);
                }
                if accumulate {
                    this.slots.add(&mut sums, this.used(&this.load(elements)));
                }
                this.gather(sums.limbs, elements);
            },
        );
    }

    fn map(&self, _: usize, images: &[Elem<W>]) -> LinearMap {
        self.slots.linear_map(&self.packing.digits(images))
    }

    #[inline(always)]
    fn apply(&self, map: &LinearMap, elements: &mut [Elem<W>]) {
        let (mut image, mut rounds_left) = (self.zeros(), self.slots.rounds());
        let limbs = &mut image.as_flattened_mut()[..self.limbs()];
        let mut sums = Sums { limbs, rounds_left: &mut rounds_left };
        for (index, &limb) in self.used(&self.load(elements)).iter().enumerate() {
            self.slots.add_image(&mut sums, map, index, limb);
        }
        self.gather(sums.limbs, elements);
    }
}
