//! One lane in the low half of a 128-bit register. The wider back ends use it for single elements.

use std::arch::x86_64::*;

use super::{CarrylessLanes, Lanes, intrinsic::intrinsic, lookup::LookupTables};
use crate::Elem;

#[derive(Clone, Copy)]
pub(crate) struct Pclmul(());

macro_rules! pclmul {
    ($token:expr, $($call:tt)+) => {
        intrinsic!($token => Pclmul, "pclmulqdq,sse4.1", $($call)+)
    };
}

impl Pclmul {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("sse4.1")).then_some(Self(()))
    }
}

impl Lanes for Pclmul {
    const COUNT: usize = 1;
    type Vector = __m128i;

    #[inline(always)]
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R {
        #[target_feature(enable = "pclmulqdq,sse4.1")]
        fn enabled<C, R>(constants: &C, work: impl FnOnce(&C) -> R) -> R {
            work(constants)
        }
        // SAFETY: the token proves these features.
        unsafe { enabled(constants, work) }
    }

    #[inline(always)]
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [__m128i; W] {
        let mut limbs = [self.splat(0); W];
        for (lanes, limb) in limbs.iter_mut().zip(elements[0].0) {
            *lanes = self.splat(limb);
        }
        limbs
    }

    #[inline(always)]
    fn store<const W: usize>(self, limbs: [__m128i; W], elements: &mut [Elem<W>]) {
        for (limb, lanes) in elements[0].0.iter_mut().zip(limbs) {
            *limb = pclmul!(self, _mm_cvtsi128_si64(lanes)) as u64;
        }
    }

    #[inline(always)]
    fn read(self, limbs: &[u64]) -> __m128i {
        self.splat(limbs[0])
    }

    #[inline(always)]
    fn write(self, vector: __m128i, limbs: &mut [u64]) {
        limbs[0] = pclmul!(self, _mm_cvtsi128_si64(vector)) as u64;
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> __m128i {
        pclmul!(self, _mm_cvtsi64_si128(limb as i64))
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        pclmul!(self, _mm_xor_si128(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        pclmul!(self, _mm_and_si128(a, b))
    }

    #[inline(always)]
    fn shift_left(self, a: __m128i, bits: u32) -> __m128i {
        let count = pclmul!(self, _mm_cvtsi32_si128(bits as i32));
        pclmul!(self, _mm_sll_epi64(a, count))
    }

    #[inline(always)]
    fn shift_right(self, a: __m128i, bits: u32) -> __m128i {
        let count = pclmul!(self, _mm_cvtsi32_si128(bits as i32));
        pclmul!(self, _mm_srl_epi64(a, count))
    }
}

impl CarrylessLanes for Pclmul {
    type Product = __m128i;
    type Map<const W: usize> = LookupTables<W>;
    const PREFERS_SHIFTS: bool = false;

    #[inline(always)]
    fn zero_product(self) -> __m128i {
        self.splat(0)
    }

    #[inline(always)]
    fn clmul(self, a: __m128i, b: __m128i) -> __m128i {
        pclmul!(self, _mm_clmulepi64_si128::<0x00>(a, b))
    }

    #[inline(always)]
    fn xor_products(self, a: __m128i, b: __m128i) -> __m128i {
        self.xor(a, b)
    }

    #[inline(always)]
    fn low(self, product: __m128i) -> __m128i {
        product
    }

    #[inline(always)]
    fn high(self, product: __m128i) -> __m128i {
        pclmul!(self, _mm_unpackhi_epi64(product, product))
    }

    #[inline(always)]
    fn zero_mask(self, a: __m128i) -> __m128i {
        pclmul!(self, _mm_cmpeq_epi64(a, self.splat(0)))
    }
}
