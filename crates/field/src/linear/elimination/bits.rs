//! Rows of zeros and ones in characteristic 2, with a bit for each entry.

use std::ops::Range;

use super::{
    blocks::{Block, Clearing, Rows, Storage, eliminate},
    sums::{BitChunk, CHUNK_BITS, LARGEST_BLOCK, Sums},
};
use crate::{Elem, Field, Matrix, Simd};

/// The bits after the last column are zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bits {
    pub(super) simd: Simd,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    pub(super) storage: Storage<BitChunk>,
}

impl Bits {
    /// If the matrix, which is not empty, is over GF(2), whatever the field around that.
    pub(crate) fn new<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Option<Self> {
        if field.characteristic() != 2 {
            return None;
        }
        let mut packed = Self::zero(field.simd(), matrix.rows(), matrix.columns());
        for (i, row) in matrix.iter_rows().enumerate() {
            let limbs = packed.storage.row_mut(i).as_flattened_mut();
            field.simd().vectorize(
                #[inline(always)]
                || pack(row, limbs),
            )?;
        }
        Some(packed)
    }

    pub(crate) fn zero(simd: Simd, rows: usize, columns: usize) -> Self {
        let stride = columns.div_ceil(CHUNK_BITS);
        Self {
            simd,
            rows,
            columns,
            storage: Storage { units: vec![BitChunk::default(); rows * stride], stride },
        }
    }

    pub(crate) fn get<const W: usize>(&self, i: usize, j: usize) -> Elem<W> {
        Elem::from_limb(bits(self.storage.row(i), j, 1).into())
    }

    pub(crate) fn unpacked<const W: usize>(&self) -> Matrix<W> {
        Matrix::from_each_row(self.rows, self.columns, |i, entries| {
            let start = entries.len();
            entries.resize(start + self.columns, Elem::ZERO);
            self.simd.vectorize(
                #[inline(always)]
                || unpack(self.storage.row(i).as_flattened(), &mut entries[start..]),
            );
        })
    }

    /// self·other, where `other` has a row for each column of `self`.
    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = Self::zero(self.simd, self.rows, other.columns);
        let stride = other.storage.stride;
        for (index, sources) in other.storage.units.chunks(LARGEST_BLOCK * stride).enumerate() {
            self.simd.vectorize(
                #[inline(always)]
                || {
                    let sums = Sums::new(sources, stride, 0, self.rows);
                    for (i, target) in product.storage.units.chunks_exact_mut(stride).enumerate() {
                        sums.add(target, bits(self.storage.row(i), index * LARGEST_BLOCK, LARGEST_BLOCK));
                    }
                },
            );
        }
        product
    }

    /// Eliminates in place, and returns the columns of the pivots.
    pub(crate) fn eliminate<const W: usize>(&mut self, field: &Field<W>, clearing: Clearing) -> Vec<usize> {
        let shape = (self.rows, self.columns);
        eliminate(field, self, shape, clearing).columns
    }

    /// The inverse of a square matrix, or else its rank.
    pub(crate) fn inverse<const W: usize>(&self, field: &Field<W>) -> Result<Self, usize> {
        let (size, stride) = (self.rows, self.storage.stride);
        // The identity starts at a whole chunk.
        let mut both = Self::zero(self.simd, size, 2 * stride * CHUNK_BITS);
        for i in 0..size {
            let (own, identity) = both.storage.row_mut(i).split_at_mut(stride);
            own.copy_from_slice(self.storage.row(i));
            identity.as_flattened_mut()[i / 64] = 1 << (i % 64);
        }
        let rank = eliminate(field, &mut both, (size, size), Clearing::AboveAndBelow).columns.len();
        if rank < size {
            return Err(rank);
        }
        let mut inverse = Self::zero(self.simd, size, size);
        for i in 0..size {
            inverse.storage.row_mut(i).copy_from_slice(&both.storage.row(i)[stride..]);
        }
        Ok(inverse)
    }

    fn clear(&mut self, targets: Range<usize>, block: Block) {
        let (stride, count) = (self.storage.stride, targets.len());
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (sources, targets) = self.storage.split(block, targets);
                let sums = Sums::new(sources, stride, block.column / CHUNK_BITS, count);
                for target in targets {
                    sums.add(target, bits(target, block.column, block.size));
                }
            },
        );
    }
}

impl<const W: usize> Rows<W> for Bits {
    fn largest_block(&self) -> usize {
        LARGEST_BLOCK
    }

    fn entry(&self, i: usize, j: usize) -> Elem<W> {
        self.get(i, j)
    }

    fn swap(&mut self, upper: usize, lower: usize) {
        self.storage.swap(upper, lower);
    }

    fn scale(&mut self, _: usize, _: usize, c: Elem<W>) {
        debug_assert_eq!(c, Elem::ONE);
    }

    fn clear(&mut self, targets: Range<usize>, block: Block) {
        self.clear(targets, block);
    }

    fn to_matrix(&self, _: usize, _: usize) -> Matrix<W> {
        self.unpacked()
    }
}

/// Fails if an entry is neither 0 nor 1.
#[inline(always)]
fn pack<const W: usize>(row: &[Elem<W>], limbs: &mut [u64]) -> Option<()> {
    let mut other_bits = 0;
    for (limb, entries) in limbs.iter_mut().zip(row.chunks(64)) {
        let mut packed = 0;
        for (place, entry) in entries.iter().enumerate() {
            packed |= entry.0[0] << place;
            other_bits |= entry.0[1..].iter().fold(entry.0[0] >> 1, |any, limb| any | limb);
        }
        *limb = packed;
    }
    (other_bits == 0).then_some(())
}

/// Into a row of zeros.
#[inline(always)]
fn unpack<const W: usize>(limbs: &[u64], row: &mut [Elem<W>]) {
    for (&limb, entries) in limbs.iter().zip(row.chunks_mut(64)).filter(|&(&limb, _)| limb != 0) {
        for (place, entry) in entries.iter_mut().enumerate() {
            entry.0[0] = limb >> place & 1;
        }
    }
}

/// `count` ≤ 32 entries from this column on.
#[inline(always)]
fn bits(row: &[BitChunk], column: usize, count: usize) -> u32 {
    let limbs = &row.as_flattened()[column / 64..];
    let pair = u128::from(limbs[0]) | u128::from(limbs.get(1).copied().unwrap_or(0)) << 64;
    ((pair >> (column % 64)) as u64 & ((1 << count) - 1)) as u32
}
