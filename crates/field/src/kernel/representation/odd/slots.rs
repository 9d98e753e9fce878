//! Polynomials over GF(p) for a small odd p, with several digits in each lane: eight bytes for p = 3, and otherwise
//! four quarters. One integer product of two 32-bit halves is then a whole product of short polynomials.
//!
//! Digits are reduced as late as their slots allow. A *round* adds to each slot one product for each slot of a limb.

use super::packing::Packing;
use crate::arch::IntegerLanes;

/// From this p on, one round would overflow a 16-bit slot.
pub(crate) const SLOTTED_PRIME_BOUND: u64 = 128;

/// The digits of one limb of slots, as they lie in an element. The last of them may be in its next limb.
#[derive(Clone, Copy)]
struct Source {
    limb: usize,
    shift: u32,
    /// The bits of digits in that limb from the shift on.
    available: u32,
}

/// Sums of products, and how many more rounds they can take.
pub(super) struct Sums<'a, Vector> {
    pub(super) limbs: &'a mut [Vector],
    pub(super) rounds_left: &'a mut u32,
}

/// A GF(p)-linear map: for each limb of the argument and each of the image, what every slot contributes.
pub(crate) struct LinearMap(Vec<u64>);

/// Arithmetic with `SLOTS` digits in a limb.
pub(super) struct Slots<L, const SLOTS: usize> {
    lanes: L,
    packing: Packing,
    /// ⌊2^16/p⌋
    reciprocal: u16,
    sources: Vec<Source>,
    /// The bits of digits in runs of 1, 2, 4 and 8, where each run starts at its slot.
    runs: [u64; 4],
    rounds: u32,
}

/// The bits of a packed digit for p = 3. As a constant, it makes the shifts and masks constants too.
const TERNARY_BITS: u32 = 3;

/// For p = 3, [`Slots::shrink`] leaves up to 30 in a byte, and a round adds eight products of up to 4.
const ROUNDS_IN_A_BYTE: u32 = (255 - 30) / (8 * 4);

impl<L: IntegerLanes, const SLOTS: usize> Slots<L, SLOTS> {
    const BITS: u32 = 64 / SLOTS as u32;
    const LEVELS: usize = SLOTS.ilog2() as usize;

    pub(super) fn new(lanes: L, packing: Packing) -> Self {
        let Packing { p, degree, bits, .. } = packing;
        assert!(p < SLOTTED_PRIME_BOUND && (SLOTS == 4 || p == 3 && bits == TERNARY_BITS));
        let per_limb = 64 / bits as usize;
        let source = |digit: usize| {
            let place = digit % per_limb;
            Source {
                limb: digit / per_limb,
                shift: place as u32 * bits,
                available: (per_limb - place) as u32 * bits,
            }
        };
        let rounds = (u64::from(u16::MAX) - (p - 1)) / (4 * (p - 1) * (p - 1));
        Self {
            lanes,
            packing,
            reciprocal: ((1 << 16) / p) as u16,
            sources: (0..degree).step_by(SLOTS).map(source).collect(),
            runs: Self::runs_for(bits),
            rounds: rounds as u32,
        }
    }

    const fn runs_for(bits: u32) -> [u64; 4] {
        let mut runs = [0; 4];
        let mut level = 0;
        while level <= Self::LEVELS {
            let mut slot = 0;
            while slot < SLOTS {
                runs[level] |= u64::MAX >> (64 - (bits << level)) << (slot as u32 * Self::BITS);
                slot += 1 << level;
            }
            level += 1;
        }
        runs
    }

    #[inline(always)]
    fn run(&self, level: usize) -> L::Vector {
        self.lanes.splat(if SLOTS == 8 {
            (const { Self::runs_for(TERNARY_BITS) })[level]
        } else {
            self.runs[level]
        })
    }

    /// How many rounds the slots can take after [`Slots::shrink`].
    #[inline(always)]
    pub(super) fn rounds(&self) -> u32 {
        if SLOTS == 8 { ROUNDS_IN_A_BYTE } else { self.rounds }
    }

    /// The limbs of slots in an element.
    #[inline(always)]
    pub(super) fn limbs(&self) -> usize {
        self.sources.len()
    }

    /// The map that sends digit i to the polynomial with the i-th run of `degree` digits.
    pub(super) fn linear_map(&self, images: &[u64]) -> LinearMap {
        let (degree, limbs) = (self.packing.degree, self.limbs());
        let mut entries = vec![0; (images.len() / degree).div_ceil(SLOTS) * limbs * SLOTS];
        for (i, image) in images.chunks(degree).enumerate() {
            for (j, &digit) in image.iter().enumerate() {
                let place = (i / SLOTS * limbs + j / SLOTS) * SLOTS + i % SLOTS;
                entries[place] |= digit << ((j % SLOTS) as u32 * Self::BITS);
            }
        }
        LinearMap(entries)
    }

    /// How far the upper half of a run of this level moves, from its packed place to its slot.
    #[inline(always)]
    fn gap(&self, level: usize) -> u32 {
        let packed_bits = if SLOTS == 8 { TERNARY_BITS } else { self.packing.bits };
        (Self::BITS - packed_bits) << level
    }

