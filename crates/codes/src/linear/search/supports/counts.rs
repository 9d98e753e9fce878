//! Numbers the supports, so that a thread can start anywhere in their list. All counts saturate.
//!
//! The first row of B is never listed, so the pivots of the others avoid column 0, and only such supports are counted.

use std::ops::Range;

use crate::{
    field::dynamic::DynField,
    linear::{definition::block_ranges, search::lines::lines},
};

/// There are as many supports of dimension t as of codimension t, and more than 2^64 if both are this or more.
const DIMENSIONS: usize = 34;

pub(crate) struct SupportCounts {
    pub(super) q: u64,
    /// For each column, the columns of its block.
    block_of: Vec<Range<usize>>,
    /// For the first column of each block and for n, the supports of each small dimension on the columns before it.
    /// Each list ends where its counts saturate.
    before: Vec<Vec<u64>>,
}

impl SupportCounts {
    pub(crate) fn new(field: &dyn DynField, blocks: &[usize]) -> Self {
        let q = field.characteristic().saturating_pow(field.subfield_degree() as u32);
        let mut counts = Self { q, block_of: Vec::new(), before: vec![vec![1]] };
        for block in block_ranges(blocks) {
            counts.block_of.resize(block.end, block.clone());
            let small =
                (0..DIMENSIONS.min(block.end.div_ceil(2))).map(|t| counts.before(block.end, &block, 0, t));
            let small = small.take_while(|&count| count < u64::MAX).collect();
            counts.before.resize(block.end, Vec::new());
            counts.before.push(small);
        }
        counts
    }

    pub(crate) fn n(&self) -> usize {
        self.block_of.len()
    }

    pub(super) fn block_of(&self, column: usize) -> &Range<usize> {
        &self.block_of[column]
    }

    /// The supports of dimension t.
    pub(super) fn all(&self, t: usize) -> u64 {
        self.before_block(self.n(), t)
    }

    /// The ways to choose t rows with their pivots before a column of this block, if the block has `free` columns from
    /// there on that hold no pivot.
    pub(super) fn before(&self, column: usize, block: &Range<usize>, free: usize, t: usize) -> u64 {
        let columns = column - block.start.max(1);
        let ways = (0..=t.min(columns)).map(|inside| {
            let beyond = self.q.saturating_pow((inside * free) as u32);
            let in_block = self.subspaces(columns, inside).saturating_mul(beyond);
            in_block.saturating_mul(self.before_block(block.start, t - inside))
        });
        ways.fold(0, u64::saturating_add)
    }

    fn before_block(&self, start: usize, t: usize) -> u64 {
        let Some(codimension) = start.saturating_sub(1).checked_sub(t) else { return 0 };
        self.before[start].get(t.min(codimension)).copied().unwrap_or(u64::MAX)
    }

    /// The Gaussian binomial [n, t], for t ≤ n.
    fn subspaces(&self, n: usize, t: usize) -> u64 {
        let mut count = 1;
        for i in 0..t.min(n - t) {
            let next =
                u128::from(count) * u128::from(lines(self.q, n - i)) / u128::from(lines(self.q, i + 1));
            count = u64::try_from(next).unwrap_or(u64::MAX);
            if count == u64::MAX {
                break;
            }
        }
        count
    }
}
