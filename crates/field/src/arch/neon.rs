//! ARM's 128-bit registers, with PMULL for carry-less products.

use std::arch::{aarch64::*, is_aarch64_feature_detected};

use super::{
    ByteLanes, CarrylessLanes, IntegerLanes, Lanes, MAX_LANES,
    intrinsic::intrinsic,
    lanes::byte_in_quarters,
    lookup::{LookupTables, nibble_tables},
};
use crate::Elem;

/// Two lanes, or only the low one for single elements.
#[derive(Clone, Copy)]
pub(crate) struct Neon<const COUNT: usize>(());

macro_rules! neon {
    ($token:expr, $($call:tt)+) => {
        intrinsic!($token => Neon<_>, "neon,aes", $($call)+)
    };
}

impl<const COUNT: usize> Neon<COUNT> {
    /// The feature `aes` includes PMULL.
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (is_aarch64_feature_detected!("neon") && is_aarch64_feature_detected!("aes")).then_some(Self(()))
    }
}

impl<const COUNT: usize> Lanes for Neon<COUNT> {
    const COUNT: usize = COUNT;
    type Vector = uint64x2_t;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        #[target_feature(enable = "neon,aes")]
        fn enabled<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        // SAFETY: the token proves these features.
        unsafe { enabled(constants, work) }
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [uint64x2_t; W] {
        let mut limbs = [self.splat(0); W];
        for (j, lanes) in limbs.iter_mut().enumerate() {
            let limb = |lane: usize| elements.get(lane).map_or(0, |element| element.0[j]);
            *lanes = self.read(&[limb(0), limb(1)]);
        }
        limbs
    }

    #[inline(always)]
    fn store<const W: usize>(self, limbs: [uint64x2_t; W], elements: &mut [Elem<W>]) {
        for (j, vector) in limbs.into_iter().enumerate() {
            let mut lanes = [0; COUNT];
            self.write(vector, &mut lanes);
            for (lane, limb) in lanes.into_iter().enumerate() {
                if let Some(element) = elements.get_mut(lane) {
                    element.0[j] = limb;
                }
            }
        }
    }

    #[inline(always)]
    fn read(self, limbs: &[u64]) -> uint64x2_t {
        if COUNT == 1 {
            self.splat(limbs[0])
        } else {
            // SAFETY: the slice has two limbs.
            unsafe { vld1q_u64(limbs[..2].as_ptr()) }
        }
    }

    #[inline(always)]
    fn write(self, vector: uint64x2_t, limbs: &mut [u64]) {
        if COUNT == 1 {
            limbs[0] = neon!(self, vgetq_lane_u64::<0>(vector));
        } else {
            // SAFETY: the slice has two limbs.
            unsafe { vst1q_u64(limbs[..2].as_mut_ptr(), vector) }
        }
    }

    #[inline(always)]
    fn transpose(self, square: &mut [uint64x2_t; MAX_LANES]) {
        let [a, b, ..] = *square;
        if COUNT == 2 {
            square[0] = neon!(self, vzip1q_u64(a, b));
            square[1] = neon!(self, vzip2q_u64(a, b));
        }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> uint64x2_t {
        neon!(self, vdupq_n_u64(limb))
    }

    #[inline(always)]
    fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        neon!(self, veorq_u64(a, b))
    }

    #[inline(always)]
    fn and(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        neon!(self, vandq_u64(a, b))
    }

    #[inline(always)]
    fn shift_left(self, a: uint64x2_t, bits: u32) -> uint64x2_t {
        let counts = neon!(self, vdupq_n_s64(bits.into()));
        neon!(self, vshlq_u64(a, counts))
    }

    #[inline(always)]
    fn shift_right(self, a: uint64x2_t, bits: u32) -> uint64x2_t {
        let counts = neon!(self, vdupq_n_s64(-i64::from(bits)));
        neon!(self, vshlq_u64(a, counts))
    }
}

impl<const COUNT: usize> CarrylessLanes for Neon<COUNT> {
    /// The product of each lane.
    type Product = [uint64x2_t; COUNT];
    type Map<const W: usize> = LookupTables<W>;
    const PREFERS_SHIFTS: bool = false;

    #[inline(always)]
    fn zero_product(self) -> Self::Product {
        [self.splat(0); COUNT]
    }

    #[inline(always)]
    fn clmul(self, a: uint64x2_t, b: uint64x2_t) -> Self::Product {
        let both = neon!(self, carryless_products(a, b));
        std::array::from_fn(|lane| both[lane])
    }

    #[inline(always)]
    fn xor_products(self, mut a: Self::Product, b: Self::Product) -> Self::Product {
        for (a, b) in a.iter_mut().zip(b) {
            *a = self.xor(*a, b);
        }
        a
    }

