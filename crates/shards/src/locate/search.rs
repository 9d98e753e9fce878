//! Decodes a window's rows together, or else each half of them.

use std::ops::Range;

use super::{BURST_GAP, Errors, Syndromes, bursts::BurstDecoder, suspects::Suspects};
use crate::algebra::{Plan, SymbolMap};

/// The halving stops at this many damaged rows, or at 8 for each check if that is more.
const LEAF_ROWS: usize = 128;

/// Writes the errors of the rows that can be repaired, and gives the ranges of those that cannot.
pub(crate) fn find_errors(plan: &Plan, syndromes: &Syndromes, errors: &mut Errors) -> Vec<Range<usize>> {
    let bursts = BurstDecoder::new(plan, syndromes);
    let mut search = Search { plan, syndromes, errors, bursts, lost: Vec::new() };
    // Syndromes that span everything fit any shards.
    let Err(Failure { limit }) = search.together(0..syndromes.rows(), plan.redundancy()) else {
        return Vec::new();
    };
    let damaged = syndromes.all_damaged();
    search.apart(&damaged, 0..damaged.len(), limit);

    // A row inside a lost burst can pass every check by chance, so the clean rows there count as lost.
    let runs = search.lost.chunk_by(|&a, &b| b == a + 1 && damaged[b] - damaged[a] <= BURST_GAP);
    runs.map(|places| damaged[places[0]]..damaged[places[places.len() - 1]] + 1).collect()
}

struct Search<'a> {
    plan: &'a Plan,
    syndromes: &'a Syndromes,
    errors: &'a mut Errors,
    bursts: BurstDecoder<'a>,
    /// Places in the list of damaged rows.
    lost: Vec<usize>,
}

/// Some rows do not decode together.
struct Failure {
    /// Nor does any part of them whose syndromes span this many dimensions.
    limit: usize,
}

impl Search<'_> {
    /// For the damaged rows at these places, which do not decode together.
    fn apart(&mut self, damaged: &[usize], places: Range<usize>, limit: usize) {
        if places.len() <= LEAF_ROWS.max(8 * self.plan.redundancy()) {
            let found = self.bursts.decode(damaged, places.clone(), limit);
            for (place, found) in places.zip(found) {
                match found {
                    Some(found) => self.errors.set(self.plan.alphabet(), damaged[place], &found.errors),
                    None => self.lost.push(place),
                }
            }
            return;
        }
        let middle = places.start.midpoint(places.end);
        for half in [places.start..middle, middle..places.end] {
            if let Err(Failure { limit }) =
                self.together(damaged[half.start]..damaged[half.end - 1] + 1, limit)
            {
                self.apart(damaged, half, limit);
            }
        }
    }

    fn together(&mut self, rows: Range<usize>, limit: usize) -> Result<(), Failure> {
        let (plan, bytes) = (self.plan, self.syndromes.bytes(rows.clone()));
        let span = self.syndromes.span_within(plan, rows.clone(), limit).ok_or(Failure { limit })?;
        let suspects = Suspects::new(plan, plan.locate(&span).ok_or(Failure { limit: span.rows() })?);
        let solver = SymbolMap::new(plan.alphabet(), &suspects.solution(plan));
        solver.apply(
            &self.syndromes.parts(rows.clone()),
            &mut self.errors.parts(&suspects.shards, bytes.clone()),
        );
        if self.is_disputed(&suspects.shards, rows) {
            self.errors.parts(&suspects.shards, bytes).into_iter().for_each(|errors| errors.fill(0));
            return Err(Failure { limit });
        }
        Ok(())
    }

    /// Whether every row decodes alone too, and some to another answer. Only a row with errors past half the distance
    /// can differ.
    fn is_disputed(&self, wrong: &[usize], rows: Range<usize>) -> bool {
        let radius = self.plan.spare_after([]) / 2;
        if wrong.len() <= radius {
            return false;
        }
        let errors: Vec<_> = wrong.iter().map(|&shard| self.errors.of(shard)).collect();
        let weight =
            |row| errors.iter().filter(|errors| !self.plan.alphabet().read(errors, row).is_zero()).count();
        let mut is_disputed = false;
        for row in rows.filter(|&row| weight(row) > radius) {
            let Some(alone) = self.bursts.alone(row) else { return false };
            is_disputed |= alone.errors.iter().any(|(shard, _)| !wrong.contains(shard));
        }
        is_disputed
    }
}
