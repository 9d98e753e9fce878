//! Gao and Mateer's additive FFT, on a GF(2)-subspace of GF(q).
//!
//! It transforms many polynomials at once: row i of the data holds coefficient i of each, and afterwards their
//! values at point i. Every step is then a kernel on contiguous memory.

use std::sync::OnceLock;

use skewkit_field::{Elem, Field, Random};

/// The largest dimension of a domain.
pub(super) const MOST_LEVELS: usize = 24;

/// The domain of each dimension, built on first use.
#[derive(Default)]
pub(in crate::engine) struct Domains<const W: usize>([OnceLock<Box<Domain<W>>>; MOST_LEVELS + 1]);

impl<const W: usize> Domains<W> {
    pub(super) fn get(&self, field: &Field<W>, dimension: usize) -> &Domain<W> {
        self.0[dimension].get_or_init(|| Box::new(Domain::new(field, dimension)))
    }
}

pub(super) struct Domain<const W: usize> {
    pub(super) points: Vec<Elem<W>>,
    levels: Vec<Level<W>>,
}

/// One halving: f(s·x) = f_0(x² + x) + x·f_1(x² + x), where s is the first vector of the level's basis.
struct Level<const W: usize> {
    /// The powers of s and of 1/s; empty if s = 1.
    scales: [Vec<Elem<W>>; 2],
    /// The span of the other vectors, divided by s.
    twiddles: Vec<Elem<W>>,
}

impl<const W: usize> Domain<W> {
    fn new(field: &Field<W>, dimension: usize) -> Self {
        let mut basis = subspace_basis(field, dimension);
        let points = span(field, &basis);
        let level = |_| {
            let (size, scale) = (1 << basis.len(), basis.remove(0));
            let inverse = field.inv_or_zero(scale);
            field.scale(&mut basis, inverse);
            let twiddles = span(field, &basis);
            basis.iter_mut().for_each(|c| *c = square_plus_self(field, *c));
            let powers = |c| field.powers(c).take(if scale == Elem::ONE { 0 } else { size }).collect();
            Level { scales: [powers(scale), powers(inverse)], twiddles }
        };
        Self { points, levels: (0..dimension).map(level).collect() }
    }

    pub(super) fn forward(&self, field: &Field<W>, data: &mut [Elem<W>]) {
        let width = data.len() / self.points.len();
        for (depth, level) in self.levels.iter().enumerate() {
            scale_rows(field, data, width << depth, &level.scales[0]);
            expand(field, data, width << depth, false);
        }
        for (depth, level) in self.levels.iter().enumerate().rev() {
            field.butterflies(data, width << depth, &level.twiddles, false);
        }
    }

    pub(super) fn inverse(&self, field: &Field<W>, data: &mut [Elem<W>]) {
        let width = data.len() / self.points.len();
        for (depth, level) in self.levels.iter().enumerate() {
            field.butterflies(data, width << depth, &level.twiddles, true);
        }
        for (depth, level) in self.levels.iter().enumerate().rev() {
            expand(field, data, width << depth, true);
            scale_rows(field, data, width << depth, &level.scales[1]);
        }
    }
}

fn scale_rows<const W: usize>(field: &Field<W>, data: &mut [Elem<W>], width: usize, factors: &[Elem<W>]) {
    data.chunks_mut(width).zip(factors).for_each(|(row, &factor)| field.scale(row, factor));
}

/// The Taylor expansion at x² + x, or its inverse: divides by (x² + x)^n = x^(2n) + x^n, then treats both halves.
fn expand<const W: usize>(field: &Field<W>, data: &mut [Elem<W>], width: usize, inverse: bool) {
    if data.len() < 4 * width {
        return;
    }
    let (low, high) = data.split_at_mut(data.len() / 2);
    let quarter = low.len() / 2;
    if inverse {
        expand(field, low, width, true);
        expand(field, high, width, true);
        field.add_each(&mut low[quarter..], &high[..quarter]);
    }
    let (third, fourth) = high.split_at_mut(quarter);
    field.add_each(third, fourth);
    if !inverse {
        field.add_each(&mut low[quarter..], third);
        expand(field, low, width, false);
        expand(field, high, width, false);
    }
}

fn square_plus_self<const W: usize>(field: &Field<W>, c: Elem<W>) -> Elem<W> {
    field.add(field.mul(c, c), c)
}

/// All sums of the basis, where bit j of the index selects vector j.
fn span<const W: usize>(field: &Field<W>, basis: &[Elem<W>]) -> Vec<Elem<W>> {
    let mut sums = vec![Elem::ZERO];
    for &vector in basis {
        sums.extend(sums.clone().into_iter().map(|sum| field.add(sum, vector)));
    }
    sums
}

/// Starts as Cantor's basis, b_0 = 1 and b_j² + b_j = b_(j − 1), which needs no scaling. That chain fills the
/// largest subfield GF(2^K) with K a power of two; random elements of GF(q) follow it.
fn subspace_basis<const W: usize>(field: &Field<W>, dimension: usize) -> Vec<Elem<W>> {
    let (e, mut random) = (field.subfield_degree(), Random::new(0));
    let chain_length = 1 << e.trailing_zeros();
    let mut basis = Vec::new();
    while basis.len() < chain_length {
        let squares =
            std::iter::successors(Some(field.random_in_subfield(&mut random)), |&c| Some(field.mul(c, c)));
        let trace = squares.take(e).step_by(chain_length).fold(Elem::ZERO, |sum, c| field.add(sum, c));
        let chain = std::iter::successors(Some(trace), |&c| Some(square_plus_self(field, c)));
        basis = chain.take_while(|c| !c.is_zero()).collect();
    }
    basis.reverse();
    basis.truncate(dimension);
    while basis.len() < dimension {
        let candidate = field.random_in_subfield(&mut random);
        if !span(field, &basis).contains(&candidate) {
            basis.push(candidate);
        }
    }
    basis
}
