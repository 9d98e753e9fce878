//! Finds shards that are intact, but stand in each other's places.
//!
//! Two such shards have the same error, which the decoder finds hard: it is the case that needs twice the redundancy.
//! But exchanging shards i and j adds (h_i + h_j)·(y_i + y_j)ᵀ to the syndromes, for their columns h of the checks and
//! their symbols y. So the right exchange lowers the rank of the syndromes, and then y_i + y_j is in their span.

use skewkit_codes::field::Matrix;

use crate::algebra::Plan;

/// The rows of a sample beyond the number of checks, which keep chance out.
const SPARE_ROWS: usize = 12;

/// Dull data can make every pair a candidate. Only this many for each shard are tried.
const TRIES_PER_SHARD: usize = 4;

pub(super) fn sample_rows(plan: &Plan) -> usize {
    plan.redundancy() + SPARE_ROWS
}

/// The exchanges, in turn, that lower the rank. The sample has a row of symbols for each shard.
pub(super) fn likely_swaps(plan: &Plan, mut sample: Matrix) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    while let Some((i, j)) = next_swap(plan, &sample) {
        let mut order: Vec<_> = (0..sample.rows()).collect();
        order.swap(i, j);
        sample = sample.select_rows(order.into_iter());
        swaps.push((i, j));
    }
    swaps
}

fn next_swap(plan: &Plan, sample: &Matrix) -> Option<(usize, usize)> {
    let field = plan.field();
    let syndromes = plan.checks.mul(sample, field).ok()?;
    let rank = syndromes.rank(field);
    // Two shards differ by something in the span if these are equal.
    let residues = sample.mul(&syndromes.right_kernel(field).transpose(), field).ok()?;
    let pairs = plan.present().flat_map(|j| plan.present().take_while(move |&i| i < j).map(move |i| (i, j)));
    let candidates =
        pairs.filter(|&(i, j)| residues.row(i) == residues.row(j) && sample.row(i) != sample.row(j));
    candidates.take(TRIES_PER_SHARD * sample.rows()).find(|&(i, j)| {
        let mut difference = sample.row(i).to_vec();
        field.sub_each(&mut difference, sample.row(j));
        let mut exchanged = syndromes.clone();
        for (index, check) in plan.checks.iter_rows().enumerate() {
            field.add_scaled(exchanged.row_mut(index), field.sub(check[j], check[i]), &difference);
        }
        exchanged.rank(field) < rank
    })
}
