//! Moving the entries of packed matrices. The methods mean what those of [`Matrix`](crate::Matrix) do.

use super::{Bits, Clearing};
use crate::{Field, Simd};

const LIMB_BITS: usize = 64;

impl Bits {
    pub(crate) fn identity(simd: Simd, size: usize) -> Self {
        let mut identity = Self::zero(simd, size, size);
        for i in 0..size {
            identity.set(i, i);
        }
        identity
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.storage.units.as_flattened().iter().all(|&limb| limb == 0)
    }

    /// For matrices of one shape.
    pub(crate) fn add(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        let limbs = sum.storage.units.as_flattened_mut();
        for (limb, term) in limbs.iter_mut().zip(other.storage.units.as_flattened()) {
            *limb ^= term;
        }
        sum
    }

    /// Overwrites rows from `first` on with those of a matrix that has as many columns.
    pub(crate) fn set_rows(&mut self, first: usize, rows: &Self) {
        debug_assert_eq!(self.columns, rows.columns);
        let units = &rows.storage.units;
        self.storage.units[first * self.storage.stride..][..units.len()].copy_from_slice(units);
    }

    pub(crate) fn stack(&self, other: &Self) -> Self {
        let mut both = Self::zero(self.simd, self.rows + other.rows, self.columns);
        both.set_rows(0, self);
        both.set_rows(self.rows, other);
        both
    }

    pub(crate) fn augment(&self, other: &Self) -> Self {
        let left = self.columns;
        let entry = |i, j| if j < left { self.bit(i, j) } else { other.bit(i, j - left) };
        Self::from_fn(self.simd, self.rows, left + other.columns, entry)
    }

    pub(crate) fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(self.simd, rows.len(), columns.len(), |i, j| self.bit(rows[i], columns[j]))
    }

    pub(crate) fn transpose(&self) -> Self {
        let mut transpose = Self::zero(self.simd, self.columns, self.rows);
        for down in 0..self.rows.div_ceil(LIMB_BITS) {
            for across in 0..self.columns.div_ceil(LIMB_BITS) {
                let mut square = [0; LIMB_BITS];
                for (limb, i) in square.iter_mut().zip(down * LIMB_BITS..self.rows) {
                    *limb = self.limbs(i)[across];
                }
                transpose_square(&mut square);
                for (limb, j) in square.into_iter().zip(across * LIMB_BITS..self.columns) {
                    transpose.limbs_mut(j)[down] = limb;
                }
            }
        }
        transpose
    }

    pub(crate) fn reduced_right_kernel<const W: usize>(&self, field: &Field<W>) -> Self {
        // With the pivots as far right as they can be, the kernel's rows start in the free columns.
        let last = self.columns - 1;
        let mut reversed = Self::from_fn(self.simd, self.rows, self.columns, |i, j| self.bit(i, last - j));
        let pivots = reversed.eliminate(field, Clearing::AboveAndBelow);
        let free: Vec<_> = (0..=last).rev().filter(|j| pivots.binary_search(j).is_err()).collect();

        let mut kernel_columns = Self::zero(self.simd, self.columns, free.len());
        for (i, &pivot) in pivots.iter().enumerate() {
            kernel_columns.set_rows(last - pivot, &reversed.select(&[i], &free));
        }
        for (vector, &column) in free.iter().enumerate() {
            kernel_columns.set(last - column, vector);
        }
        kernel_columns.transpose()
    }

    pub(crate) fn solve<const W: usize>(&self, right_side: &Self, field: &Field<W>) -> Option<Self> {
        let unknowns = self.columns;
        let mut reduced = self.augment(right_side);
        let pivots = reduced.eliminate(field, Clearing::AboveAndBelow);
        if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return None;
        }
        let right_columns: Vec<_> = (unknowns..reduced.columns).collect();
        let mut solution = Self::zero(self.simd, unknowns, right_side.columns);
        for (i, &pivot) in pivots.iter().enumerate() {
            solution.set_rows(pivot, &reduced.select(&[i], &right_columns));
        }
        Some(solution)
    }

    fn from_fn(simd: Simd, rows: usize, columns: usize, entry: impl Fn(usize, usize) -> u64) -> Self {
        let mut matrix = Self::zero(simd, rows, columns);
        for i in 0..rows {
            for (limb, first) in matrix.limbs_mut(i).iter_mut().zip((0..columns).step_by(LIMB_BITS)) {
                let places = 0..LIMB_BITS.min(columns - first);
                *limb = places.fold(0, |limb, place| limb | entry(i, first + place) << place);
            }
        }
        matrix
    }

    #[inline]
    fn bit(&self, i: usize, j: usize) -> u64 {
        self.limbs(i)[j / LIMB_BITS] >> (j % LIMB_BITS) & 1
    }

    fn set(&mut self, i: usize, j: usize) {
        self.limbs_mut(i)[j / LIMB_BITS] |= 1 << (j % LIMB_BITS);
    }

    #[inline]
    fn limbs(&self, i: usize) -> &[u64] {
        self.storage.row(i).as_flattened()
    }

    fn limbs_mut(&mut self, i: usize) -> &mut [u64] {
        self.storage.row_mut(i).as_flattened_mut()
    }
}

/// Swaps the two quarters off the diagonal, then does the same inside all quarters at once, and so on.
fn transpose_square(rows: &mut [u64; LIMB_BITS]) {
    for size in [32, 16, 8, 4, 2, 1] {
        // The lower `size` bits of every 2·size.
        let left_columns = u64::MAX / ((1 << size) + 1);
        for upper in (0..LIMB_BITS).filter(|i| i & size == 0) {
            let difference = (rows[upper] >> size ^ rows[upper + size]) & left_columns;
            rows[upper] ^= difference << size;
            rows[upper + size] ^= difference;
        }
    }
}
