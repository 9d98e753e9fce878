/// The most memory that one table takes. A code has two at most.
pub(super) const MOST_BYTES: usize = 64 << 20;

/// Whether this many elements fit in a table.
pub(super) fn fits<const W: usize>(elements: usize) -> bool {
    elements <= MOST_BYTES / (8 * W)
}
