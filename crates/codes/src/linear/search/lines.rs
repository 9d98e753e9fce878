/// The lines through zero in a space of this dimension over a field of this order. It saturates.
pub(super) fn lines(order: u64, dimension: usize) -> u64 {
    (0..dimension.min(65)).fold(0, |lines: u64, _| lines.saturating_mul(order).saturating_add(1))
}
