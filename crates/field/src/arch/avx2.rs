//! Four lanes in a 256-bit register.

use std::arch::x86_64::*;

use super::{
    ByteLanes, CarrylessLanes, IntegerLanes, Lanes, MAX_LANES,
    intrinsic::intrinsic,
    lanes::byte_in_quarters,
    lookup::{LookupTables, nibble_tables},
    multiply::{high_of_quarters_256, low_halves_256},
};
use crate::Elem;

#[derive(Clone, Copy)]
pub(crate) struct Avx2<const CARRYLESS: bool = false>(());

/// With VPCLMULQDQ, which many processors with AVX2 lack.
pub(crate) type CarrylessAvx2 = Avx2<true>;

macro_rules! avx2 {
    ($token:expr, $($call:tt)+) => {
        intrinsic!($token => Avx2<_>, "avx2", $($call)+)
    };
}

macro_rules! carryless_avx2 {
    ($token:expr, $($call:tt)+) => {
        intrinsic!($token => CarrylessAvx2, "avx2,vpclmulqdq", $($call)+)
    };
}

impl<const CARRYLESS: bool> Avx2<CARRYLESS> {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let has_products = !CARRYLESS || is_x86_feature_detected!("vpclmulqdq");
        (is_x86_feature_detected!("avx2") && has_products).then_some(Self(()))
    }

    #[inline(always)]
    fn in_both_halves(self, table: &[u8; 16]) -> __m256i {
        // SAFETY: the table has 16 bytes.
        let half = unsafe { _mm_loadu_si128(table.as_ptr().cast()) };
        avx2!(self, _mm256_broadcastsi128_si256(half))
    }
}

impl<const CARRYLESS: bool> Lanes for Avx2<CARRYLESS> {
    const COUNT: usize = 4;
    type Vector = __m256i;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        #[target_feature(enable = "avx2,vpclmulqdq")]
        fn with_products<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        #[target_feature(enable = "avx2")]
        fn without<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        if CARRYLESS {
            // SAFETY: a `CarrylessAvx2` proves both features.
            unsafe { with_products(constants, work) }
        } else {
            // SAFETY: the token proves AVX2.
            unsafe { without(constants, work) }
        }
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [__m256i; W] {
        let mut limbs = [self.splat(0); W];
        for (j, lanes) in limbs.iter_mut().enumerate() {
            let limb = |lane: usize| elements.get(lane).map_or(0, |element| element.0[j] as i64);
            *lanes = avx2!(self, _mm256_setr_epi64x(limb(0), limb(1), limb(2), limb(3)));
        }
        limbs
    }

    #[inline(always)]
    fn store<const W: usize>(self, limbs: [__m256i; W], elements: &mut [Elem<W>]) {
        for (j, lanes) in limbs.into_iter().enumerate() {
            // SAFETY: both types are 32 bytes of plain data.
            let lanes: [u64; 4] = unsafe { std::mem::transmute(lanes) };
            for (lane, limb) in lanes.into_iter().enumerate() {
                if let Some(element) = elements.get_mut(lane) {
                    element.0[j] = limb;
                }
            }
        }
    }

