use crate::field::{Field, FixedMatrix};

/// The most memory that one table takes. A code has two at most.
const MOST_BYTES: usize = 64 << 20;

/// Whether this many elements fit in a table.
pub(super) fn fits<const W: usize>(elements: usize) -> bool {
    elements <= MOST_BYTES / (8 * W)
}

/// The most products for each symbol that a quadratic table may take. The quasi-linear algorithms are faster beyond it.
pub(super) fn most_products<const W: usize>(field: &Field<W>) -> usize {
    if FixedMatrix::is_packed(field) { 1024 } else { 256 }
}
