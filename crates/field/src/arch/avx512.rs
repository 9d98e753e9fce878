//! Eight lanes in a 512-bit register, and linear maps by GFNI.

use std::arch::x86_64::*;

use super::{
    BitMap, ByteLanes, CarrylessLanes, IntegerLanes, Lanes, MAX_LANES,
    intrinsic::intrinsic,
    lanes::byte_in_quarters,
    load_limbs,
    multiply::{high_of_quarters_512, low_halves_512},
    store_limbs,
};
use crate::Elem;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

macro_rules! avx512 {
    ($token:expr, $($call:tt)+) => {
        intrinsic!(
            $token => Avx512,
            "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vbmi2,vpclmulqdq,gfni,bmi2",
            $($call)+
        )
    };
}

impl Avx512 {
    #[inline]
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

    /// The lanes of vector `index` that lie within the first `limbs` limbs.
    #[inline(always)]
    fn mask(self, limbs: usize, index: usize) -> u8 {
        avx512!(self, _bzhi_u32(0xff, limbs.saturating_sub(8 * index).min(8) as u32)) as u8
    }

    /// Lane i of the result is limb `place(i)` of the vectors laid end to end.
    #[inline(always)]
    fn pick<const W: usize>(self, vectors: &[__m512i; W], place: impl Fn(usize) -> usize) -> __m512i {
        let places = self.vector(std::array::from_fn(|lane| place(lane) as u64));
        let mut picked = self.splat(0);
        for pair in 0..W.div_ceil(2) {
            let wanted = (0..8).fold(0, |mask, lane| mask | u8::from(place(lane) / 16 == pair) << lane);
            let (low, high) = (vectors[2 * pair], vectors[(2 * pair + 1).min(W - 1)]);
            let from_pair = avx512!(self, _mm512_permutex2var_epi64(low, places, high));
            picked = avx512!(self, _mm512_mask_blend_epi64(wanted, picked, from_pair));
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
    type Vector = __m512i;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        #[target_feature(
            enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vbmi2,vpclmulqdq,gfni,bmi2"
        )]
        fn enabled<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        // SAFETY: the token proves these features.
        unsafe { enabled(constants, work) }
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [__m512i; W] {
        let start = elements.as_ptr().cast::<i64>();
        let mut vectors = [self.splat(0); W];
        for (index, vector) in vectors.iter_mut().enumerate() {
            let mask = self.mask(elements.len() * W, index);
            // SAFETY: the mask selects only limbs of the slice.
            *vector = unsafe { _mm512_maskz_loadu_epi64(mask, start.wrapping_add(8 * index)) };
        }
        let mut limbs = vectors;
        for (j, limb) in limbs.iter_mut().enumerate() {
            *limb = self.pick(&vectors, |lane| lane * W + j);
        }
        limbs
    }

    #[inline(always)]
    fn store<const W: usize>(self, limbs: [__m512i; W], elements: &mut [Elem<W>]) {
        let start = elements.as_mut_ptr().cast::<i64>();
        for index in 0..W {
            let vector = self.pick(&limbs, |lane| (8 * index + lane) % W * 8 + (8 * index + lane) / W);
            let mask = self.mask(elements.len() * W, index);
            // SAFETY: the mask selects only limbs of the slice.
            unsafe { _mm512_mask_storeu_epi64(start.wrapping_add(8 * index), mask, vector) };
        }
    }

