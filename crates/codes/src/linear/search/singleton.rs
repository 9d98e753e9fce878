//! The Singleton bound of the sum-rank metric.

/// A block is an m × n_l matrix over GF(q). Call its rows or its columns lines, whichever are longer. Deleting any
/// d − 1 lines keeps the codewords apart, so at least m·k entries are left when the d − 1 longest are gone.
pub(super) struct Singleton {
    /// The largest d that this allows.
    pub(super) distance: usize,
    /// Whether exactly m·k entries are then left.
    pub(super) is_tight: bool,
}

impl Singleton {
    pub(super) fn new(m: usize, blocks: &[usize], k: usize) -> Self {
        let mut longest_first = blocks.to_vec();
        longest_first.sort_unstable_by(|a, b| b.cmp(a));
        let mut spare_entries = m * (blocks.iter().sum::<usize>() - k);
        let mut distance = 1;
        for length in longest_first {
            let (lines, entries_in_a_line) = (length.min(m), length.max(m));
            let deleted = lines.min(spare_entries / entries_in_a_line);
            distance += deleted;
            spare_entries -= deleted * entries_in_a_line;
            if deleted < lines {
                break;
            }
        }
        Self { distance, is_tight: spare_entries == 0 }
    }
}
