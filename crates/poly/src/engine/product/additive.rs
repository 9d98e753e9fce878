//! Matrix products in characteristic 2, by evaluation at points of GF(q).
//!
//! For a period P that m divides, write f = Σ f_r(z)·y^r over r < P with z = y^P. Evaluating z at a point α of
//! GF(q) commutes with σ, so each entry is transformed once, and what is left is a product modulo y^P − α.

use skewkit_field::{Elem, Field};

use super::{
    domain::{Domain, Domains, MOST_LEVELS},
    shape::{FieldSize, Shape},
};
use crate::{
    engine::{Coefficients, Grid, View},
    threads::map_tasks,
};

/// How many of the f_r are transformed side by side.
const BATCH: usize = 16;

/// How many points are multiplied side by side.
const TILE: usize = 32;

/// The most lanes that a vector has. A batch is worked on in whole vectors, and a domain fills at least one.
const LANES: usize = 8;

// The cost of one value of a transform, in unreduced field products. The terms follow the steps of `Domain::forward`;
// their factors are estimates.
/// Copying it into a batch and out again.
const COPY_COST: usize = 12;
/// Half a butterfly on every level.
const BUTTERFLY_COST: usize = 2;
/// A reduced product on each level whose basis does not start with 1.
const SCALING_COST: usize = 3;
/// The Taylor expansions take dimension²/4 additions, of which this many cost one product.
const ADDITIONS_PER_PRODUCT: usize = 3;
/// What a value of the right factor costs for each of its m twists.
const TWIST_COST: usize = 2;

/// A product on the 2^dimension points of a domain.
#[derive(Clone, Copy)]
pub(super) struct Additive {
    period: usize,
    dimension: usize,
}

impl Additive {
    /// The best period and domain, and their cost. None if GF(q) has no domain.
    pub(super) fn cheapest(field: FieldSize, shape: Shape) -> Option<(Self, usize)> {
        if field.p != 2 {
            return None;
        }
        // Well past one point for each coefficient, a larger domain only wastes work.
        let useful = (shape.left_length + shape.right_length).ilog2() as usize + 3;
        let dimensions = LANES.ilog2() as usize..=useful.min(field.e).min(MOST_LEVELS);
        let plans = dimensions.map(|dimension| Self::with_dimension(dimension, field.m, shape));
        plans.map(|plan| (plan, plan.cost(field, shape))).min_by_key(|&(_, cost)| cost)
    }

    /// The least period with which the product's degree in z is below the number of points.
    fn with_dimension(dimension: usize, m: usize, shape: Shape) -> Self {
        let points = 1 << dimension;
        let mut period = (shape.left_length + shape.right_length).div_ceil(points).next_multiple_of(m);
        while shape.left_length.div_ceil(period) + shape.right_length.div_ceil(period) > points {
            period += m;
        }
        Self { period, dimension }
    }

    fn cost(self, field: FieldSize, shape: Shape) -> usize {
        let Self { period, dimension } = self;
        // Cantor's basis fills the largest subfield whose degree is a power of two.
        let scaled_levels = dimension.saturating_sub(1 << field.e.trailing_zeros());
        let per_value = COPY_COST
            + BUTTERFLY_COST * dimension
            + SCALING_COST * scaled_levels
            + dimension * dimension / (4 * ADDITIONS_PER_PRODUCT);
        let values: usize =
            shape.entries().iter().map(|count| (count * period).next_multiple_of(LANES)).sum();
        let products = shape.products() * period * period;
        let twists = shape.inner * shape.columns * period * field.m;
        (values * per_value + products + twists * TWIST_COST) << dimension
    }

