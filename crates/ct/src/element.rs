use std::{array, ops::Add};

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

/// An element of GF(2^m), lowest limb first. It has no `==` and no `Debug`, which would give it away.
#[derive(Clone, Copy)]
pub(crate) struct Element<const W: usize>(pub(crate) [u64; W]);

impl<const W: usize> Element<W> {
    pub(crate) const ZERO: Self = Self::from_limb(0);
    pub(crate) const ONE: Self = Self::from_limb(1);

    pub(crate) const fn from_limb(lowest: u64) -> Self {
        let mut limbs = [0; W];
        limbs[0] = lowest;
        Self(limbs)
    }

    pub(crate) fn is_zero(self) -> Choice {
        self.0.iter().fold(0, |any, limb| any | limb).ct_eq(&0)
    }
}

impl<const W: usize> Add for Element<W> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(array::from_fn(|j| self.0[j] ^ other.0[j]))
    }
}

impl<const W: usize> ConditionallySelectable for Element<W> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(array::from_fn(|j| u64::conditional_select(&a.0[j], &b.0[j], choice)))
    }
}