    #[inline(always)]
    fn read(self, limbs: &[u64]) -> __m256i {
        // SAFETY: the slice has 32 bytes.
        unsafe { _mm256_loadu_si256(limbs[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn write(self, vector: __m256i, limbs: &mut [u64]) {
        // SAFETY: the slice has 32 bytes.
        unsafe { _mm256_storeu_si256(limbs[..4].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn transpose(self, square: &mut [__m256i; MAX_LANES]) {
        let [a, b, c, d, ..] = *square;
        let pairs = [
            [avx2!(self, _mm256_unpacklo_epi64(a, b)), avx2!(self, _mm256_unpacklo_epi64(c, d))],
            [avx2!(self, _mm256_unpackhi_epi64(a, b)), avx2!(self, _mm256_unpackhi_epi64(c, d))],
        ];
        for (j, [upper, lower]) in pairs.into_iter().enumerate() {
            square[j] = avx2!(self, _mm256_permute2x128_si256::<0x20>(upper, lower));
            square[j + 2] = avx2!(self, _mm256_permute2x128_si256::<0x31>(upper, lower));
        }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> __m256i {
        avx2!(self, _mm256_set1_epi64x(limb as i64))
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        avx2!(self, _mm256_xor_si256(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        avx2!(self, _mm256_and_si256(a, b))
    }

    #[inline(always)]
    fn shift_left(self, a: __m256i, bits: u32) -> __m256i {
        avx2!(self, _mm256_sllv_epi64(a, self.splat(bits.into())))
    }

    #[inline(always)]
    fn shift_right(self, a: __m256i, bits: u32) -> __m256i {
        avx2!(self, _mm256_srlv_epi64(a, self.splat(bits.into())))
    }
}

impl CarrylessLanes for CarrylessAvx2 {
    /// The products of the even lanes, and of the odd lanes.
    type Product = [__m256i; 2];
    type Map<const W: usize> = LookupTables<W>;

    #[inline(always)]
    fn zero_product(self) -> [__m256i; 2] {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn clmul(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        let even = carryless_avx2!(self, _mm256_clmulepi64_epi128::<0x00>(a, b));
        let odd = carryless_avx2!(self, _mm256_clmulepi64_epi128::<0x11>(a, b));
        [even, odd]
    }

    #[inline(always)]
    fn xor_products(self, a: [__m256i; 2], b: [__m256i; 2]) -> [__m256i; 2] {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn low(self, [even, odd]: [__m256i; 2]) -> __m256i {
        avx2!(self, _mm256_unpacklo_epi64(even, odd))
    }

    #[inline(always)]
    fn high(self, [even, odd]: [__m256i; 2]) -> __m256i {
        avx2!(self, _mm256_unpackhi_epi64(even, odd))
    }

    #[inline(always)]
    fn zero_mask(self, a: __m256i) -> __m256i {
        avx2!(self, _mm256_cmpeq_epi64(a, self.splat(0)))
    }
}

impl IntegerLanes for Avx2 {
    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        avx2!(self, _mm256_add_epi64(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        avx2!(self, _mm256_sub_epi64(a, b))
    }

    #[inline(always)]
    fn mul32(self, a: __m256i, b: __m256i) -> __m256i {
        avx2!(self, low_halves_256(a, b))
    }

    #[inline(always)]
    fn least_natural(self, a: __m256i, b: __m256i) -> __m256i {
        avx2!(self, _mm256_min_epu32(a, b))
    }

    #[inline(always)]
    fn byte_as_factor(self, a: __m256i, byte: usize) -> __m256i {
        let [even, odd] = byte_in_quarters(byte);
        avx2!(self, _mm256_shuffle_epi8(a, self.read(&[even, odd, even, odd])))
    }

    #[inline(always)]
    fn scale_quarters(self, a: __m256i, factor: __m256i) -> __m256i {
        avx2!(self, _mm256_mullo_epi16(a, factor))
    }

    #[inline(always)]
    fn reduce_quarters(self, a: __m256i, p: u16, reciprocal: u16) -> __m256i {
        let p = avx2!(self, _mm256_set1_epi16(p as i16));
        let reciprocal = avx2!(self, _mm256_set1_epi16(reciprocal as i16));
        let quotients = avx2!(self, high_of_quarters_256(a, reciprocal));
        let multiples = avx2!(self, _mm256_mullo_epi16(quotients, p));
        let below_twice_p = avx2!(self, _mm256_sub_epi16(a, multiples));
        let less_p = avx2!(self, _mm256_sub_epi16(below_twice_p, p));
        avx2!(self, _mm256_min_epu16(below_twice_p, less_p))
    }
}

impl ByteLanes for Avx2 {
    type ByteMap = [[u8; 16]; 2];

    fn byte_map(images: [u8; 8]) -> Self::ByteMap {
        nibble_tables(images)
    }

    #[inline(always)]
    fn map_bytes(self, [low, high]: &Self::ByteMap, bytes: __m256i) -> __m256i {
        let nibble = self.splat(0x0f0f_0f0f_0f0f_0f0f);
        let low = self.in_both_halves(low);
        let high = self.in_both_halves(high);
        let of_low = avx2!(self, _mm256_shuffle_epi8(low, self.and(bytes, nibble)));
        let of_high = avx2!(self, _mm256_shuffle_epi8(high, self.and(self.shift_right(bytes, 4), nibble)));
        self.xor(of_low, of_high)
    }
}