    pub(super) fn multiply<const W: usize>(
        self,
        field: &Field<W>,
        domains: &Domains<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let shape = Shape::of(left, right);
        let domain = domains.get(field, self.dimension);
        let job = Job { field, domain, period: self.period, tile: TILE.min(domain.points.len()) };
        let entries = shape.rows * shape.columns;

        let spectra = map_tasks(2, job.work(left.entries.len()), &|side| job.forward([left, right][side]));
        let tiles = map_tasks(domain.points.len() / job.tile, job.work(entries), &|tile| {
            job.multiply_tile(tile, &spectra[0], &spectra[1], shape)
        });
        drop(spectra);
        let length = shape.left_length + shape.right_length - 1;
        Grid { rows: shape.rows, columns: shape.columns, entries: job.inverse(&tiles, entries, length) }
    }
}

struct Job<'a, const W: usize> {
    field: &'a Field<W>,
    domain: &'a Domain<W>,
    period: usize,
    tile: usize,
}

/// The values of consecutive parts f_r of consecutive entries: a row per point.
type Batch<const W: usize> = Vec<Elem<W>>;

impl<const W: usize> Job<'_, W> {
    /// The number of values that so many entries have.
    fn values(&self, entries: usize) -> usize {
        entries * self.period * self.domain.points.len()
    }

    /// A lower estimate of the cost of transforming them, which decides whether other threads help.
    fn work(&self, entries: usize) -> usize {
        self.values(entries) * (COPY_COST + 2 * BUTTERFLY_COST)
    }

    /// The parts in batch `index`, out of those of `entries` entries.
    fn parts(&self, index: usize, entries: usize) -> std::ops::Range<usize> {
        index * BATCH..(entries * self.period).min((index + 1) * BATCH)
    }

    fn forward(&self, matrix: &View<'_, W>) -> Vec<Batch<W>> {
        let entries = &matrix.entries;
        map_tasks((entries.len() * self.period).div_ceil(BATCH), self.work(entries.len()), &|index| {
            let parts = self.parts(index, entries.len());
            let width = parts.len();
            let mut batch = vec![Elem::ZERO; width * self.domain.points.len()];
            for (place, part) in parts.enumerate() {
                let source = entries[part / self.period].get(part % self.period..).unwrap_or_default();
                copy_strided(&mut batch[place..], width, source, self.period);
            }
            self.domain.forward(self.field, &mut batch);
            batch
        })
    }

    /// The values on one tile of points: a row per part.
    fn gather(&self, batches: &[Batch<W>], tile: usize) -> Vec<Elem<W>> {
        let points = self.domain.points.len();
        let mut values = Vec::with_capacity(batches.len() * BATCH * self.tile);
        for batch in batches {
            let width = batch.len() / points;
            let rows = &batch[tile * self.tile * width..][..self.tile * width];
            for place in 0..width {
                values.extend(rows.chunks_exact(width).map(|row| row[place]));
            }
        }
        values
    }

    /// The product's values on one tile of points. Part t of f·g is Σ f_r·σ^r(g_(t − r)).
    fn multiply_tile(
        &self,
        index: usize,
        left: &[Batch<W>],
        right: &[Batch<W>],
        shape: Shape,
    ) -> Vec<Elem<W>> {
        let Shape { rows, inner, columns, .. } = shape;
        let Self { period, tile, .. } = *self;
        let entry_size = period * tile;
        let points = &self.domain.points[index * tile..][..tile];
        let left = self.gather(left, index);
        let right = self.gather(right, index);

        let mut twists = Twists::new(self, inner);
        // For each term f_lr of a row, where its factor for t = 0 starts.
        let starts: Vec<_> =
            (0..inner * period).map(|term| twists.start(term / period, term % period)).collect();
        let mut product = vec![Elem::ZERO; rows * columns * entry_size];
        for j in 0..columns {
            for l in 0..inner {
                twists.fill(l, &right[(l * columns + j) * entry_size..][..entry_size], points);
            }
            let mut terms = Vec::with_capacity(starts.len());
            for (i, row) in left.chunks(inner * entry_size).enumerate() {
                let entry = &mut product[(i * columns + j) * entry_size..][..entry_size];
                for (t, sum) in entry.chunks_mut(tile).enumerate() {
                    let twisted = starts.iter().map(|start| &twists.values[start + t * tile..][..tile]);
                    terms.clear();
                    terms.extend(row.chunks_exact(tile).zip(twisted));
                    self.field.add_products(sum, &terms);
                }
            }
        }
        product
    }

    fn inverse(&self, tiles: &[Vec<Elem<W>>], entries: usize, length: usize) -> Vec<Coefficients<W>> {
        let points = self.domain.points.len();
        let batches = map_tasks((entries * self.period).div_ceil(BATCH), self.work(entries), &|index| {
            let parts = self.parts(index, entries);
            let mut batch = Vec::with_capacity(parts.len() * points);
            for values in tiles {
                let values = &values[parts.start * self.tile..parts.end * self.tile];
                for point in 0..self.tile {
                    batch.extend(values.chunks_exact(self.tile).map(|part| part[point]));
                }
            }
            self.domain.inverse(self.field, &mut batch);
            batch
        });
        map_tasks(entries, self.values(entries) * BUTTERFLY_COST, &|entry| {
            let mut whole = vec![Elem::ZERO; length];
            for r in 0..self.period.min(length) {
                let part = entry * self.period + r;
                let batch = &batches[part / BATCH];
                copy_strided(&mut whole[r..], self.period, &batch[part % BATCH..], batch.len() / points);
            }
            whole
        })
    }
}

