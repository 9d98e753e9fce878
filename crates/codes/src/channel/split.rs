//! Splits a total weight among blocks, each split as likely as the number of errors that have it.
//!
//! Those numbers are astronomic, so they are kept as logarithms and tilted by a factor λ^weight, which changes no
//! split's share but centres every distribution on the splits that matter. A tree of convolutions then draws a split
//! from the root down.

use std::collections::BTreeMap;

use crate::{
    Error,
    field::{Field, Random},
};

/// Probabilities this far below the largest are dropped: no run is long enough to draw one.
const NEGLIGIBLE: f64 = 1e-30;

/// A tilt this far past the steepest step of any block leaves e^(−50) to the other weights.
const TILT_MARGIN: f64 = 50.0;

/// The tilt is found to this many bits after the point.
const TILT_BITS: usize = 16;

/// Counts subspaces and matrices over GF(q), as natural logarithms.
#[derive(Clone, Copy)]
pub(super) struct Counting {
    ln_q: f64,
}

impl Counting {
    pub(super) fn new<const W: usize>(field: &Field<W>) -> Self {
        Self { ln_q: field.subfield_degree() as f64 * (field.characteristic() as f64).ln() }
    }

    /// q^a − q^b, for a > b.
    fn difference(self, a: usize, b: usize) -> f64 {
        a as f64 * self.ln_q + (-(-((a - b) as f64) * self.ln_q).exp()).ln_1p()
    }

    /// For each t up to `most`, the subspaces of dimension t in one of dimension n, times Π factor(i) over i < t.
    fn subspaces(self, n: usize, most: usize, factor: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut counts = vec![0.0];
        for i in 0..most.min(n) {
            counts.push(counts[i] + self.difference(n - i, 0) - self.difference(i + 1, 0) + factor(i));
        }
        counts
    }

    /// For each t, the rows × columns matrices of rank t.
    pub(super) fn matrices(self, rows: usize, columns: usize) -> Vec<f64> {
        self.subspaces(columns, rows, |i| self.difference(rows, i))
    }

    /// For each t, the subspaces of dimension t that meet one of dimension `avoided` only in zero, in a space with
    /// `free` more dimensions.
    pub(super) fn complements(self, avoided: usize, free: usize) -> Vec<f64> {
        self.subspaces(free, free, |_| avoided as f64 * self.ln_q)
    }
}

/// The two dimensions that decide how many errors a block has.
pub(super) type Size = (usize, usize);

pub(crate) struct Splitter {
    total: usize,
    root: Node,
}

/// The blocks of one size.
struct Kind {
    blocks: usize,
    /// The logarithm of the number of errors of each weight in one of them.
    counts: Vec<f64>,
}

/// The distribution of the weight of some consecutive blocks.
struct Node {
    least: usize,
    /// For each weight from `least` up, relative to the likeliest.
    odds: Vec<f64>,
    /// None in a leaf.
    halves: Vec<Self>,
}

impl Splitter {
    /// `counts(size)` lists the logarithm of the number of errors of each weight in a block of that size.
    pub(super) fn new(
        what: &'static str,
        total: usize,
        sizes: &[Size],
        counts: &dyn Fn(Size) -> Vec<f64>,
    ) -> Result<Self, Error> {
        let mut kinds = BTreeMap::new();
        for &size in sizes {
            kinds.entry(size).or_insert_with(|| Kind { blocks: 0, counts: counts(size) }).blocks += 1;
        }
        let most = kinds.values().map(|kind| kind.blocks * (kind.counts.len() - 1)).sum();
        Error::check_range(what, total, 0..=most, "no more fits in a word")?;
        let tilt = tilt_for(total, &kinds);
        Ok(Self { total, root: Node::tree(sizes, &|size| Node::leaf(&kinds[&size].counts, tilt)) })
    }

    /// No draw gives a block more than this.
    pub(super) fn most_in_a_block(&self) -> usize {
        self.root.most_in_a_block().min(self.total)
    }

    /// The weight of each block.
    pub(crate) fn draw(&self, random: &mut Random) -> Vec<usize> {
        let mut weights = Vec::new();
        self.root.draw(self.total, random, &mut weights);
        weights
    }
}

/// The ln λ under which the mean weight is the total, by bisection.
fn tilt_for(total: usize, kinds: &BTreeMap<Size, Kind>) -> f64 {
    let steps = kinds.values().flat_map(|kind| kind.counts.windows(2).map(|pair| (pair[1] - pair[0]).abs()));
    let bound = steps.fold(0.0, f64::max) + TILT_MARGIN;
    let (mut low, mut high) = (-bound, bound);
    for _ in 0..bound.log2() as usize + TILT_BITS {
        let middle = (low + high) / 2.0;
        let mean: f64 =
            kinds.values().map(|kind| kind.blocks as f64 * Node::leaf(&kind.counts, middle).mean()).sum();
        if mean < total as f64 {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

impl Node {
    fn new(least: usize, mut odds: Vec<f64>, halves: Vec<Self>) -> Self {
        let largest = odds.iter().copied().fold(0.0, f64::max);
        odds.iter_mut().for_each(|odds| *odds /= largest);
        let dropped = odds.iter().take_while(|&&odds| odds < NEGLIGIBLE).count();
        odds = odds[dropped..].iter().copied().take_while(|&odds| odds >= NEGLIGIBLE).collect();
        Self { least: least + dropped, odds, halves }
    }

    fn leaf(counts: &[f64], tilt: f64) -> Self {
        let tilted = || counts.iter().enumerate().map(|(weight, count)| count + tilt * weight as f64);
        let largest = tilted().fold(f64::MIN, f64::max);
        Self::new(0, tilted().map(|count| (count - largest).exp()).collect(), Vec::new())
    }

    fn tree(sizes: &[Size], leaf: &impl Fn(Size) -> Self) -> Self {
        if let [size] = sizes {
            return leaf(*size);
        }
        let (first, second) = sizes.split_at(sizes.len() / 2);
        let (first, second) = (Self::tree(first, leaf), Self::tree(second, leaf));
        let mut odds = vec![0.0; first.odds.len() + second.odds.len() - 1];
        for (i, factor) in first.odds.iter().enumerate() {
            odds[i..].iter_mut().zip(&second.odds).for_each(|(sum, other)| *sum += factor * other);
        }
        Self::new(first.least + second.least, odds, vec![first, second])
    }

    fn most_in_a_block(&self) -> usize {
        self.halves.iter().map(Self::most_in_a_block).max().unwrap_or(self.least + self.odds.len() - 1)
    }

    fn mean(&self) -> f64 {
        let moment: f64 = self.odds.iter().enumerate().map(|(i, odds)| i as f64 * odds).sum();
        self.least as f64 + moment / self.odds.iter().sum::<f64>()
    }

    fn draw(&self, total: usize, random: &mut Random, weights: &mut Vec<usize>) {
        let [first, second] = &self.halves[..] else { return weights.push(total) };
        let splits = first.odds.iter().zip(first.least..).filter_map(|(odds, weight)| {
            Some((weight, odds * second.odds.get(total.checked_sub(weight + second.least)?)?))
        });
        // As many bits as a double has.
        let uniform = (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
        let mut rest = uniform * splits.clone().map(|(_, odds)| odds).sum::<f64>();
        let mut chosen = first.least;
        for (weight, odds) in splits {
            chosen = weight;
            rest -= odds;
            if rest < 0.0 {
                break;
            }
        }
        first.draw(chosen, random, weights);
        second.draw(total - chosen, random, weights);
    }
}
