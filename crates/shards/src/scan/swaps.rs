//! Finds shards that are intact, but stand in each other's places.
//!
//! Two such shards have the same error, which the decoder finds hard: it is the case that needs twice the redundancy.
//! But exchanging shards i and j adds (h_i + h_j)·(y_i + y_j)ᵀ to the syndromes, for their columns h of the checks and
//! their symbols y. So the right exchange lowers the rank of the syndromes, and then y_i + y_j is in their span.

use std::ops::Range;

use skewkit_codes::field::Matrix;

use super::{
    extent::segments,
    pass::{Findings, Pass},
    storage::Ordered,
};
use crate::{Error, Progress, Shards, algebra::Plan};

/// Bit rot can hide a swap in one sample, so this many are taken.
const SAMPLES: usize = 3;

/// Taking a shard for misplaced must save more than this many corrected bytes.
const MISPLACED_COST: u64 = 2;

/// The rows of a sample beyond the number of checks, which keep chance out.
const SPARE_ROWS: usize = 12;

/// Dull data can make every pair a candidate. Only this many for each shard are tried.
const TRIES_PER_SHARD: usize = 4;

/// What is found if shard i is read from place `order[i]`.
pub(super) struct Reading {
    pub(super) order: Vec<usize>,
    pub(super) findings: Findings,
}

impl Reading {
    pub(super) fn misplaced(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.order.len()).filter(|&shard| self.order[shard] != shard)
    }

    pub(super) fn cost(&self, shards: &Shards) -> u64 {
        self.findings.cost(shards) + MISPLACED_COST * self.misplaced().count() as u64
    }
}

/// The given order with its findings, unless another one costs less.
pub(super) fn better_order(
    given: Pass<'_>,
    findings: Findings,
    progress: Progress<'_>,
) -> Result<Reading, Error> {
    let mut orders: Vec<_> =
        findings.damage.iter().map(|&offset| likely_order(given, offset)).collect::<Result<_, _>>()?;
    let mut best = Reading { order: (0..given.shards.count()).collect(), findings };
    orders.retain(|order| *order != best.order);
    orders.dedup();
    for order in orders {
        let storage = &Ordered { storage: given.storage, order: &order };
        let findings = Pass { storage, ..given }.run(0..given.length, None, progress)?;
        best = std::cmp::min_by_key(best, Reading { order, findings }, |reading| reading.cost(given.shards));
    }
    Ok(best)
}

/// The order that the rows from this offset suggest.
fn likely_order(given: Pass<'_>, offset: u64) -> Result<Vec<usize>, Error> {
    let Pass { shards, storage, length } = given;
    let mut order = (0..shards.count()).collect::<Vec<_>>();
    let segment = segments(shards, storage, length, &(offset..length))?.swap_remove(0);
    let plan = segment.plan(shards, &[])?;
    let step = (plan.redundancy() + SPARE_ROWS) * plan.alphabet().width;
    let sample = |bytes: Range<u64>| {
        let mut sample =
            Matrix::zero(shards.count(), (bytes.end - bytes.start) as usize / plan.alphabet().width);
        let (present, mut buffers) = (plan.present().collect::<Vec<_>>(), vec![Vec::new(); shards.count()]);
        for (&shard, bytes) in present.iter().zip(storage.read(&present, bytes, &mut buffers)?) {
            for (row, symbol) in sample.row_mut(shard).iter_mut().enumerate() {
                *symbol = plan.alphabet().read(bytes, row);
            }
        }
        Ok::<_, Error>(sample)
    };
    let mut swaps = Vec::new();
    for start in segment.bytes.clone().step_by(step).take(SAMPLES) {
        let found = likely_swaps(&plan, sample(start..segment.bytes.end.min(start + step as u64))?);
        swaps = std::cmp::max_by_key(found, swaps, Vec::len);
    }
    swaps.into_iter().for_each(|(i, j)| order.swap(i, j));
    Ok(order)
}

/// The exchanges, in turn, that lower the rank. The sample has a row of symbols for each shard.
fn likely_swaps(plan: &Plan, mut sample: Matrix) -> Vec<(usize, usize)> {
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