    /// Gives each digit of the packed limbs its slot.
    #[inline(always)]
    pub(super) fn spread(&self, packed: &[L::Vector], limbs: &mut [L::Vector]) {
        let l = self.lanes;
        let sources = &self.sources[..limbs.len()];
        for (limb, source) in limbs.iter_mut().zip(sources) {
            let first = source.limb.min(packed.len() - 1);
            let mut digits = l.shift_right(packed[first], source.shift);
            if let Some(&next) = packed.get(first + 1) {
                digits = l.xor(digits, l.shift_left(next, source.available));
            }
            digits = l.and(digits, self.run(Self::LEVELS));
            for level in (0..Self::LEVELS).rev() {
                let both_places = l.xor(digits, l.shift_left(digits, self.gap(level)));
                digits = l.and(both_places, self.run(level));
            }
            *limb = digits;
        }
    }

    /// Reduces the slots, and puts their digits into packed limbs that start as zero.
    #[inline(always)]
    pub(super) fn gather(&self, limbs: &[L::Vector], packed: &mut [L::Vector]) {
        let l = self.lanes;
        for (&limb, source) in limbs.iter().zip(&self.sources[..limbs.len()]) {
            let first = source.limb.min(packed.len() - 1);
            let mut digits = self.reduce(limb);
            for level in 0..Self::LEVELS {
                let both_places = l.xor(digits, l.shift_right(digits, self.gap(level)));
                digits = l.and(both_places, self.run(level + 1));
            }
            if let Some(next) = packed.get_mut(first + 1) {
                let overflow = l.shift_right(digits, source.available);
                *next = l.xor(*next, overflow);
                digits = l.xor(digits, l.shift_left(overflow, source.available));
            }
            packed[first] = l.xor(packed[first], l.shift_left(digits, source.shift));
        }
    }

    /// Each slot modulo p.
    #[inline(always)]
    fn reduce(&self, limb: L::Vector) -> L::Vector {
        let l = self.lanes;
        let p = self.packing.p as u16;
        if SLOTS == 4 {
            return l.reduce_quarters(limb, p, self.reciprocal);
        }
        let low_bytes = l.splat(0x00ff_00ff_00ff_00ff);
        let even = l.reduce_quarters(l.and(limb, low_bytes), p, self.reciprocal);
        let odd = l.reduce_quarters(l.and(l.shift_right(limb, 8), low_bytes), p, self.reciprocal);
        l.xor(even, l.shift_left(odd, 8))
    }

    /// Makes each slot small, and keeps its residue.
    #[inline(always)]
    fn shrink(&self, limb: L::Vector) -> L::Vector {
        if SLOTS == 4 {
            return self.reduce(limb);
        }
        // 16 = 1 modulo 3
        let (l, nibbles) = (self.lanes, self.lanes.splat(0x0f0f_0f0f_0f0f_0f0f));
        l.add(l.and(limb, nibbles), l.and(l.shift_right(limb, 4), nibbles))
    }

    #[inline(always)]
    fn start_round(&self, sums: &mut Sums<'_, L::Vector>) {
        if *sums.rounds_left == 0 {
            for limb in sums.limbs.iter_mut() {
                *limb = self.shrink(*limb);
            }
            *sums.rounds_left = self.rounds();
        }
        *sums.rounds_left -= 1;
    }

    /// sums += a
    #[inline(always)]
    pub(super) fn add(&self, sums: &mut Sums<'_, L::Vector>, a: &[L::Vector]) {
        self.start_round(sums);
        for (sum, &a) in sums.limbs.iter_mut().zip(a) {
            *sum = self.lanes.add(*sum, a);
        }
    }

    /// sums += a·b, in a round for each limb of a.
    #[inline(always)]
    pub(super) fn add_product(&self, sums: &mut Sums<'_, L::Vector>, a: &[L::Vector], b: &[L::Vector]) {
        let l = self.lanes;
        for (i, &a_low) in a.iter().enumerate() {
            self.start_round(sums);
            let a_high = l.shift_right(a_low, 32);
            let row = &mut sums.limbs[i..=i + b.len()];
            let mut carry = l.splat(0);
            for (sum, &b_low) in row.iter_mut().zip(b) {
                let b_high = l.shift_right(b_low, 32);
                let middle = l.add(l.mul32(a_low, b_high), l.mul32(a_high, b_low));
                let low = l.add(l.mul32(a_low, b_low), l.shift_left(middle, 32));
                *sum = l.add(l.add(*sum, carry), low);
                carry = l.add(l.mul32(a_high, b_high), l.shift_right(middle, 32));
            }
            row[b.len()] = l.add(row[b.len()], carry);
        }
    }

    /// sums += the image of limb `index` of an argument, in one round. Its slots need not be reduced.
    #[inline(always)]
    pub(super) fn add_image(
        &self,
        sums: &mut Sums<'_, L::Vector>,
        map: &LinearMap,
        index: usize,
        limb: L::Vector,
    ) {
        let l = self.lanes;
        self.start_round(sums);
        let digits = self.reduce(limb);
        let mut factors = [digits; SLOTS];
        for (slot, factor) in factors.iter_mut().enumerate() {
            *factor = l.byte_as_factor(digits, slot * 8 / SLOTS);
        }
        let entries = &map.0.as_chunks::<SLOTS>().0[index * sums.limbs.len()..][..sums.limbs.len()];
        for (sum, images) in sums.limbs.iter_mut().zip(entries) {
            let mut total = *sum;
            for slot in 0..SLOTS {
                total = l.add(total, l.scale_quarters(l.splat(images[slot]), factors[slot]));
            }
            *sum = total;
        }
    }
}
