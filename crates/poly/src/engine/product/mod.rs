//! Products of polynomials and of polynomial matrices: the choice among the algorithms.

mod additive;
mod bits;
mod domain;
mod karatsuba;
mod kronecker;
mod ntt;
mod plan;
mod schoolbook;

pub(super) use domain::Domains;
use skewkit_field::Elem;

use super::{Coefficients, Engine, Grid, trim, trimmed};
use crate::threads::map_tasks;

type View<'a, const W: usize> = Grid<&'a [Elem<W>]>;

impl<const W: usize> Engine<W> {
    /// f·g
    pub fn mul(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Coefficients<W> {
        let mut product = Vec::new();
        self.add_product(&mut product, f, g);
        trimmed(product)
    }

    /// sum += f·g, leaving any zeros on top.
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
        let (rows, inner, columns) = (left.rows, left.columns, right.columns);
        let threshold = self.transform_threshold(rows, inner, columns);
        let transformed = self.mul_long_entries(left, right, threshold);
        let is_done = |f: &[_], g: &[_]| transformed.is_some() && f.len().min(g.len()) >= threshold;
        let terms = |index: usize| {
            let pairs = (0..inner).map(move |l| (left[(index / columns, l)], right[(l, index % columns)]));
            pairs.filter(|(f, g)| !is_done(f, g))
        };
        let work = (0..rows * columns).flat_map(terms).map(|(f, g)| f.len() * g.len()).sum();
        let mut entries = map_tasks(rows * columns, work, &|index| {
            let mut sum = Vec::new();
            terms(index).for_each(|(f, g)| self.add_product(&mut sum, f, g));
            sum
        });
        for (index, mut long) in transformed.into_iter().flatten() {
            self.add_shifted(&mut long, &entries[index], 0);
            entries[index] = long;
        }
        entries.iter_mut().for_each(trim);
        Grid { rows, columns, entries }
    }

    /// The length from which a transform pays: the more products share each one, the sooner.
    fn transform_threshold(&self, rows: usize, inner: usize, columns: usize) -> usize {
        let transforms = rows * inner + inner * columns + rows * columns;
        let shared = self.cutoffs.transform.saturating_mul(transforms) / (3 * rows * inner * columns).max(1);
        shared.max(self.field.m() * self.cutoffs.transform.clamp(1, 4))
    }

    /// The part of the product whose two factors are both long, as (index, entry) pairs. Interpolation bases
    /// are often the identity but for one column, so rows and columns without a long entry are left out.
    fn mul_long_entries(
        &self,
        left: &View<'_, W>,
        right: &View<'_, W>,
        threshold: usize,
    ) -> Option<Vec<(usize, Coefficients<W>)>> {
        let [left, right] = [left, right].map(|m| m.map(|&f| if f.len() >= threshold { f } else { &[][..] }));
        let in_use =
            |count, used: &dyn Fn(usize) -> bool| (0..count).filter(|&i| used(i)).collect::<Vec<_>>();
        let inner = in_use(left.columns, &|l| {
            (0..left.rows).any(|i| !left[(i, l)].is_empty()) && right.row(l).iter().any(|g| !g.is_empty())
        });
        let rows = in_use(left.rows, &|i| inner.iter().any(|&l| !left[(i, l)].is_empty()));
        let columns = in_use(right.columns, &|j| inner.iter().any(|&l| !right[(l, j)].is_empty()));
        if inner.is_empty() {
            return None;
        }
        let product = self.by_transform(
            &Grid::from_fn(rows.len(), inner.len(), |i, l| left[(rows[i], inner[l])]),
            &Grid::from_fn(inner.len(), columns.len(), |l, j| right[(inner[l], columns[j])]),
        )?;
        let indices = rows.iter().flat_map(|i| columns.iter().map(move |j| i * right.columns + j));
        Some(indices.zip(product.entries).collect())
    }
}
