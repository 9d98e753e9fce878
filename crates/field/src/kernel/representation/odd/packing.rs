//! Digits modulo an odd p, side by side in limbs. Each has a spare bit, so that one integer addition adds
//! all digits of a limb.

use crate::{
    Elem,
    arch::{Lanes, as_limbs, as_limbs_mut},
    kernel::interface::{Addition, DigitLayout},
};

#[derive(Clone, Copy)]
pub(crate) struct Packing {
    pub(super) p: u64,
    pub(crate) degree: usize,
    /// The width of a digit's slot.
    pub(super) bits: u32,
    /// A one in every slot.
    ones: u64,
}

impl Packing {
    pub(crate) fn new(p: u64, degree: usize) -> Self {
        let bits = if p < 1 << 31 { p.ilog2() + 2 } else { 64 };
        let ones = (0..64 / bits).fold(0, |ones, slot| ones | 1 << (slot * bits));
        Self { p, degree, bits, ones }
    }

    pub(crate) fn limbs(&self) -> usize {
        self.degree.div_ceil(64 / self.bits as usize)
    }

    #[inline(always)]
    pub(super) fn mask(&self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    /// The limb and the shift of each digit in turn, without end.
    #[inline(always)]
    pub(super) fn places<const W: usize>(&self) -> impl Iterator<Item = (usize, u32)> {
        let (bits, mut limb, mut next) = (self.bits, 0, 0);
        std::iter::repeat_with(move || {
            if W > 1 && next + bits > 64 {
                (limb, next) = (limb + 1, 0);
            }
            next += bits;
            (limb, next - bits)
        })
    }

    /// The digits of the elements, one after the other.
    #[inline(never)]
    pub(super) fn digits<const W: usize>(&self, elements: &[Elem<W>]) -> Vec<u64> {
        let mut digits = vec![0; elements.len() * self.degree];
        self.unpack(elements, &mut digits, self.degree);
        digits
    }

    /// Takes p from every slot that has reached it.
    #[inline(always)]
    fn normalize(&self, limb: u64) -> u64 {
        let spare = self.bits - 1;
        // Adding 2^spare − p to a slot carries into its spare bit exactly if it holds p or more.
        let reached = (limb + ((1 << spare) - self.p) * self.ones) & (self.ones << spare);
        let their_digits = reached - (reached >> spare);
        limb - (their_digits & (self.p * self.ones))
    }

    /// Whether each limb has this many digits below p, and zeros above them.
    #[inline(always)]
    fn hold_digits(&self, mut limbs: impl Iterator<Item = u64>, digits: u32) -> bool {
        if self.bits == 64 {
            return limbs.all(|limb| limb < self.p.pow(digits));
        }
        let spare = self.bits - 1;
        let allowed = !(self.ones << spare) & !u64::MAX.unbounded_shl(digits * self.bits);
        // As in `normalize`, this carries into the spare bit of a slot that holds p or more.
        let offset = ((1 << spare) - self.p) * self.ones;
        let faults = |limb: u64| limb & !allowed | limb.wrapping_add(offset) & (self.ones << spare);
        limbs.fold(0, |any, limb| any | faults(limb)) == 0
    }

    #[inline(always)]
    fn sub_digits(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.p } else { 0 })
    }
}

impl<const W: usize> DigitLayout<W> for Packing {
    fn unpack(&self, elements: &[Elem<W>], digits: &mut [u64], stride: usize) {
        if (self.degree, stride) == (1, 1) {
            return digits[..elements.len()].copy_from_slice(as_limbs(elements));
        }
        for (element, digits) in elements.iter().zip(digits.chunks_mut(stride)) {
            for (digit, (limb, shift)) in digits[..self.degree].iter_mut().zip(self.places::<W>()) {
                *digit = element.0[limb] >> shift & self.mask();
            }
        }
    }

    fn pack(&self, digits: &[u64], stride: usize, count: usize, elements: &mut [Elem<W>]) {
        if (self.degree, stride, count) == (1, 1, 1) {
            let digits = &digits[..elements.len()];
            return as_limbs_mut(elements).copy_from_slice(digits);
        }
        for (element, digits) in elements.iter_mut().zip(digits.chunks(stride)) {
            *element = Elem::ZERO;
            for (digit, (limb, shift)) in digits[..count].iter().zip(self.places::<W>()) {
                element.0[limb] |= digit << shift;
            }
        }
    }

    fn are_valid(&self, elements: &[Elem<W>]) -> bool {
        let per_limb = (64 / self.bits) as usize;
        (0..W).all(|index| {
            let digits = self.degree.saturating_sub(index * per_limb).min(per_limb);
            self.hold_digits(elements.iter().map(|element| element.0[index]), digits as u32)
        })
    }
}

impl<const W: usize> Addition<W> for Packing {
    #[inline(always)]
    fn add(&self, mut a: Elem<W>, b: Elem<W>) -> Elem<W> {
        for (a, b) in a.0.iter_mut().zip(b.0) {
            *a = if self.bits < 64 { self.normalize(*a + b) } else { self.sub_digits(*a, self.p - b) };
        }
        a
    }

    #[inline(always)]
    fn sub(&self, mut a: Elem<W>, b: Elem<W>) -> Elem<W> {
        for (a, b) in a.0.iter_mut().zip(b.0) {
            *a = if self.bits < 64 {
                self.normalize(*a + (self.p * self.ones - b))
            } else {
                self.sub_digits(*a, b)
            };
        }
        a
    }

    /// This and `sub_each` stay out of line, so that all representations of a width share one copy.
    #[inline(never)]
    fn add_each(&self, lanes: impl Lanes, y: &mut [Elem<W>], x: &[Elem<W>]) {
        lanes.run(
            self,
            #[inline(always)]
            |packing| {
                for (y, &x) in y.iter_mut().zip(x) {
                    *y = packing.add(*y, x);
                }
            },
        );
    }

    #[inline(never)]
    fn sub_each(&self, lanes: impl Lanes, y: &mut [Elem<W>], x: &[Elem<W>]) {
        lanes.run(
            self,
            #[inline(always)]
            |packing| {
                for (y, &x) in y.iter_mut().zip(x) {
                    *y = packing.sub(*y, x);
                }
            },
        );
    }
}
