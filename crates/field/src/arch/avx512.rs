//! Eight lanes in a 512-bit register, and linear maps by GFNI.

// Every block here calls intrinsics of the features that a `Avx512` value proves. Those that also touch memory
// say why that is sound.
#![allow(clippy::undocumented_unsafe_blocks)]

use std::arch::x86_64::*;

use super::{
    BitMap, CarrylessLanes, IntegerLanes, Lanes,
    lanes::{from_lanes, to_lanes},
};
use crate::Elem;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("vpclmulqdq")
            && is_x86_feature_detected!("gfni")
            && is_x86_feature_detected!("bmi2"))
        .then_some(Self(()))
    }

    /// The lanes of vector `index` that lie within the first `words` words.
    #[inline(always)]
    fn mask(self, words: usize, index: usize) -> u8 {
        unsafe { _bzhi_u32(0xff, words.saturating_sub(8 * index).min(8) as u32) as u8 }
    }

    /// Lane i of the result is word `place(i)` of the vectors laid end to end.
    #[inline(always)]
    fn pick<const W: usize>(self, vectors: &[__m512i; W], place: impl Fn(usize) -> usize) -> __m512i {
        let places = self.vector(std::array::from_fn(|lane| place(lane) as u64));
        let mut picked = self.splat(0);
        for pair in 0..W.div_ceil(2) {
            let wanted = (0..8).fold(0, |mask, lane| mask | u8::from(place(lane) / 16 == pair) << lane);
            let (low, high) = (vectors[2 * pair], vectors[(2 * pair + 1).min(W - 1)]);
            picked = unsafe {
                _mm512_mask_blend_epi64(wanted, picked, _mm512_permutex2var_epi64(low, places, high))
            };
        }
        picked
    }

    #[inline(always)]
    fn vector(self, lanes: [u64; 8]) -> __m512i {
        // SAFETY: both types are 64 bytes of plain data.
        unsafe { std::mem::transmute(lanes) }
    }
}

impl Lanes for Avx512 {
    const COUNT: usize = 8;
    type Word = __m512i;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        #[target_feature(
            enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vbmi2,vpclmulqdq,gfni,bmi2"
        )]
        fn enabled<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        unsafe { enabled(constants, work) }
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [__m512i; W] {
        if W > 4 {
            // SAFETY: both types are 64 bytes of plain data for each word.
            return unsafe { std::mem::transmute_copy(&to_lanes::<W, 8>(elements)) };
        }
        let start = elements.as_ptr().cast::<i64>();
        let mut vectors = [self.splat(0); W];
        for (index, vector) in vectors.iter_mut().enumerate() {
            let mask = self.mask(elements.len() * W, index);
            // SAFETY: the mask selects only words of the slice.
            *vector = unsafe { _mm512_maskz_loadu_epi64(mask, start.wrapping_add(8 * index)) };
        }
        let mut words = vectors;
        for (j, word) in words.iter_mut().enumerate() {
            *word = self.pick(&vectors, |lane| lane * W + j);
        }
        words
    }

    #[inline(always)]
    fn store<const W: usize>(self, words: [__m512i; W], elements: &mut [Elem<W>]) {
        if W > 4 {
            // SAFETY: both types are 64 bytes of plain data for each word.
            return from_lanes::<W, 8>(&unsafe { std::mem::transmute_copy(&words) }, elements);
        }
        let start = elements.as_mut_ptr().cast::<i64>();
        for index in 0..W {
            let vector = self.pick(&words, |lane| (8 * index + lane) % W * 8 + (8 * index + lane) / W);
            let mask = self.mask(elements.len() * W, index);
            // SAFETY: the mask selects only words of the slice.
            unsafe { _mm512_mask_storeu_epi64(start.wrapping_add(8 * index), mask, vector) };
        }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn shift_left(self, a: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_sllv_epi64(a, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn shift_right(self, a: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_srlv_epi64(a, self.splat(bits.into())) }
    }
}

impl CarrylessLanes for Avx512 {
    /// The products of the even lanes, and of the odd lanes.
    type Product = [__m512i; 2];
    type Map<const W: usize> = AffineBlocks<W>;

    #[inline(always)]
    fn zero_product(self) -> [__m512i; 2] {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn clmul(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        unsafe { [_mm512_clmulepi64_epi128::<0x00>(a, b), _mm512_clmulepi64_epi128::<0x11>(a, b)] }
    }

    /// A square only spreads the bits apart, which GFNI does for each half of a byte without the multiplier.
    #[inline(always)]
    fn square(self, a: __m512i) -> [__m512i; 2] {
        const SPREAD: u64 = 0x0100_0200_0400_0800;
        unsafe {
            let low = _mm512_gf2p8affine_epi64_epi8::<0>(a, self.splat(SPREAD));
            let high = _mm512_gf2p8affine_epi64_epi8::<0>(a, self.splat(SPREAD << 4));
            [_mm512_unpacklo_epi8(low, high), _mm512_unpackhi_epi8(low, high)]
        }
    }

    #[inline(always)]
    fn shift_in(self, high: __m512i, low: __m512i, bits: u32) -> __m512i {
        unsafe { _mm512_shldv_epi64(high, low, self.splat(bits.into())) }
    }

    #[inline(always)]
    fn xor_products(self, a: [__m512i; 2], b: [__m512i; 2]) -> [__m512i; 2] {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn low(self, [even, odd]: [__m512i; 2]) -> __m512i {
        unsafe { _mm512_unpacklo_epi64(even, odd) }
    }

    #[inline(always)]
    fn high(self, [even, odd]: [__m512i; 2]) -> __m512i {
        unsafe { _mm512_unpackhi_epi64(even, odd) }
    }
}

impl IntegerLanes for Avx512 {
    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_sub_epi64(a, b) }
    }

    #[inline(always)]
    fn mul32(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_mul_epu32(a, b) }
    }

    #[inline(always)]
    fn least_natural(self, a: __m512i, b: __m512i) -> __m512i {
        unsafe { _mm512_min_epu32(a, b) }
    }
}

