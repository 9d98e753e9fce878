//! One elimination, on rows of bits, of bytes or of whole elements.

mod bit_layout;
mod bits;
mod blocks;
mod bytes;
mod elements;
mod sums;

pub(super) use bits::Bits;
pub(super) use blocks::{Clearing, Pivots};
use blocks::{Rows, eliminate};
use bytes::Bytes;
use elements::Elements;

use crate::{Field, Matrix};

/// Packing pays from this many products in an elimination.
const WORK_FOR_BITS: usize = 1 << 12;
const WORK_FOR_BYTES: usize = 1 << 14;

/// The reduced echelon form, and its pivots.
pub(super) fn reduce<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> (Matrix<W>, Pivots<W>) {
    let mut rows = stored(field, matrix);
    let pivots = eliminate(field, &mut *rows, (matrix.rows(), matrix.columns()), Clearing::AboveAndBelow);
    (rows.to_matrix(matrix.rows(), matrix.columns()), pivots)
}

/// The pivots alone, which take less work.
pub(super) fn pivots<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Pivots<W> {
    eliminate(field, &mut *stored(field, matrix), (matrix.rows(), matrix.columns()), Clearing::Below)
}

fn stored<'a, const W: usize>(field: &'a Field<W>, matrix: &Matrix<W>) -> Box<dyn Rows<W> + 'a> {
    let work = matrix.entries().len().saturating_mul(matrix.rows().min(matrix.columns()));
    if work >= WORK_FOR_BITS
        && let Some(bits) = Bits::new(field, matrix)
    {
        return Box::new(bits);
    }
    if work >= WORK_FOR_BYTES
        && let Some(bytes) = Bytes::new(field, matrix)
    {
        return Box::new(bytes);
    }
    Box::new(Elements::new(field, matrix))
}
