//! Gauss–Jordan elimination, a block of pivots at a time, so that the other rows are passed over once for each block.

use std::ops::Range;

use crate::{Elem, Field, Matrix};

/// Consecutive rows that are the identity matrix on as many consecutive columns, and zero before those.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) size: usize,
}

impl Block {
    pub(super) fn rows(self) -> Range<usize> {
        self.row..self.row + self.size
    }
}

/// A matrix in a storage that suits its field.
pub(super) trait Rows<const W: usize> {
    fn largest_block(&self) -> usize;
    fn entry(&self, i: usize, j: usize) -> Elem<W>;
    fn swap(&mut self, upper: usize, lower: usize);
    /// Row i, which is zero before this column, times c ≠ 0.
    fn scale(&mut self, i: usize, column: usize, c: Elem<W>);
    /// Makes the targets zero in the block's columns, by multiples of its rows. Those rows stay unchanged.
    fn clear(&mut self, targets: Range<usize>, block: Block);
    fn to_matrix(&self, rows: usize, columns: usize) -> Matrix<W>;
}

/// Which entries of a pivot's column become zero.
#[derive(Clone, Copy)]
pub(crate) enum Clearing {
    Below,
    AboveAndBelow,
}

pub(crate) struct Pivots<const W: usize> {
    pub(crate) columns: Vec<usize>,
    /// Their product, negated for each exchange of rows.
    pub(crate) signed_product: Elem<W>,
}

pub(super) fn eliminate<const W: usize>(
    field: &Field<W>,
    rows: &mut dyn Rows<W>,
    (height, width): (usize, usize),
    clearing: Clearing,
) -> Pivots<W> {
    let mut pivots = Pivots { columns: Vec::with_capacity(height.min(width)), signed_product: Elem::ONE };
    let mut column = 0;
    while column < width && pivots.columns.len() < height {
        let mut block = Block { row: pivots.columns.len(), column, size: 0 };
        while block.size < rows.largest_block().min(width - column)
            && let Some(found) = find_pivot(rows, block, height)
        {
            let pivot = Block { row: block.row + block.size, column: column + block.size, size: 1 };
            let value = rows.entry(found, pivot.column);
            pivots.columns.push(pivot.column);
            pivots.signed_product = field.mul(pivots.signed_product, value);
            if found != pivot.row {
                rows.swap(pivot.row, found);
                pivots.signed_product = field.neg(pivots.signed_product);
            }
            rows.scale(pivot.row, pivot.column, field.inv_or_zero(value));
            rows.clear(block.rows(), pivot);
            block.size += 1;
        }
        let first_target = match clearing {
            Clearing::Below => block.row,
            Clearing::AboveAndBelow => 0,
        };
        if block.size > 0 {
            rows.clear(first_target..height, block);
        }
        column += block.size.max(1);
    }
    pivots
}

/// The first row below the block that, once cleared by it, is not zero in the next column.
fn find_pivot<const W: usize>(rows: &mut dyn Rows<W>, block: Block, height: usize) -> Option<usize> {
    for i in block.rows().end..height {
        if block.size > 0 {
            rows.clear(i..i + 1, block);
        }
        if !rows.entry(i, block.column + block.size).is_zero() {
            return Some(i);
        }
    }
    None
}

/// Rows of `stride` units each, where a unit holds one entry or many.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Storage<T> {
    pub(super) units: Vec<T>,
    pub(super) stride: usize,
}

impl<T> Storage<T> {
    #[inline(always)]
    pub(super) fn row(&self, i: usize) -> &[T] {
        &self.units[i * self.stride..][..self.stride]
    }

    pub(super) fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.units[i * self.stride..][..self.stride]
    }

    pub(super) fn swap(&mut self, upper: usize, lower: usize) {
        let (above, from_lower) = self.units.split_at_mut(lower * self.stride);
        above[upper * self.stride..][..self.stride].swap_with_slice(&mut from_lower[..self.stride]);
    }

    /// The rows of the block, and each target that is not one of them.
    #[inline(always)]
    pub(super) fn split(
        &mut self,
        block: Block,
        targets: Range<usize>,
    ) -> (&[T], impl Iterator<Item = &mut [T]>) {
        let stride = self.stride;
        let (above, rest) = self.units.split_at_mut(block.row * stride);
        let (sources, below) = rest.split_at_mut(block.size * stride);
        let in_above = |i: usize| i.min(block.row) * stride;
        let in_below = |i: usize| i.saturating_sub(block.rows().end) * stride;
        let above = above[in_above(targets.start)..in_above(targets.end)].chunks_exact_mut(stride);
        let below = below[in_below(targets.start)..in_below(targets.end)].chunks_exact_mut(stride);
        (sources, above.chain(below))
    }
}