    #[inline(always)]
    fn low(self, products: Self::Product) -> uint64x2_t {
        if COUNT == 1 { products[0] } else { neon!(self, vzip1q_u64(products[0], products[COUNT - 1])) }
    }

    #[inline(always)]
    fn high(self, products: Self::Product) -> uint64x2_t {
        neon!(self, vzip2q_u64(products[0], products[COUNT - 1]))
    }

    #[inline(always)]
    fn zero_mask(self, a: uint64x2_t) -> uint64x2_t {
        neon!(self, vceqzq_u64(a))
    }
}

impl IntegerLanes for Neon<2> {
    #[inline(always)]
    fn add(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        neon!(self, vaddq_u64(a, b))
    }

    #[inline(always)]
    fn sub(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        neon!(self, vsubq_u64(a, b))
    }

    #[inline(always)]
    fn mul32(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // In a function of their own, these are optimised into a 64-bit product, which NEON lacks.
        let a = neon!(self, vmovn_u64(a));
        let b = neon!(self, vmovn_u64(b));
        neon!(self, vmull_u32(a, b))
    }

    #[inline(always)]
    fn least_natural(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        neon!(self, least_halves(a, b))
    }

    #[inline(always)]
    fn byte_as_factor(self, a: uint64x2_t, byte: usize) -> uint64x2_t {
        let places = self.read(&byte_in_quarters(byte));
        neon!(self, shuffle_bytes(a, places))
    }

    #[inline(always)]
    fn scale_quarters(self, a: uint64x2_t, factor: uint64x2_t) -> uint64x2_t {
        neon!(self, multiply_quarters(a, factor))
    }

    #[inline(always)]
    fn reduce_quarters(self, a: uint64x2_t, p: u16, reciprocal: u16) -> uint64x2_t {
        neon!(self, quarters_modulo(a, p, reciprocal))
    }
}

impl ByteLanes for Neon<2> {
    type ByteMap = [[u8; 16]; 2];

    fn byte_map(images: [u8; 8]) -> Self::ByteMap {
        nibble_tables(images)
    }

    #[inline(always)]
    fn map_bytes(self, [low, high]: &Self::ByteMap, bytes: uint64x2_t) -> uint64x2_t {
        // SAFETY: the table has 16 bytes.
        let low = unsafe { vld1q_u8(low.as_ptr()) };
        // SAFETY: the same.
        let high = unsafe { vld1q_u8(high.as_ptr()) };
        neon!(self, look_up_nibbles(low, high, bytes))
    }
}

// The operations that take several intrinsics.

#[inline]
#[target_feature(enable = "neon,aes")]
fn carryless_products(a: uint64x2_t, b: uint64x2_t) -> [uint64x2_t; 2] {
    let lower = vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b));
    let upper = vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b));
    [vreinterpretq_u64_p128(lower), vreinterpretq_u64_p128(upper)]
}

#[inline]
#[target_feature(enable = "neon")]
fn least_halves(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_u32(vminq_u32(vreinterpretq_u32_u64(a), vreinterpretq_u32_u64(b)))
}

#[inline]
#[target_feature(enable = "neon")]
fn shuffle_bytes(a: uint64x2_t, places: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_u8(vqtbl1q_u8(vreinterpretq_u8_u64(a), vreinterpretq_u8_u64(places)))
}

#[inline]
#[target_feature(enable = "neon")]
fn multiply_quarters(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_u16(vmulq_u16(vreinterpretq_u16_u64(a), vreinterpretq_u16_u64(b)))
}

#[inline]
#[target_feature(enable = "neon")]
fn quarters_modulo(a: uint64x2_t, p: u16, reciprocal: u16) -> uint64x2_t {
    let (a, p) = (vreinterpretq_u16_u64(a), vdupq_n_u16(p));
    let lower = vreinterpretq_u16_u32(vmull_n_u16(vget_low_u16(a), reciprocal));
    let upper = vreinterpretq_u16_u32(vmull_high_n_u16(a, reciprocal));
    let below_twice_p = vmlsq_u16(a, vuzp2q_u16(lower, upper), p);
    vreinterpretq_u64_u16(vminq_u16(below_twice_p, vsubq_u16(below_twice_p, p)))
}

#[inline]
#[target_feature(enable = "neon")]
fn look_up_nibbles(low: uint8x16_t, high: uint8x16_t, bytes: uint64x2_t) -> uint64x2_t {
    let bytes = vreinterpretq_u8_u64(bytes);
    let of_low = vqtbl1q_u8(low, vandq_u8(bytes, vdupq_n_u8(15)));
    let of_high = vqtbl1q_u8(high, vshrq_n_u8::<4>(bytes));
    vreinterpretq_u64_u8(veorq_u8(of_low, of_high))
}
