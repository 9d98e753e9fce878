//! Four lanes in a 256-bit register.

// Every block here calls intrinsics of the features that a `Avx2` value proves. Those that also touch memory
// say why that is sound.
#![allow(clippy::undocumented_unsafe_blocks)]

use std::arch::x86_64::*;

use super::{
    CarrylessLanes, IntegerLanes, Lanes,
    lanes::{from_lanes, to_lanes},
    lookup::LookupTables,
};
use crate::Elem;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("vpclmulqdq")).then_some(Self(()))
    }
}

impl Lanes for Avx2 {
    const COUNT: usize = 4;
    type Word = __m256i;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        #[target_feature(enable = "avx2,vpclmulqdq")]
        fn enabled<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        unsafe { enabled(constants, work) }
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [__m256i; W] {
        if W > 4 {
            // SAFETY: both types are 32 bytes of plain data for each word.
            return unsafe { std::mem::transmute_copy(&to_lanes::<W, 4>(elements)) };
        }
        let mut words = [self.splat(0); W];
        for (j, lanes) in words.iter_mut().enumerate() {
            let word = |lane: usize| elements.get(lane).map_or(0, |element| element.0[j] as i64);
            *lanes = unsafe { _mm256_setr_epi64x(word(0), word(1), word(2), word(3)) };
        }
        words
    }

    #[inline(always)]
    fn store<const W: usize>(self, words: [__m256i; W], elements: &mut [Elem<W>]) {
        if W > 4 {
            // SAFETY: both types are 32 bytes of plain data for each word.
            return from_lanes::<W, 4>(&unsafe { std::mem::transmute_copy(&words) }, elements);
        }
        for (j, lanes) in words.into_iter().enumerate() {
            // SAFETY: both types are 32 bytes of plain data.
            let lanes: [u64; 4] = unsafe { std::mem::transmute(lanes) };
            for (lane, word) in lanes.into_iter().enumerate() {
                if let Some(element) = elements.get_mut(lane) {
                    element.0[j] = word;
                }
            }
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        unsafe { _mm256_set1_epi64x(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_and_si256(a, b) }
    }

    #[inline(always)]
    fn shift_left(self, a: __m256i, bits: u32) -> __m256i {
        unsafe { _mm256_sllv_epi64(a, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn shift_right(self, a: __m256i, bits: u32) -> __m256i {
        unsafe { _mm256_srlv_epi64(a, self.splat(bits.into())) }
    }
}

impl CarrylessLanes for Avx2 {
    /// The products of the even lanes, and of the odd lanes.
    type Product = [__m256i; 2];
    type Map<const W: usize> = LookupTables<W>;

    #[inline(always)]
    fn zero_product(self) -> [__m256i; 2] {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn clmul(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        unsafe { [_mm256_clmulepi64_epi128::<0x00>(a, b), _mm256_clmulepi64_epi128::<0x11>(a, b)] }
    }

    #[inline(always)]
    fn xor_products(self, a: [__m256i; 2], b: [__m256i; 2]) -> [__m256i; 2] {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn low(self, [even, odd]: [__m256i; 2]) -> __m256i {
        unsafe { _mm256_unpacklo_epi64(even, odd) }
    }

    #[inline(always)]
    fn high(self, [even, odd]: [__m256i; 2]) -> __m256i {
        unsafe { _mm256_unpackhi_epi64(even, odd) }
    }
}

impl IntegerLanes for Avx2 {
    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn mul32(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_mul_epu32(a, b) }
    }

    #[inline(always)]
    fn least_natural(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_min_epu32(a, b) }
    }
}
