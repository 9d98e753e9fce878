//! Damaged rows that do not decode together.

use std::ops::Range;

use super::{
    Syndromes,
    evidence::{MARGIN, believed},
    suspects::{Explanation, Suspects},
};
use crate::algebra::Plan;

/// Damaged rows up to this far apart are of one *burst*.
pub(crate) const BURST_GAP: usize = 8;

/// A row is judged with at least this many of its burst on each side, if there are so many.
const CONTEXT_ROWS: usize = 16;

/// A burst that is longer than this is given up if nothing decodes at its start, its middle and its end.
const LONG_BURST: usize = 32;

/// If at least this many bursts are lost, and most of those nearby, a weak answer for another is taken for chance.
const MANY_LOST: usize = 4;

pub(super) struct BurstDecoder<'a> {
    plan: &'a Plan,
    syndromes: &'a Syndromes,
    /// No suspects, and then the sets that were found last.
    states: Vec<Suspects>,
}

/// A burst, or the part of it that is asked for.
struct Burst {
    /// In the list of damaged rows.
    places: Range<usize>,
    is_whole: bool,
    found: Vec<Option<Explanation>>,
}

impl Burst {
    fn is_lost(&self) -> bool {
        self.found.iter().all(Option::is_none)
    }
}

impl<'a> BurstDecoder<'a> {
    pub(super) fn new(plan: &'a Plan, syndromes: &'a Syndromes) -> Self {
        Self { plan, syndromes, states: vec![Suspects::new(plan, Vec::new())] }
    }

    /// What a standard decoder says of a row.
    pub(super) fn alone(&self, row: usize) -> Option<Explanation> {
        self.explain(&self.states[0], row)
    }

    fn explain(&self, suspects: &Suspects, row: usize) -> Option<Explanation> {
        suspects.explain(self.plan, self.syndromes.of(self.plan, row))
    }

    /// The errors of the damaged rows at these places, or none for a row that is lost. Rows whose syndromes span
    /// `limit` dimensions are known not to decode together.
    pub(super) fn decode(
        &mut self,
        damaged: &[usize],
        places: Range<usize>,
        limit: usize,
    ) -> Vec<Option<Explanation>> {
        let is_near = |a: &usize, b: &usize| b - a <= BURST_GAP;
        let mut start = places.start.saturating_sub(CONTEXT_ROWS);
        let mut bursts = Vec::new();
        for rows in damaged[start..damaged.len().min(places.end + CONTEXT_ROWS)].chunk_by(is_near) {
            let asked = start.max(places.start)..places.end.min(start + rows.len());
            if !asked.is_empty() {
                let found =
                    self.decode_burst(rows, limit).drain(asked.start - start..asked.end - start).collect();
                bursts.push(Burst { is_whole: asked.len() == rows.len(), places: asked, found });
            }
            start += rows.len();
        }
        drop_chance_answers(&mut bursts);
        self.decode_lost_together(damaged, &mut bursts, limit);
        bursts.into_iter().flat_map(|burst| burst.found).collect()
    }

    fn decode_burst(&mut self, rows: &[usize], limit: usize) -> Vec<Option<Explanation>> {
        if !self.find_suspects(rows, limit) && rows.len() > LONG_BURST {
            return rows.iter().map(|_| None).collect();
        }
        let decoder = &*self;
        let in_each_state =
            |&row: &usize| decoder.states.iter().map(move |suspects| decoder.explain(suspects, row));
        believed(rows.iter().flat_map(in_each_state).collect(), self.states.len())
    }

    /// Looks for shards that are wrong in row after row, and says whether any row that it tried decodes.
    fn find_suspects(&mut self, rows: &[usize], limit: usize) -> bool {
        // More rows than checks, so that decoding them together is no accident.
        let length = rows.len().min(self.plan.redundancy() + 2);
        let mut starts = vec![0, (rows.len() - length) / 2, rows.len() - length];
        starts.dedup();
        let mut any_decodes = false;
        // The sets of the last burst stay, and no older ones.
        self.states.drain(1..self.states.len().saturating_sub(starts.len()).max(1));
        for start in starts.into_iter().filter(|_| length > 1) {
            let sample = &rows[start..start + length];
            let found: Vec<_> = match self.together(sample, limit) {
                Some(suspects) => sample.iter().filter_map(|&row| self.explain(&suspects, row)).collect(),
                None => sample[..2].iter().filter_map(|&row| self.alone(row)).collect(),
            };
            any_decodes |= !found.is_empty()
                || self.states[1..].iter().any(|known| self.explain(known, sample[0]).is_some());
            let shards = usually_wrong(&found);
            if self.states.iter().all(|known| known.shards != shards) {
                self.states.push(Suspects::new(self.plan, shards));
            }
        }
        any_decodes
    }

    fn together(&self, rows: &[usize], limit: usize) -> Option<Suspects> {
        let span = self.syndromes.span_of(self.plan, rows, limit)?;
        Some(Suspects::new(self.plan, self.plan.locate(&span)?))
    }

    /// Lost bursts may have their errors in the same shards, though the rows between them do not.
    fn decode_lost_together(&self, damaged: &[usize], bursts: &mut [Burst], limit: usize) {
        let mut lost: Vec<_> = bursts.iter_mut().filter(|burst| burst.is_whole && burst.is_lost()).collect();
        let rows: Vec<_> = lost.iter().flat_map(|burst| &damaged[burst.places.clone()]).copied().collect();
        // Rows of one dimension have only the answer that they had alone.
        let span = self.syndromes.span_of(self.plan, &rows, limit).filter(|span| span.rows() > 1);
        let Some(shards) = span.and_then(|span| self.plan.locate(&span)) else { return };
        let suspects = Suspects::new(self.plan, shards);
        for burst in &mut lost {
            burst.found =
                damaged[burst.places.clone()].iter().map(|&row| self.explain(&suspects, row)).collect();
        }
    }
}

/// The shards that are wrong in most of these rows, and in at least two.
fn usually_wrong(rows: &[Explanation]) -> Vec<usize> {
    let mut shards: Vec<_> = rows.iter().flat_map(|row| &row.errors).map(|&(shard, _)| shard).collect();
    shards.sort_unstable();
    let runs = shards.chunk_by(|a, b| a == b).filter(|run| run.len() > (rows.len() / 2).max(1));
    runs.map(|run| run[0]).collect()
}

fn drop_chance_answers(bursts: &mut [Burst]) {
    let lost = bursts.iter().filter(|burst| burst.is_lost()).count();
    if lost < MANY_LOST || 2 * lost <= bursts.len() {
        return;
    }
    for burst in bursts {
        if burst.found.iter().flatten().map(|found| found.bits).sum::<f32>() < MARGIN {
            burst.found.fill_with(|| None);
        }
    }
}
