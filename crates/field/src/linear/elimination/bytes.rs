//! Rows over GF(2^d) for d ≤ 8, with a byte for each entry.

use std::ops::Range;

use super::blocks::{Block, Rows, Storage};
use crate::{
    Elem, Field, Matrix,
    kernel::{self, ByteChunk, ByteKernels, CHUNK_BYTES},
};

const LARGEST_BLOCK: usize = 16;

pub(super) struct Bytes {
    kernels: Box<dyn ByteKernels>,
    storage: Storage<ByteChunk>,
}

impl Bytes {
    /// If the field is that small, and its back end has vectors of bytes.
    pub(super) fn new<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Option<Self> {
        let kernels = kernel::byte_kernels(field.kernels.bytes(1)?, field.kernels.token)?;
        let stride = matrix.columns().div_ceil(CHUNK_BYTES);
        let mut storage = Storage { units: vec![ByteChunk::default(); matrix.rows() * stride], stride };
        for (i, row) in matrix.iter_rows().enumerate() {
            for (limb, eight) in storage.row_mut(i).as_flattened_mut().iter_mut().zip(row.chunks(8)) {
                *limb = eight.iter().rfold(0, |limb, c| limb << 8 | c.0[0]);
            }
        }
        Some(Self { kernels, storage })
    }
}

#[inline(always)]
fn byte(row: &[ByteChunk], j: usize) -> u8 {
    (row.as_flattened()[j / 8] >> (j % 8 * 8)) as u8
}

impl<const W: usize> Rows<W> for Bytes {
    fn largest_block(&self) -> usize {
        LARGEST_BLOCK
    }

    fn entry(&self, i: usize, j: usize) -> Elem<W> {
        Elem::from_limb(byte(self.storage.row(i), j).into())
    }

    fn swap(&mut self, upper: usize, lower: usize) {
        self.storage.swap(upper, lower);
    }

    fn scale(&mut self, i: usize, column: usize, c: Elem<W>) {
        let row = &mut self.storage.row_mut(i)[column / CHUNK_BYTES..];
        let original = row.to_vec();
        row.fill(ByteChunk::default());
        self.kernels.add_combination(row, &[c.0[0] as u8], &original, original.len());
    }

    fn clear(&mut self, targets: Range<usize>, block: Block) {
        let (first, stride) = (block.column / CHUNK_BYTES, self.storage.stride);
        let (sources, targets) = self.storage.split(block, targets);
        let factors = &mut [0; LARGEST_BLOCK][..block.size];
        for target in targets {
            for (factor, j) in factors.iter_mut().zip(block.column..) {
                *factor = byte(target, j);
            }
            if factors.iter().any(|&factor| factor != 0) {
                self.kernels.add_combination(&mut target[first..], factors, &sources[first..], stride);
            }
        }
    }

    fn to_matrix(&self, rows: usize, columns: usize) -> Matrix<W> {
        Matrix::from_each_row(rows, columns, |i, entries| {
            let row = self.storage.row(i);
            entries.extend((0..columns).map(|j| Elem::from_limb(byte(row, j).into())));
        })
    }
}
