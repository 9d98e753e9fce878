use crate::field::{Field, FixedMatrix};

/// The most memory that one table takes. A code has three at most.
const MOST_BYTES: usize = 64 << 20;

/// A larger matrix that is not packed takes longer to fetch than the quasi-linear algorithms take.
const CACHED_WORDS: usize = 1 << 19;

/// Whether this many elements fit in a table.
pub(super) fn fits<const W: usize>(elements: usize) -> bool {
    elements <= MOST_BYTES / (8 * W)
}

/// The most products for each symbol that a quadratic table may take. The quasi-linear algorithms are faster beyond it.
pub(super) fn most_products<const W: usize>(field: &Field<W>) -> usize {
    if FixedMatrix::is_packed(field) { 1024 } else { 256 }
}

/// Whether a table pays that takes this many products for each of the symbols.
pub(super) fn is_fast_table<const W: usize>(field: &Field<W>, symbols: usize, products: usize) -> bool {
    let entries = symbols * (products + 1);
    let is_cached = FixedMatrix::is_packed(field) || entries * W <= CACHED_WORDS;
    products <= most_products(field) && is_cached && fits::<W>(2 * entries)
}