/// The σ^r(g_(t − r)) for all r and t below the period P, for each g of a column, on one tile of points α.
///
/// A part g_u with u < 0 stands for α·g_(u + P). Twist ρ serves r = ρ, ρ + m, …, so it holds σ^ρ(g_u) for the 2P − m
/// values of u from m − P − ρ up.
struct Twists<'a, const W: usize> {
    job: &'a Job<'a, W>,
    /// The number of values in one twist.
    span: usize,
    /// Entry after entry, twist after twist.
    values: Vec<Elem<W>>,
    /// The g_u for −P ≤ u < P.
    doubled: Vec<Elem<W>>,
}

impl<'a, const W: usize> Twists<'a, W> {
    fn new(job: &'a Job<'a, W>, entries: usize) -> Self {
        let m = job.field.m();
        debug_assert!(job.period.is_multiple_of(m));
        let span = (2 * job.period - m) * job.tile;
        let values = vec![Elem::ZERO; entries * m * span];
        Self { job, span, values, doubled: vec![Elem::ZERO; 2 * job.period * job.tile] }
    }

    /// Where σ^r(g_(−r)) starts for entry l. The σ^r(g_(t − r)) follow it.
    fn start(&self, l: usize, r: usize) -> usize {
        let m = self.job.field.m();
        let residue = r % m;
        (l * m + residue) * self.span + (self.job.period - m + residue - r) * self.job.tile
    }

    /// Takes the values of the parts of entry l.
    fn fill(&mut self, l: usize, parts: &[Elem<W>], points: &[Elem<W>]) {
        let Job { field, tile, .. } = *self.job;
        let m = field.m();
        let (negative, natural) = self.doubled.split_at_mut(parts.len());
        natural.copy_from_slice(parts);
        negative.copy_from_slice(parts);
        // No twist reaches u = −P.
        for part in negative[tile..].chunks_mut(tile) {
            field.mul_each(part, points);
        }
        for residue in 0..m {
            let twist = &mut self.values[(l * m + residue) * self.span..][..self.span];
            twist.copy_from_slice(&self.doubled[(m - residue) * tile..][..self.span]);
            field.sigma_each(twist, residue as isize);
        }
    }
}

fn copy_strided<T: Copy>(target: &mut [T], target_stride: usize, source: &[T], source_stride: usize) {
    for i in 0..target.len().div_ceil(target_stride).min(source.len().div_ceil(source_stride)) {
        target[i * target_stride] = source[i * source_stride];
    }
}