    #[inline(always)]
    fn read(self, limbs: &[u64]) -> __m512i {
        // SAFETY: the slice has 64 bytes.
        unsafe { _mm512_loadu_si512(limbs[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn write(self, vector: __m512i, limbs: &mut [u64]) {
        // SAFETY: the slice has 64 bytes.
        unsafe { _mm512_storeu_si512(limbs[..8].as_mut_ptr().cast(), vector) }
    }

    /// Each round separates the even and the odd limbs of the whole square, which rotates the six bits of a place.
    #[inline(always)]
    fn transpose(self, square: &mut [__m512i; MAX_LANES]) {
        for _ in 0..3 {
            let old = *square;
            for i in 0..4 {
                let pair = [old[2 * i], old[2 * i + 1]];
                square[i] = self.pick(&pair, |lane| 2 * lane);
                square[i + 4] = self.pick(&pair, |lane| 2 * lane + 1);
            }
        }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> __m512i {
        avx512!(self, _mm512_set1_epi64(limb as i64))
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(self, _mm512_xor_si512(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(self, _mm512_and_si512(a, b))
    }

    #[inline(always)]
    fn shift_left(self, a: __m512i, bits: u32) -> __m512i {
        avx512!(self, _mm512_sllv_epi64(a, self.splat(bits.into())))
    }

    #[inline(always)]
    fn shift_right(self, a: __m512i, bits: u32) -> __m512i {
        avx512!(self, _mm512_srlv_epi64(a, self.splat(bits.into())))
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
        let even = avx512!(self, _mm512_clmulepi64_epi128::<0x00>(a, b));
        let odd = avx512!(self, _mm512_clmulepi64_epi128::<0x11>(a, b));
        [even, odd]
    }

    /// A square only spreads the bits apart, which GFNI does for each half of a byte without the multiplier.
    #[inline(always)]
    fn square(self, a: __m512i) -> [__m512i; 2] {
        const SPREAD: u64 = 0x0100_0200_0400_0800;
        let low = avx512!(self, _mm512_gf2p8affine_epi64_epi8::<0>(a, self.splat(SPREAD)));
        let high = avx512!(self, _mm512_gf2p8affine_epi64_epi8::<0>(a, self.splat(SPREAD << 4)));
        [avx512!(self, _mm512_unpacklo_epi8(low, high)), avx512!(self, _mm512_unpackhi_epi8(low, high))]
    }

    #[inline(always)]
    fn shift_in(self, high: __m512i, low: __m512i, bits: u32) -> __m512i {
        avx512!(self, _mm512_shldv_epi64(high, low, self.splat(bits.into())))
    }

    #[inline(always)]
    fn xor_products(self, a: [__m512i; 2], b: [__m512i; 2]) -> [__m512i; 2] {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn low(self, [even, odd]: [__m512i; 2]) -> __m512i {
        avx512!(self, _mm512_unpacklo_epi64(even, odd))
    }

    #[inline(always)]
    fn high(self, [even, odd]: [__m512i; 2]) -> __m512i {
        avx512!(self, _mm512_unpackhi_epi64(even, odd))
    }

    #[inline(always)]
    fn zero_mask(self, a: __m512i) -> __m512i {
        let zeros = avx512!(self, _mm512_testn_epi64_mask(a, a));
        avx512!(self, _mm512_movm_epi64(zeros))
    }
}

impl IntegerLanes for Avx512 {
    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(self, _mm512_add_epi64(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(self, _mm512_sub_epi64(a, b))
    }

    #[inline(always)]
    fn mul32(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(self, low_halves_512(a, b))
    }

    #[inline(always)]
    fn least_natural(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(self, _mm512_min_epu32(a, b))
    }

    #[inline(always)]
    fn byte_as_factor(self, a: __m512i, byte: usize) -> __m512i {
        let [even, odd] = byte_in_quarters(byte);
        avx512!(self, _mm512_shuffle_epi8(a, self.vector([even, odd, even, odd, even, odd, even, odd])))
    }

    #[inline(always)]
    fn scale_quarters(self, a: __m512i, factor: __m512i) -> __m512i {
        avx512!(self, _mm512_mullo_epi16(a, factor))
    }

    #[inline(always)]
    fn reduce_quarters(self, a: __m512i, p: u16, reciprocal: u16) -> __m512i {
        let p = avx512!(self, _mm512_set1_epi16(p as i16));
        let reciprocal = avx512!(self, _mm512_set1_epi16(reciprocal as i16));
        let quotients = avx512!(self, high_of_quarters_512(a, reciprocal));
        let multiples = avx512!(self, _mm512_mullo_epi16(quotients, p));
        let below_twice_p = avx512!(self, _mm512_sub_epi16(a, multiples));
        let less_p = avx512!(self, _mm512_sub_epi16(below_twice_p, p));
        avx512!(self, _mm512_min_epu16(below_twice_p, less_p))
    }
}

impl ByteLanes for Avx512 {
    /// An 8 × 8 bit matrix.
    type ByteMap = u64;

    fn byte_map(images: [u8; 8]) -> u64 {
        const LOW_BITS: u64 = 0x0101_0101_0101_0101;
        /// Moves the low bit of byte i to bit 56 + i.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let images = u64::from_le_bytes(images);
        let row = |output: usize| ((images >> output & LOW_BITS).wrapping_mul(GATHER) >> 56) as u8;
        // The instruction keeps the row of output bit i in byte 7 − i.
        u64::from_be_bytes(std::array::from_fn(row))
    }

    #[inline(always)]
    fn map_bytes(self, map: &u64, bytes: __m512i) -> __m512i {
        avx512!(self, _mm512_gf2p8affine_epi64_epi8::<0>(bytes, self.splat(*map)))
    }
}

/// A linear map as 8 × 8 bit matrices.
pub(crate) struct AffineBlocks<const W: usize> {
    limbs: usize,
    /// For each group of output limbs and each input byte: each of those limbs, as the matrices of its bytes.
    blocks: Vec<__m512i>,
}

impl<const W: usize> AffineBlocks<W> {
    /// The output limbs whose sums are in registers at a time.
    const GROUP: usize = if W <= 4 { W } else { 4 };
}

impl<const W: usize> BitMap<Avx512, W> for AffineBlocks<W> {
    fn new(images: &[Elem<W>]) -> Self {
        let limbs = images.len().div_ceil(64);
        let mut blocks = Vec::with_capacity(images.len().div_ceil(8) * limbs.next_multiple_of(Self::GROUP));
        for first in (0..limbs).step_by(Self::GROUP) {
            for images in images.chunks(8) {
                for limb in first..first + Self::GROUP {
                    let image = |bit: usize| images.get(bit).map_or(0, |image| image.0[limb]).to_le_bytes();
                    let block = |byte: usize| Avx512::byte_map(std::array::from_fn(|bit| image(bit)[byte]));
                    // SAFETY: both types are 64 bytes of plain data.
                    blocks.push(unsafe {
                        std::mem::transmute::<[u64; 8], __m512i>(std::array::from_fn(block))
                    });
                }
            }
        }
        Self { limbs, blocks }
    }

    #[inline(always)]
    fn apply(&self, lanes: Avx512, elements: &mut [Elem<W>]) {
        const FIRST_BYTES: u64 = 0x3830_2820_1810_0800;
        const NEXT_BYTE: u64 = 0x0101_0101_0101_0101;
        let transpose = lanes.vector(std::array::from_fn(|lane| FIRST_BYTES + lane as u64 * NEXT_BYTE));
        let n = if W <= 4 { W } else { self.limbs.min(W) };
        let mut limbs = [lanes.splat(0); W];
        load_limbs(lanes, elements, &mut limbs[..n]);
        let mut images = [lanes.splat(0); W];
        let groups = n.div_ceil(Self::GROUP);
        let per_group = self.blocks.len() / groups;
        for group in 0..groups {
            // Lane b of a sum collects byte b of that limb of all eight images.
            let mut sums = [lanes.splat(0); 4];
            let blocks = &self.blocks[group * per_group..][..per_group];
            for (&limb, bytes) in limbs[..n].iter().zip(blocks.chunks(8 * Self::GROUP)) {
                let mut places = lanes.splat(FIRST_BYTES);
                for blocks in bytes.chunks_exact(Self::GROUP) {
                    let byte_of_each = avx512!(lanes, _mm512_permutexvar_epi8(places, limb));
                    for (sum, &block) in sums.iter_mut().zip(blocks) {
                        let term = avx512!(lanes, _mm512_gf2p8affine_epi64_epi8::<0>(byte_of_each, block));
                        *sum = lanes.xor(*sum, term);
                    }
                    places = lanes.add(places, lanes.splat(NEXT_BYTE));
                }
            }
            for j in 0..Self::GROUP {
                images[group * Self::GROUP + j] = avx512!(lanes, _mm512_permutexvar_epi8(transpose, sums[j]));
            }
        }
        store_limbs(lanes, &images[..n], elements);
    }
}
