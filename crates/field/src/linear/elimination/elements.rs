//! Rows of whole elements, for any field.

use std::ops::Range;

use super::blocks::{Block, Rows, Storage};
use crate::{Elem, Field, Matrix};

/// Products that are summed before a reduction.
const LARGEST_BLOCK: usize = 16;

/// Rows whose length is a multiple of this many limbs would compete for the same lines of the cache, and get padding.
const ALIGNED_LIMBS: usize = 64;
const PADDING: usize = 8;

pub(super) struct Elements<'a, const W: usize> {
    field: &'a Field<W>,
    storage: Storage<Elem<W>>,
    columns: usize,
}

impl<'a, const W: usize> Elements<'a, W> {
    pub(super) fn new(field: &'a Field<W>, matrix: &Matrix<W>) -> Self {
        let columns = matrix.columns();
        let stride = if (columns * W).is_multiple_of(ALIGNED_LIMBS) { columns + PADDING } else { columns };
        let mut units = Vec::with_capacity(matrix.rows() * stride);
        for row in matrix.iter_rows() {
            units.extend_from_slice(row);
            units.resize(units.len() + stride - columns, Elem::ZERO);
        }
        Self { field, storage: Storage { units, stride }, columns }
    }
}

impl<const W: usize> Rows<W> for Elements<'_, W> {
    fn largest_block(&self) -> usize {
        LARGEST_BLOCK
    }

    fn entry(&self, i: usize, j: usize) -> Elem<W> {
        self.storage.row(i)[j]
    }

    fn swap(&mut self, upper: usize, lower: usize) {
        self.storage.swap(upper, lower);
    }

    fn scale(&mut self, i: usize, column: usize, c: Elem<W>) {
        self.field.scale(&mut self.storage.row_mut(i)[column..self.columns], c);
    }

    fn clear(&mut self, targets: Range<usize>, block: Block) {
        let (field, stride) = (self.field, self.storage.stride);
        let (sources, targets) = self.storage.split(block, targets);
        let sources = &sources[block.column + block.size..];
        for target in targets {
            let (factors, rest) = target[block.column..self.columns].split_at_mut(block.size);
            match factors {
                _ if factors.iter().all(|c| c.is_zero()) => continue,
                [factor] => field.add_scaled(rest, field.neg(*factor), &sources[..rest.len()]),
                _ => {
                    field.neg_each(factors);
                    field.add_combination(rest, factors, sources, stride);
                }
            }
            factors.fill(Elem::ZERO);
        }
    }

    fn to_matrix(&self, rows: usize, columns: usize) -> Matrix<W> {
        Matrix::from_each_row(rows, columns, |i, entries| {
            entries.extend_from_slice(&self.storage.row(i)[..columns]);
        })
    }
}
