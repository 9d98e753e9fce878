//! Which corrections to believe, in a burst of damaged rows.
//!
//! A row that is beyond repair can decode by chance: one in 700 does for 10 + 4 shards, and nearly all do for 254 + 2.
//! So no row is judged alone. Each is in a *state*: it has some set of suspects, or it is *hopeless*. A sequence of
//! states scores the [bits](Explanation::bits) of its explanations, less a price for each change of state. A correction
//! stands if the best sequence has it, and every sequence without it is clearly worse. The best scores through each row
//! and state come from Viterbi's recursion, run from both ends.

use super::suspects::Explanation;

/// In bits, the price of changing state between two rows, and of a row that its state cannot explain.
const CHANGE: f32 = 20.0;
const FAILURE: f32 = 14.0;

/// The price of a burst that has any row in another state than the first. So a lone row that decodes is believed.
const UNUSUAL: f32 = 20.0;

/// By this many bits, every other account of a row must be worse.
pub(super) const MARGIN: f32 = 16.0;

/// For each row, the explanation that stands.
///
/// Each row in turn has an entry for each of `explained` states, of which the first has no suspects. The hopeless state
/// comes last, and has none.
pub(super) fn believed(mut found: Vec<Option<Explanation>>, explained: usize) -> Vec<Option<Explanation>> {
    let states = explained + 1;
    let gain = |found: &Option<Explanation>| found.as_ref().map_or(-FAILURE, |found| found.bits);
    let gains: Vec<_> = found.chunks(explained).flat_map(|row| row.iter().map(gain).chain([0.0])).collect();
    let all_in_first: f32 = gains.iter().step_by(states).sum();
    let mut scores: Vec<_> = gains.iter().map(|gain| gain - UNUSUAL).collect();
    add_arrivals(states, scores.chunks_mut(states).zip(gains.chunks(states)));
    add_arrivals(states, scores.chunks_mut(states).zip(gains.chunks(states)).rev());

    let judge = |(row, scores): (&mut [Option<Explanation>], &mut [f32])| {
        scores[0] = scores[0].max(all_in_first);
        let errors = |state: usize| row.get(state)?.as_ref().map(|found| &found.errors);
        let best = (0..states).max_by(|&a, &b| scores[a].total_cmp(&scores[b]))?;
        let mut rivals = (0..states).filter(|&state| scores[state] + MARGIN > scores[best]);
        let is_clear = rivals.all(|state| errors(state) == errors(best));
        row.get_mut(best).filter(|_| is_clear)?.take()
    };
    found.chunks_mut(explained).zip(scores.chunks_mut(states)).map(judge).collect()
}

/// Adds to the scores of each row and state the best score of the earlier rows that leads there.
fn add_arrivals<'a>(states: usize, rows: impl Iterator<Item = (&'a mut [f32], &'a [f32])>) {
    let mut best = vec![0.0; states];
    for (scores, gains) in rows {
        for ((score, best), gain) in scores.iter_mut().zip(&mut best).zip(gains) {
            *score += *best;
            *best += gain;
        }
        let after_change = best.iter().copied().fold(f32::MIN, f32::max) - CHANGE;
        best.iter_mut().for_each(|best| *best = best.max(after_change));
    }
}
