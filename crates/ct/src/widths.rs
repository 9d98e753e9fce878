//! The decoder for each number of limbs. Each is a static of its own, so a linker can leave out the others.
//!
//! It is for `skewkit-c`, and not part of the promised interface.
#![allow(missing_docs)]

use crate::{
    codec::{self, Codec},
    field::Simd,
    sizes::Sizes,
};

#[derive(Debug)]
pub struct Width {
    pub(crate) limbs: usize,
    pub(crate) build: fn(&[u64], Simd, Sizes) -> Box<dyn Codec>,
}

pub static LIMBS_1: Width = Width::of::<1>();
pub static LIMBS_2: Width = Width::of::<2>();
pub static LIMBS_3: Width = Width::of::<3>();
pub static LIMBS_4: Width = Width::of::<4>();
pub static LIMBS_5: Width = Width::of::<5>();
pub static LIMBS_6: Width = Width::of::<6>();
pub static LIMBS_7: Width = Width::of::<7>();
pub static LIMBS_8: Width = Width::of::<8>();

impl Width {
    const fn of<const W: usize>() -> Self {
        Self { limbs: W, build: codec::build::<W> }
    }

    /// None if m is zero or past the limit. A call of this links every width.
    pub fn for_degree(m: usize) -> Option<&'static Self> {
        let all = [&LIMBS_1, &LIMBS_2, &LIMBS_3, &LIMBS_4, &LIMBS_5, &LIMBS_6, &LIMBS_7, &LIMBS_8];
        all.into_iter().find(|width| width.limbs == m.div_ceil(64))
    }
}
