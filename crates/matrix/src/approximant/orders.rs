//! A low order, one coefficient of all columns at a time, for δ = 0.
//!
//! The KNH steps for one coefficient depend on a constant matrix alone, since a pivot times x has zeros there. So they
//! are found on that matrix, and then applied to each row as one sum, with one reduction.

use skewkit_poly::{
    engine::{Coefficients, Grid, every_nth, trimmed},
    field::{Elem, Field, Matrix},
};

use crate::step::first_least;

pub(super) fn iterate<const W: usize>(
    field: &Field<W>,
    series: &Grid<Coefficients<W>>,
    order: usize,
    degrees: &mut [i64],
) -> Grid<Coefficients<W>> {
    let mut basis = Basis::identity(series, order);
    for _ in 0..order {
        let steps = Steps::find(field, basis.discrepancies(), degrees);
        basis.advance(field, &steps);
        for &pivot in &steps.pivots {
            degrees[pivot] += 1;
        }
    }
    basis.entries()
}

/// Each row gains a multiple of each pivot before its own turn, and the pivots are then multiplied by x.
struct Steps<const W: usize> {
    pivots: Vec<usize>,
    /// For each pivot, the multiple of it that each row gains.
    multiples: Vec<Vec<Elem<W>>>,
}

impl<const W: usize> Steps<W> {
    /// From a row of discrepancies for each condition.
    fn find(field: &Field<W>, mut table: Matrix<W>, degrees: &[i64]) -> Self {
        let mut steps = Self { pivots: Vec::new(), multiples: Vec::new() };
        for condition in 0..table.rows() {
            let mut multiples = table.row(condition).to_vec();
            let unmet = (0..multiples.len()).filter(|&j| !multiples[j].is_zero());
            let Some(pivot) = first_least(unmet, degrees) else { continue };
            field.scale(&mut multiples, field.neg(field.inv_or_zero(table[(condition, pivot)])));
            // The pivot's own multiple is −1, which leaves it no discrepancy.
            for later in condition + 1..table.rows() {
                let of_pivot = table[(later, pivot)];
                field.add_scaled(table.row_mut(later), of_pivot, &multiples);
            }
            steps.pivots.push(pivot);
            steps.multiples.push(multiples);
        }
        steps
    }

    /// The multiples of the first `count` pivots that row j gains.
    fn factors(&self, j: usize, count: usize) -> Vec<Elem<W>> {
        self.multiples[..count].iter().map(|multiples| multiples[j]).collect()
    }
}

/// A row is its product with the series and then its own entries, each coefficient by coefficient.
struct Basis<const W: usize> {
    rows: Vec<Vec<Elem<W>>>,
    columns: usize,
    /// The place of the first coefficient of the product that is not yet zero.
    start: usize,
    /// The place of the entries' constant terms.
    entries_start: usize,
}

impl<const W: usize> Basis<W> {
    fn identity(series: &Grid<Coefficients<W>>, order: usize) -> Self {
        let (columns, entries_start) = (series.columns, order * series.columns);
        let mut rows = vec![vec![Elem::ZERO; entries_start + series.rows]; series.rows];
        for (j, row) in rows.iter_mut().enumerate() {
            for (l, entry) in series.row(j).iter().enumerate() {
                for (i, &c) in entry.iter().enumerate().take(order) {
                    row[i * columns + l] = c;
                }
            }
            row[entries_start + j] = Elem::ONE;
        }
        Self { rows, columns, start: 0, entries_start }
    }

    fn discrepancies(&self) -> Matrix<W> {
        Matrix::from_fn(self.columns, self.rows.len(), |l, j| self.rows[j][self.start + l])
    }

    /// Takes the steps for the next coefficient. Rows differ in length, by their degrees.
    fn advance(&mut self, field: &Field<W>, steps: &Steps<W>) {
        let start = self.start;
        let longest = steps.pivots.iter().map(|&pivot| self.rows[pivot].len()).max().unwrap_or(start);
        let stride = longest - start;
        let mut sources = vec![Elem::ZERO; steps.pivots.len() * stride];
        let mut end = start;
        for (turn, &pivot) in steps.pivots.iter().enumerate() {
            let row = &mut self.rows[pivot];
            end = end.max(row.len());
            row.resize(end, Elem::ZERO);
            field.add_combination(&mut row[start..], &steps.factors(pivot, turn), &sources, stride);
            sources[turn * stride..][..end - start].copy_from_slice(&row[start..]);
            self.multiply_by_x(field, pivot);
        }
        self.start += self.columns;
        for (j, row) in self.rows.iter_mut().enumerate() {
            let factors = steps.factors(j, steps.pivots.len());
            if !steps.pivots.contains(&j) && factors.iter().any(|c| !c.is_zero()) {
                row.resize(end.max(row.len()), Elem::ZERO);
                field.add_combination(&mut row[self.start..end], &factors, &sources[self.columns..], stride);
            }
        }
    }

    fn multiply_by_x(&mut self, field: &Field<W>, j: usize) {
        let size = self.rows.len();
        let row = &mut self.rows[j];
        field.sigma_each(&mut row[self.start..], 1);
        row.copy_within(self.start..self.entries_start - self.columns, self.start + self.columns);
        row.splice(self.entries_start..self.entries_start, std::iter::repeat_n(Elem::ZERO, size));
        while row[row.len() - size..].iter().all(|c| c.is_zero()) {
            row.truncate(row.len() - size);
        }
    }

    fn entries(&self) -> Grid<Coefficients<W>> {
        let size = self.rows.len();
        Grid::from_fn(size, size, |j, l| trimmed(every_nth(&self.rows[j][self.entries_start..], l, size)))
    }
}
