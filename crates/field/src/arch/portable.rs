//! One lane of plain integers.

use super::{ByteLanes, CarrylessLanes, IntegerLanes, Lanes, lookup::LookupTables};
use crate::Elem;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    const COUNT: usize = 1;
    type Vector = u64;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        work(constants)
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [u64; W] {
        elements[0].0
    }

    #[inline(always)]
    fn store<const W: usize>(self, limbs: [u64; W], elements: &mut [Elem<W>]) {
        elements[0] = Elem(limbs);
    }

    #[inline(always)]
    fn read(self, limbs: &[u64]) -> u64 {
        limbs[0]
    }

    #[inline(always)]
    fn write(self, vector: u64, limbs: &mut [u64]) {
        limbs[0] = vector;
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> u64 {
        limb
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn shift_left(self, a: u64, bits: u32) -> u64 {
        a.unbounded_shl(bits)
    }

    #[inline(always)]
    fn shift_right(self, a: u64, bits: u32) -> u64 {
        a.unbounded_shr(bits)
    }
}

impl CarrylessLanes for Portable {
    type Product = u128;
    type Map<const W: usize> = LookupTables<W>;

    #[inline(always)]
    fn zero_product(self) -> u128 {
        0
    }

    /// Integer products of every fourth bit: up to 15 terms meet in a place, so carries stay in the gaps.
    /// The four lowest bits of `a` would make 16, and are multiplied apart.
    #[inline]
    fn clmul(self, a: u64, b: u64) -> u128 {
        const FOURTHS: u64 = 0x1111_1111_1111_1111;
        let wide_fourths = u128::from(FOURTHS) << 64 | u128::from(FOURTHS);
        let part = |limb: u64, phase: usize| u128::from(limb & FOURTHS << (phase % 4));
        let mut product = 0;
        for phase in 0..4 {
            // The parts whose bit positions add up to `phase` modulo 4.
            let sum = (0..4).fold(0, |sum, i| sum ^ (part(a & !15, i) * part(b, phase + 4 - i)));
            product ^= sum & (wide_fourths << phase);
            product ^= u128::from(a & 15) * part(b, phase);
        }
        product
    }

    /// Spreads the bits apart, by halves.
    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        let spread = |half: u64| {
            [16, 8, 4, 2, 1]
                .iter()
                .fold(half, |bits, gap| (bits | bits << gap) & (u64::MAX / ((1 << gap) + 1)))
        };
        u128::from(spread(a >> 32)) << 64 | u128::from(spread(a & u64::from(u32::MAX)))
    }

    #[inline(always)]
    fn xor_products(self, a: u128, b: u128) -> u128 {
        a ^ b
    }

    #[inline(always)]
    fn low(self, product: u128) -> u64 {
        product as u64
    }

    #[inline(always)]
    fn high(self, product: u128) -> u64 {
        (product >> 64) as u64
    }

    #[inline(always)]
    fn zero_mask(self, a: u64) -> u64 {
        ((a | a.wrapping_neg()) >> 63).wrapping_sub(1)
    }
}

impl IntegerLanes for Portable {
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn mul32(self, a: u64, b: u64) -> u64 {
        u64::from(a as u32) * u64::from(b as u32)
    }

    #[inline(always)]
    fn least_natural(self, a: u64, b: u64) -> u64 {
        a.min(b)
    }

    #[inline(always)]
    fn byte_as_factor(self, a: u64, byte: usize) -> u64 {
        a >> (8 * byte) & 0xff
    }

    #[inline(always)]
    fn scale_quarters(self, a: u64, factor: u64) -> u64 {
        a * factor
    }

    #[inline(always)]
    fn reduce_quarters(self, a: u64, p: u16, reciprocal: u16) -> u64 {
        const EVEN: u64 = 0x0000_ffff_0000_ffff;
        const ONES: u64 = 0x0001_0001_0001_0001;
        let (p, reciprocal) = (u64::from(p), u64::from(reciprocal));
        let even_quotients = ((a & EVEN) * reciprocal) >> 16 & EVEN;
        let odd_quotients = ((a >> 16 & EVEN) * reciprocal) & !EVEN;
        let below_twice_p = a - (even_quotients | odd_quotients) * p;
        // Adding 2^15 − p sets the top bit of exactly those quarters that hold p or more.
        let reached = (below_twice_p + (0x8000 - p) * ONES) >> 15 & ONES;
        below_twice_p - reached * p
    }
}

impl ByteLanes for Portable {
    /// The image of each bit, in every byte.
    type ByteMap = [u64; 8];

    fn byte_map(images: [u8; 8]) -> [u64; 8] {
        images.map(|image| u64::from_ne_bytes([image; 8]))
    }

    #[inline(always)]
    fn map_bytes(self, map: &[u64; 8], bytes: u64) -> u64 {
        const LOW_BITS: u64 = 0x0101_0101_0101_0101;
        let bytes_with = |bit: usize| (bytes >> bit & LOW_BITS) * 0xff;
        (0..8).fold(0, |sum, bit| sum ^ (bytes_with(bit) & map[bit]))
    }
}
