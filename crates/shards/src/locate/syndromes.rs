//! The syndromes of a window's rows, and the space that they span.

use std::ops::Range;

use skewkit_codes::field::{Elem, Matrix, Span};

use crate::algebra::{Plan, SymbolMap};

/// After this many rows in turn that add nothing to a span, the rest are tested in bulk, unless they are very few.
const IDLE_ROWS: usize = 4;
const FEWEST_BULK_ROWS: usize = 32;
const BULK_ROWS: usize = 4096;

/// Its buffers are used again for the next window.
#[derive(Default)]
pub(crate) struct Syndromes {
    width: usize,
    /// For each check, its value on every row.
    checks: Vec<Vec<u8>>,
    /// Not zero where some check is not. Such a row is *damaged*.
    union: Vec<u8>,
}

impl Syndromes {
    pub(crate) fn compute(&mut self, plan: &Plan, shards: &[&[u8]], length: usize) {
        self.width = plan.alphabet().width;
        self.checks.resize(plan.redundancy(), Vec::new());
        self.checks.iter_mut().for_each(|check| check.resize(length, 0));
        plan.checker().apply(shards, &mut self.checks.iter_mut().map(Vec::as_mut_slice).collect::<Vec<_>>());
        self.union.clear();
        self.union.resize(length, 0);
        plan.field().simd().vectorize(
            #[inline(always)]
            || {
                for check in &self.checks {
                    self.union.iter_mut().zip(check).for_each(|(union, byte)| *union |= byte);
                }
            },
        );
    }

    pub(crate) fn rows(&self) -> usize {
        self.union.len() / self.width
    }

    pub(super) fn bytes(&self, rows: Range<usize>) -> Range<usize> {
        rows.start * self.width..rows.end * self.width
    }

    /// The values of each check on these rows.
    pub(super) fn parts(&self, rows: Range<usize>) -> Vec<&[u8]> {
        self.checks.iter().map(|check| &check[self.bytes(rows.clone())]).collect()
    }

    pub(super) fn of(&self, plan: &Plan, row: usize) -> Vec<Elem> {
        self.checks.iter().map(|check| plan.alphabet().read(check, row)).collect()
    }

    pub(crate) fn first_damaged(&self, rows: Range<usize>) -> Option<usize> {
        first_nonzero(&self.union[self.bytes(rows.clone())]).map(|byte| rows.start + byte / self.width)
    }

    pub(super) fn all_damaged(&self) -> Vec<usize> {
        let rows = self.union.chunks_exact(self.width).enumerate();
        rows.filter(|(_, symbol)| symbol.iter().any(|&byte| byte != 0)).map(|(row, _)| row).collect()
    }

    /// A basis of the span of these rows' syndromes, unless its dimension reaches the limit.
    pub(super) fn span_of(&self, plan: &Plan, rows: &[usize], limit: usize) -> Option<Matrix> {
        let mut span = Span::new(plan.field(), plan.redundancy());
        for &row in rows {
            if span.absorb(&mut self.of(plan, row)) && span.dimension() >= limit {
                return None;
            }
        }
        Some(span.basis())
    }

    /// The same for a range of rows, at the speed of the byte kernels.
    pub(super) fn span_within(&self, plan: &Plan, mut rows: Range<usize>, limit: usize) -> Option<Matrix> {
        let mut span = Span::new(plan.field(), plan.redundancy());
        let mut idle = 0;
        while let Some(row) = self.first_damaged(rows.clone()) {
            rows.start = row + 1;
            idle = if span.absorb(&mut self.of(plan, row)) { 0 } else { idle + 1 };
            if span.dimension() >= limit {
                return None;
            }
            if idle >= IDLE_ROWS && rows.len() >= FEWEST_BULK_ROWS {
                rows.start = self.first_outside(plan, &span.basis(), rows.clone()).unwrap_or(rows.end);
            }
        }
        Some(span.basis())
    }

    fn first_outside(&self, plan: &Plan, basis: &Matrix, rows: Range<usize>) -> Option<usize> {
        let tests = basis.right_kernel(plan.field());
        let map = SymbolMap::new(plan.alphabet(), &tests);
        let mut buffer = vec![0; tests.rows() * self.width * rows.len().min(BULK_ROWS)];
        rows.clone().step_by(BULK_ROWS).find_map(|start| {
            let part = start..rows.end.min(start + BULK_ROWS);
            let mut values: Vec<_> = buffer.chunks_mut(self.width * part.len()).take(tests.rows()).collect();
            map.apply(&self.parts(part), &mut values);
            values
                .iter()
                .filter_map(|values| first_nonzero(values))
                .min()
                .map(|byte| start + byte / self.width)
        })
    }
}

fn first_nonzero(bytes: &[u8]) -> Option<usize> {
    let is_zero = |chunk: &&[u8; 64]| chunk.iter().fold(0, |union, byte| union | byte) == 0;
    let start = 64 * bytes.as_chunks().0.iter().take_while(is_zero).count();
    bytes[start..].iter().position(|&byte| byte != 0).map(|place| start + place)
}
