//! Matrix products in characteristic 2, by evaluation at points of GF(q).
//!
//! For a period P that m divides, write f = Σ f_r(z)·y^r over r < P with z = y^P. Evaluating z at a point α of
//! GF(q) commutes with σ, so each entry is transformed once, and what is left is a product modulo y^P − α.

use skewkit_field::{Elem, Field};

use super::{
    View,
    domain::{Domain, MOST_LEVELS},
    plan::Shape,
};
use crate::engine::{Coefficients, Engine, Grid};
use crate::threads::map_tasks;

/// How many of the f_r are transformed side by side.
const BATCH: usize = 16;

/// How many points are multiplied side by side.
const TILE: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    period: usize,
    dimension: usize,
}

impl Plan {
    /// The best period and domain, and their cost.
    pub(super) fn cheapest<const W: usize>(field: &Field<W>, shape: Shape) -> Option<(Self, usize)> {
        let (m, total) = (field.m(), shape.left_length + shape.right_length);
        let most = if field.characteristic() == 2 { field.subfield_degree().min(MOST_LEVELS) } else { 0 };
        let plans = (3..=most.min(total.ilog2() as usize + 3)).map(|dimension| {
            let points = 1usize << dimension;
            let mut period = total.div_ceil(points).next_multiple_of(m);
            while shape.left_length.div_ceil(period) + shape.right_length.div_ceil(period) > points {
                period += m;
            }
            let unscaled_levels = 1 << field.subfield_degree().trailing_zeros();
            let scaled_levels = dimension.saturating_sub(unscaled_levels);
            let per_value = 12 + 2 * dimension + 3 * scaled_levels + dimension * dimension / 12;
            let transformed: usize =
                shape.entries().iter().map(|count| (count * period).next_multiple_of(8)).sum();
            let pointwise = shape.products() * period * period + shape.entries()[1] * period * 2 * m;
            (Self { period, dimension }, points * (transformed * per_value + pointwise))
        });
        plans.min_by_key(|&(_, cost)| cost)
    }

    pub(super) fn multiply<const W: usize>(
        self,
        engine: &Engine<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let field = &engine.field;
        let domain = engine.domains.get(field, self.dimension);
        let job = Job { field, domain, period: self.period, tile: TILE.min(domain.points.len()) };
        let (rows, columns) = (left.rows, right.columns);
        let spectra = map_tasks(2, job.work(left.entries.len()), &|side| job.forward([left, right][side]));
        let tiles = map_tasks(domain.points.len() / job.tile, job.work(rows * columns), &|tile| {
            job.multiply_tile(tile, [&spectra[0], &spectra[1]], (rows, left.columns, columns))
        });
        drop(spectra);
        let length = left.longest() + right.longest() - 1;
        Grid { rows, columns, entries: job.inverse(&tiles, rows * columns, length) }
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
    fn work(&self, entries: usize) -> usize {
        entries * self.period * self.domain.points.len() * 16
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

    /// Part t of f·g is Σ f_r·σ^r(g_(t − r)), where g_(u − P) stands for α·g_u.
    fn multiply_tile(
        &self,
        index: usize,
        spectra: [&[Batch<W>]; 2],
        (rows, inner, columns): (usize, usize, usize),
    ) -> Vec<Elem<W>> {
        let Self { field, period, tile, .. } = *self;
        let [left, right] = spectra.map(|batches| self.gather(batches, index));
        let (m, size, points) = (field.m(), period * tile, &self.domain.points[index * tile..][..tile]);
        // Twist ρ serves r = ρ, ρ + m, …, and holds σ^ρ(g_u) for the 2P − m values of u from m − P − ρ up.
        let span = (2 * period - m) * tile;
        let (mut twists, mut doubled) = (vec![Elem::ZERO; inner * m * span], vec![Elem::ZERO; 2 * size]);
        let mut product = vec![Elem::ZERO; rows * columns * size];
        for j in 0..columns {
            for (l, twists) in twists.chunks_mut(m * span).enumerate() {
                doubled
                    .chunks_mut(size)
                    .for_each(|half| half.copy_from_slice(&right[(l * columns + j) * size..][..size]));
                doubled[tile..size].chunks_mut(tile).for_each(|part| field.mul_each(part, points));
                for (residue, twist) in twists.chunks_mut(span).enumerate() {
                    twist.copy_from_slice(&doubled[(m - residue) * tile..][..span]);
                    field.sigma_each(twist, residue as isize);
                }
            }
            let starts: Vec<_> = (0..inner * period)
                .map(|part| {
                    let (l, r) = (part / period, part % period);
                    (l * m + r % m) * span + (period - m + r % m - r) * tile
                })
                .collect();
            let mut terms = Vec::with_capacity(starts.len());
            for (i, factors) in left.chunks(inner * size).enumerate() {
                for (t, sum) in product[(i * columns + j) * size..][..size].chunks_mut(tile).enumerate() {
                    terms.clear();
                    let twisted = starts.iter().map(|start| &twists[start + t * tile..][..tile]);
                    terms.extend(factors.chunks_exact(tile).zip(twisted));
                    field.add_products(sum, &terms);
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
        map_tasks(entries, self.work(entries) / 8, &|entry| {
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

fn copy_strided<T: Copy>(target: &mut [T], target_stride: usize, source: &[T], source_stride: usize) {
    for i in 0..target.len().div_ceil(target_stride).min(source.len().div_ceil(source_stride)) {
        target[i * target_stride] = source[i * source_stride];
    }
}
