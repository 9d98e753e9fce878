//! Powers of the Frobenius automorphism as linear maps, each built on first use.

use std::sync::{
    OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use crate::{
    Elem,
    kernel::interface::{Kernels, pow, variable},
};

/// Above these degrees a map of the widest elements is so large that only the powers 2^i and a few frequent ones are
/// kept, and the others are composed.
const MOST_BINARY_MAPS: usize = 256;
const MOST_ODD_MAPS: usize = 64;

/// A power is frequent once it has been asked for this often, and this many of those are kept.
const FREQUENT: usize = 64;
const MOST_FREQUENT_MAPS: usize = 16;

/// Makes the map c ↦ c^(p^power) from the power and the images of 1, a, a², …
pub(super) type Build<'a, M, const W: usize> = &'a dyn Fn(usize, &[Elem<W>]) -> M;

/// The cache. It is generic over the type of map alone, so that many kernels share one copy of its code.
pub(super) struct FrobeniusMaps<M, const W: usize> {
    p: u64,
    maps: Vec<OnceLock<M>>,
    /// How often each power was asked for, if some are composed.
    requests: Vec<AtomicUsize>,
    frequent: AtomicUsize,
}

impl<M, const W: usize> FrobeniusMaps<M, W> {
    #[inline(never)]
    pub(super) fn new(p: u64, degree: usize) -> Self {
        let most_maps = if p == 2 { MOST_BINARY_MAPS } else { MOST_ODD_MAPS };
        let counted = if W > 4 && degree > most_maps { degree } else { 0 };
        Self {
            p,
            maps: (0..degree).map(|_| OnceLock::new()).collect(),
            requests: (0..counted).map(|_| AtomicUsize::new(0)).collect(),
            frequent: AtomicUsize::new(0),
        }
    }

    /// Counts a request, and says whether the power gets a map of its own.
    fn is_kept(&self, power: usize) -> bool {
        let Some(requests) = self.requests.get(power).filter(|_| self.maps[power].get().is_none()) else {
            return true;
        };
        requests.fetch_add(1, Ordering::Relaxed) == FREQUENT
            && self.frequent.fetch_add(1, Ordering::Relaxed) < MOST_FREQUENT_MAPS
    }

    /// The next map c ↦ c^(p^step) to apply for c ↦ c^(p^power). It subtracts the step, and gives none at power 0.
    #[inline(always)]
    pub(super) fn take_factor(
        &self,
        power: &mut usize,
        kernels: &dyn Kernels<W>,
        build: Build<'_, M, W>,
    ) -> Option<&M> {
        if *power == 0 {
            return None;
        }
        let is_composed = W > 4 && !self.is_kept(*power);
        let step = if is_composed { 1 << power.trailing_zeros() } else { *power };
        *power -= step;
        Some(match self.maps[step].get() {
            Some(map) => map,
            None => self.first_use(step, kernels, build),
        })
    }

    #[cold]
    #[inline(never)]
    fn first_use(&self, power: usize, kernels: &dyn Kernels<W>, build: Build<'_, M, W>) -> &M {
        self.maps[power].get_or_init(|| build(power, &images(kernels, self.p, self.maps.len(), power)))
    }
}

#[inline(never)]
fn images<const W: usize>(kernels: &dyn Kernels<W>, p: u64, degree: usize, power: usize) -> Vec<Elem<W>> {
    let mut image_of_a = variable(kernels);
    for _ in 0..power {
        image_of_a = pow(kernels, image_of_a, &[p]);
    }
    let mut images = vec![Elem::ONE; degree];
    for i in 1..degree {
        images[i] = kernels.mul(images[i - 1], image_of_a);
    }
    images
}
