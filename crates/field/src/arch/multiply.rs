//! Two x86 products, as the instructions themselves. The compiler turns their intrinsics into general arithmetic, and once
//! a factor is moved out of a loop it finds only slower instructions for that.

use std::arch::{asm, x86_64::*};

macro_rules! instruction {
    ($name:ident, $instruction:literal, $vector:ty, $registers:ident, $features:literal) => {
        #[inline]
        #[target_feature(enable = $features)]
        pub(super) fn $name(a: $vector, b: $vector) -> $vector {
            let product;
            // SAFETY: the function has the instruction's features, and it touches only these registers.
            unsafe {
                asm!(
                    concat!($instruction, " {}, {}, {}"),
                    lateout($registers) product,
                    in($registers) a,
                    in($registers) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}

instruction!(low_halves_256, "vpmuludq", __m256i, ymm_reg, "avx2");
instruction!(low_halves_512, "vpmuludq", __m512i, zmm_reg, "avx512f");
instruction!(high_of_quarters_256, "vpmulhuw", __m256i, ymm_reg, "avx2");
instruction!(high_of_quarters_512, "vpmulhuw", __m512i, zmm_reg, "avx512bw");
