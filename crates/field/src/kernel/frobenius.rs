//! Powers of the Frobenius automorphism as linear maps, each built on first use.

use std::{iter::successors, sync::OnceLock};

use super::interface::{Arithmetic, Kernels, pow, variable};
use crate::Elem;

/// Above these degrees a map is so large that only the powers 2^i are kept, and the others are composed.
const MOST_BINARY_MAPS: usize = 256;
const MOST_ODD_MAPS: usize = 64;

pub(super) struct FrobeniusMaps<A: Arithmetic<W>, const W: usize> {
    p: u64,
    maps: Vec<OnceLock<A::Map>>,
}

impl<A: Arithmetic<W>, const W: usize> FrobeniusMaps<A, W> {
    pub(super) fn new(p: u64, degree: usize) -> Self {
        Self { p, maps: (0..degree).map(|_| OnceLock::new()).collect() }
    }

    /// Maps whose composition is c ↦ c^(p^power).
    #[inline(always)]
    pub(super) fn factors<'a>(
        &'a self,
        arithmetic: &'a A,
        kernels: &'a dyn Kernels<W>,
        mut power: usize,
    ) -> impl Iterator<Item = &'a A::Map> {
        let most_maps = if self.p == 2 { MOST_BINARY_MAPS } else { MOST_ODD_MAPS };
        let is_composed = W > 4 && self.maps.len() > most_maps;
        std::iter::from_fn(move || {
            if power == 0 {
                return None;
            }
            let step = if is_composed { 1 << power.trailing_zeros() } else { power };
            power -= step;
            Some(self.maps[step].get_or_init(|| arithmetic.map(step, &self.images(kernels, step))))
        })
    }

    #[cold]
    fn images(&self, kernels: &dyn Kernels<W>, power: usize) -> Vec<Elem<W>> {
        let image = (0..power).fold(variable(kernels), |c, _| pow(kernels, c, &[self.p]));
        successors(Some(Elem::ONE), |&c| Some(kernels.mul(c, image))).take(self.maps.len()).collect()
    }
}