/// A linear map as 8 × 8 bit matrices: `[input byte][output word][output byte]`.
pub(crate) struct AffineBlocks<const W: usize>(Vec<[[u64; 8]; W]>);

impl<const W: usize> BitMap<Avx512, W> for AffineBlocks<W> {
    fn new(images: &[Elem<W>]) -> Self {
        let mut blocks = vec![[[0; 8]; W]; images.len().div_ceil(8)];
        for (input, image) in images.iter().enumerate() {
            for output in 0..images.len() {
                // The instruction keeps the row of output bit i in byte 7 − i.
                let place = 8 * (7 - output % 8) + input % 8;
                blocks[input / 8][output / 64][output / 8 % 8] |= image.bit(output) << place;
            }
        }
        Self(blocks)
    }

    #[inline(always)]
    fn apply(&self, lanes: Avx512, elements: &mut [Elem<W>]) {
        const FIRST_BYTES: u64 = 0x3830_2820_1810_0800;
        const NEXT_BYTE: u64 = 0x0101_0101_0101_0101;
        // Lane b of `sums[j]` collects byte b of word j of all eight images.
        let mut sums = [lanes.splat(0); W];
        for (word, bytes) in lanes.load(elements).into_iter().zip(self.0.chunks(8)) {
            let mut places = lanes.splat(FIRST_BYTES);
            for blocks in bytes {
                let byte_of_each = unsafe { _mm512_permutexvar_epi8(places, word) };
                for (sum, &block) in sums.iter_mut().zip(blocks) {
                    let term =
                        unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(byte_of_each, lanes.vector(block)) };
                    *sum = lanes.xor(*sum, term);
                }
                places = lanes.add(places, lanes.splat(NEXT_BYTE));
            }
        }
        let transpose = lanes.vector(std::array::from_fn(|lane| FIRST_BYTES + lane as u64 * NEXT_BYTE));
        for sum in &mut sums {
            *sum = unsafe { _mm512_permutexvar_epi8(transpose, *sum) };
        }
        lanes.store(sums, elements);
    }
}
