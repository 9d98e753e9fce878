//! Gao and Mateer's additive FFT, on a GF(2)-subspace of GF(q).
//!
//! It transforms many polynomials at once: row i of the data holds coefficient i of each, and afterwards their
//! values at point i. Every step is then a kernel on contiguous memory.

use std::sync::OnceLock;

use skewkit_field::{Direction, Elem, Field, Random};

/// The largest dimension of a domain.
pub(super) const MOST_LEVELS: usize = 24;

/// The domain of each dimension, built on first use.
#[derive(Debug, Default)]
pub(in crate::engine) struct Domains<const W: usize>([OnceLock<Box<Domain<W>>>; MOST_LEVELS + 1]);

impl<const W: usize> Domains<W> {
    pub(super) fn get(&self, field: &Field<W>, dimension: usize) -> &Domain<W> {
        self.0[dimension].get_or_init(|| Box::new(Domain::new(field, dimension)))
    }
}

#[derive(Debug)]
pub(super) struct Domain<const W: usize> {
    pub(super) points: Vec<Elem<W>>,
    levels: Vec<Level<W>>,
}

/// One halving: f(s·x) = f_0(x² + x) + x·f_1(x² + x), where s is the first vector of the level's basis.
#[derive(Debug)]
struct Level<const W: usize> {
    /// The powers of s; none if s = 1.
    scales: Vec<Elem<W>>,
    inverse_scales: Vec<Elem<W>>,
    /// The span of the other vectors, divided by s.
    twiddles: Vec<Elem<W>>,
}

impl<const W: usize> Domain<W> {
    fn new(field: &Field<W>, dimension: usize) -> Self {
        let mut basis = subspace_basis(field, dimension);
        let points = span(field, &basis);
        let mut levels = Vec::with_capacity(dimension);
        while !basis.is_empty() {
            let size = 1 << basis.len();
            let scale = basis.remove(0);
            let inverse = field.inv_or_zero(scale);
            field.scale(&mut basis, inverse);
            let scaled_rows = if scale == Elem::ONE { 0 } else { size };
            let powers = |c| field.powers(c).take(scaled_rows).collect();
            levels.push(Level {
                scales: powers(scale),
                inverse_scales: powers(inverse),
                twiddles: span(field, &basis),
            });
            // f_0 and f_1 are evaluated on the image under x² + x.
            for vector in &mut basis {
                *vector = square_plus_self(field, *vector);
            }
        }
        Self { points, levels }
    }

    pub(super) fn forward(&self, field: &Field<W>, data: &mut [Elem<W>]) {
        let width = data.len() / self.points.len();
        for (depth, level) in self.levels.iter().enumerate() {
            scale_rows(field, data, width << depth, &level.scales);
            expand(field, data, width << depth);
        }
        for (depth, level) in self.levels.iter().enumerate().rev() {
            field.butterflies(data, width << depth, &level.twiddles, Direction::Forward);
        }
    }

    pub(super) fn inverse(&self, field: &Field<W>, data: &mut [Elem<W>]) {
        let width = data.len() / self.points.len();
        for (depth, level) in self.levels.iter().enumerate() {
            field.butterflies(data, width << depth, &level.twiddles, Direction::Inverse);
        }
        for (depth, level) in self.levels.iter().enumerate().rev() {
            collapse(field, data, width << depth);
            scale_rows(field, data, width << depth, &level.inverse_scales);
        }
    }
}

fn scale_rows<const W: usize>(field: &Field<W>, data: &mut [Elem<W>], width: usize, factors: &[Elem<W>]) {
    data.chunks_mut(width).zip(factors).for_each(|(row, &factor)| field.scale(row, factor));
}

/// The Taylor expansion at x² + x: divides by (x² + x)^n = x^(2n) + x^n, then treats both halves.
fn expand<const W: usize>(field: &Field<W>, data: &mut [Elem<W>], width: usize) {
    if data.len() < 4 * width {
        return;
    }
    let (low, high) = data.split_at_mut(data.len() / 2);
    let quarter = low.len() / 2;
    let (third, fourth) = high.split_at_mut(quarter);
    field.add_each(third, fourth);
    field.add_each(&mut low[quarter..], third);
    expand(field, low, width);
    expand(field, high, width);
}

/// The inverse of [`expand`].
fn collapse<const W: usize>(field: &Field<W>, data: &mut [Elem<W>], width: usize) {
    if data.len() < 4 * width {
        return;
    }
    let (low, high) = data.split_at_mut(data.len() / 2);
    let quarter = low.len() / 2;
    collapse(field, low, width);
    collapse(field, high, width);
    let (third, fourth) = high.split_at_mut(quarter);
    field.add_each(&mut low[quarter..], third);
    field.add_each(third, fourth);
}

fn square_plus_self<const W: usize>(field: &Field<W>, c: Elem<W>) -> Elem<W> {
    field.add(field.mul(c, c), c)
}

/// All sums of the basis, where bit j of the index selects vector j.
fn span<const W: usize>(field: &Field<W>, basis: &[Elem<W>]) -> Vec<Elem<W>> {
    let mut sums = vec![Elem::ZERO];
    for &vector in basis {
        for i in 0..sums.len() {
            sums.push(field.add(sums[i], vector));
        }
    }
    sums
}

/// Starts as Cantor's basis, b_0 = 1 and b_j² + b_j = b_(j − 1), which needs no scaling. That chain fills the
/// largest subfield GF(2^K) with K a power of two; random elements of GF(q) follow it.
fn subspace_basis<const W: usize>(field: &Field<W>, dimension: usize) -> Vec<Elem<W>> {
    let e = field.subfield_degree();
    let chain_length = 1 << e.trailing_zeros();
    let mut random = Random::new(0);
    let mut basis = Vec::new();
    // Half the elements of GF(2^K) start a whole chain. The trace of a random one of GF(q) is a random one of those.
    while basis.len() < chain_length {
        let mut conjugate = field.random_in_subfield(&mut random);
        let mut link = Elem::ZERO;
        for squarings in 0..e {
            if squarings % chain_length == 0 {
                link = field.add(link, conjugate);
            }
            conjugate = field.mul(conjugate, conjugate);
        }
        basis.clear();
        while !link.is_zero() {
            basis.push(link);
            link = square_plus_self(field, link);
        }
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
