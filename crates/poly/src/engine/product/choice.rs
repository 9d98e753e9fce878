//! Which algorithm multiplies which entries.

use skewkit_field::Elem;

use super::pointwise::Pointwise;
use crate::{
    engine::{Coefficients, Engine, Grid, View, trim, trimmed},
    threads::map_tasks,
};

/// A transform works on the m parts of a polynomial, and gains nothing until each has this many coefficients.
const SHORTEST_PART: usize = 4;

/// Entries that are transformed side by side can be this much shorter, since they share the fixed cost of a transform.
const POINTWISE_GAIN: usize = 16;
const SHORTEST_POINTWISE_PART: usize = 2;

impl<const W: usize> Engine<W> {
    /// f·g
    pub fn mul(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Coefficients<W> {
        let mut product = Vec::new();
        self.add_product(&mut product, f, g);
        trimmed(product)
    }

    /// sum += f·g, leaving any leading zeros.
    pub fn add_product(&self, sum: &mut Coefficients<W>, f: &[Elem<W>], g: &[Elem<W>]) {
        if let Some(product) = self.mul_bits(f, g) {
            self.add_shifted(sum, &product, 0);
        } else if f.len().min(g.len()) >= self.transform_threshold(1, 1, 1)
            && let Some(product) = self.by_transform(&Grid::column_of(vec![f]), &Grid::column_of(vec![g]))
        {
            self.add_shifted(sum, &product.entries[0], 0);
        } else {
            self.add_without_transform(sum, f, g);
        }
    }

    /// left·right. Long entries are transformed once each, however many products they take part in.
    pub fn mul_matrices(&self, left: &View<'_, W>, right: &View<'_, W>) -> Grid<Coefficients<W>> {
        debug_assert_eq!(left.columns, right.rows);
        let (rows, inner, columns) = (left.rows, left.columns, right.columns);
        let threshold = self.transform_threshold(rows, inner, columns);
        let transformed = self.mul_long_entries(left, right, threshold);
        let done_from = if transformed.is_some() { threshold } else { usize::MAX };
        let is_left_over = |f: &&[Elem<W>]| (1..done_from).contains(&f.len());
        // A large matrix has many pairs of entries, so they are gone through only if some entry is short.
        let terms = if left.entries.iter().chain(&right.entries).any(is_left_over) { inner } else { 0 };
        let remaining_terms = |index: usize| {
            let pairs = (0..terms).map(move |l| (left[(index / columns, l)], right[(l, index % columns)]));
            pairs.filter(move |(f, g)| f.len().min(g.len()) < done_from)
        };
        let work = (0..rows * columns).flat_map(remaining_terms).map(|(f, g)| f.len() * g.len()).sum();
        let mut entries = map_tasks(rows * columns, work, &|index| {
            let mut sum = Vec::new();
            for (f, g) in remaining_terms(index) {
                self.add_product(&mut sum, f, g);
            }
            sum
        });
        for (index, mut long) in transformed.unwrap_or_default() {
            self.add_shifted(&mut long, &entries[index], 0);
            entries[index] = long;
        }
        entries.iter_mut().for_each(trim);
        Grid { rows, columns, entries }
    }

    /// The length from which a transform pays. The cutoff is for one product, which takes three transforms; the more
    /// products share each one, the sooner it pays.
    fn transform_threshold(&self, rows: usize, inner: usize, columns: usize) -> usize {
        let transforms = rows * inner + inner * columns + rows * columns;
        let unshared_transforms = (3 * rows * inner * columns).max(1);
        let threshold = self.cutoffs.transform.saturating_mul(transforms) / unshared_transforms;
        let (gain, shortest_part) = if self.field.characteristic() > 2 && Pointwise::suits(rows, columns) {
            (POINTWISE_GAIN, SHORTEST_POINTWISE_PART)
        } else {
            (1, SHORTEST_PART)
        };
        (threshold / gain).max(self.field.m() * self.cutoffs.transform.clamp(1, shortest_part))
    }

    /// The part of the product whose two factors are both long, as (index, entry) pairs. Interpolation bases
    /// are often the identity but for one column, so rows and columns without a long entry are left out.
    fn mul_long_entries(
        &self,
        left: &View<'_, W>,
        right: &View<'_, W>,
        threshold: usize,
    ) -> Option<Vec<(usize, Coefficients<W>)>> {
        let is_long_on_left = |i: usize, l: usize| left[(i, l)].len() >= threshold;
        let is_long_on_right = |l: usize, j: usize| right[(l, j)].len() >= threshold;
        let inner = indices_where(left.columns, &|l| {
            (0..left.rows).any(|i| is_long_on_left(i, l))
                && (0..right.columns).any(|j| is_long_on_right(l, j))
        });
        if inner.is_empty() {
            return None;
        }
        let rows = indices_where(left.rows, &|i| inner.iter().any(|&l| is_long_on_left(i, l)));
        let columns = indices_where(right.columns, &|j| inner.iter().any(|&l| is_long_on_right(l, j)));
        let product = self.by_transform(
            &long_entries(left, &rows, &inner, threshold),
            &long_entries(right, &inner, &columns, threshold),
        )?;
        let place =
            |index: usize| rows[index / columns.len()] * right.columns + columns[index % columns.len()];
        Some(product.entries.into_iter().enumerate().map(|(index, entry)| (place(index), entry)).collect())
    }
}

fn indices_where(count: usize, is_wanted: &dyn Fn(usize) -> bool) -> Vec<usize> {
    (0..count).filter(|&i| is_wanted(i)).collect()
}

/// The submatrix of these rows and columns, with zero in place of each entry below the threshold.
fn long_entries<'a, const W: usize>(
    matrix: &View<'a, W>,
    rows: &[usize],
    columns: &[usize],
    threshold: usize,
) -> View<'a, W> {
    Grid::from_fn(rows.len(), columns.len(), |i, j| {
        let entry = matrix[(rows[i], columns[j])];
        if entry.len() >= threshold { entry } else { &[] }
    })
}
