//! Products of large matrices of short ordinary polynomials, by their values at ±1, ±2, … in the field itself.
//!
//! With f = even(x²) + x·odd(x²), one pair of constant matrices gives f at x and at −x. That is quadratic in the
//! length, but needs no other primes.

use std::ops::Range;

use skewkit_field::{Elem, Field, Matrix};

use super::{
    pointwise::Pointwise,
    shape::{FieldSize, Shape},
};
use crate::{
    engine::{Coefficients, Grid, View, longest},
    threads::map_tasks,
};

/// The terms that cost as much as reducing and moving one value.
const TERMS_PER_VALUE: usize = 10;
/// The terms of a long combination that cost as much as one product in the other estimates.
const TERMS_PER_PRODUCT: usize = 4;

/// This many rows of the product share each pass over the right factor.
const ROWS_PER_TASK: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Vandermonde {
    /// The points are ±1, …, ±pairs.
    pairs: usize,
}

impl Vandermonde {
    /// The plan and its cost, unless the matrices are too small or the prime field has too few points.
    pub(super) fn new(field: FieldSize, shape: Shape) -> Option<(Self, usize)> {
        let pairs = (shape.left_length + shape.right_length) / 2;
        if !Pointwise::suits(shape.rows, shape.columns) || field.p <= 2 * pairs as u64 {
            return None;
        }
        let half_lengths = [shape.left_length.div_ceil(2), shape.right_length.div_ceil(2), pairs];
        let conversions = shape.entries().into_iter().zip(half_lengths);
        let per_point: usize = conversions.map(|(entries, terms)| entries * (terms + TERMS_PER_VALUE)).sum();
        let inversion = pairs * pairs;
        let terms = (per_point + shape.products() + inversion).checked_mul(2 * pairs)?;
        Some((Self { pairs }, terms / TERMS_PER_PRODUCT))
    }

    pub(super) fn multiply<const W: usize>(
        self,
        field: &Field<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let shape = Shape::of(left, right);
        let Shape { rows, inner, columns, .. } = shape;
        let points = Points::new(field, self.pairs);
        let work = self.pairs * shape.products();
        let of_each_row = map_tasks(inner, work, &|l| points.values(right.row(l)));
        // The right factor at one point after the other.
        let mut right_values = Vec::with_capacity(2 * self.pairs * inner * columns);
        for point in 0..2 * self.pairs {
            for values in &of_each_row {
                right_values.extend_from_slice(values.row(point));
            }
        }
        let product_rows = |rows: Range<usize>| -> Vec<Coefficients<W>> {
            let left_values: Vec<_> = rows.map(|i| points.values(left.row(i))).collect();
            let mut products = vec![Matrix::zero(2 * self.pairs, columns); left_values.len()];
            for (point, right) in right_values.chunks(inner * columns).enumerate() {
                for (product, left) in products.iter_mut().zip(&left_values) {
                    field.add_combination(product.row_mut(point), left.row(point), right, columns);
                }
            }
            products.into_iter().flat_map(|values| points.interpolate(values)).collect()
        };
        let tasks = map_tasks(rows.div_ceil(ROWS_PER_TASK), work, &|task| {
            product_rows(task * ROWS_PER_TASK..rows.min((task + 1) * ROWS_PER_TASK))
        });
        Grid { rows, columns, entries: tasks.into_iter().flatten().collect() }
    }
}

/// Values have a column for each polynomial. Rows 2i and 2i + 1 are at x_i = i + 1 and at −x_i.
struct Points<'a, const W: usize> {
    field: &'a Field<W>,
    /// Rows 2i and 2i + 1 hold the even and the odd powers of x_i.
    powers: Matrix<W>,
    /// Row 2k takes the f(x_i) + f(−x_i) to coefficient 2k, and row 2k + 1 the differences to coefficient 2k + 1.
    inverses: Matrix<W>,
}

impl<'a, const W: usize> Points<'a, W> {
    fn new(field: &'a Field<W>, pairs: usize) -> Self {
        let integers = std::iter::successors(Some(Elem::ONE), |&x| Some(field.add(x, Elem::ONE)));
        let points: Vec<_> = integers.take(pairs).collect();
        let all: Vec<Vec<_>> = points.iter().map(|&x| field.powers(x).take(2 * pairs).collect()).collect();
        let powers = Matrix::from_fn(2 * pairs, pairs, |row, k| all[row / 2][2 * k + row % 2]);

        let twice_even = Matrix::from_fn(pairs, pairs, |i, k| field.add(all[i][2 * k], all[i][2 * k]));
        let inverse = twice_even.inverse(field).expect("the points have different squares");
        let mut reciprocals = points;
        field.inv_each(&mut reciprocals);
        let mut inverses = inverse.select_rows((0..2 * pairs).map(|row| row / 2));
        for k in 0..pairs {
            field.mul_each(inverses.row_mut(2 * k + 1), &reciprocals);
        }
        Self { field, powers, inverses }
    }

    fn values(&self, polynomials: &[&[Elem<W>]]) -> Matrix<W> {
        let length = longest(polynomials).max(2);
        let mut coefficients = Matrix::zero(length, polynomials.len());
        for (j, f) in polynomials.iter().enumerate() {
            for (k, &c) in f.iter().enumerate() {
                coefficients[(k, j)] = c;
            }
        }
        let mut values = self.by_parity(&self.powers, &coefficients);
        self.sums_and_differences(&mut values);
        values
    }

    fn interpolate(&self, mut values: Matrix<W>) -> Vec<Coefficients<W>> {
        self.sums_and_differences(&mut values);
        let coefficients = self.by_parity(&self.inverses, &values);
        (0..coefficients.columns()).map(|j| coefficients.column(j)).collect()
    }

    /// Each row of the factors times those rows of the matrix that have its parity.
    fn by_parity(&self, factors: &Matrix<W>, matrix: &Matrix<W>) -> Matrix<W> {
        let columns = matrix.columns();
        let mut product = Matrix::zero(factors.rows(), columns);
        for i in 0..factors.rows() {
            let count = (matrix.rows() - i % 2).div_ceil(2);
            let rows = &matrix.entries()[i % 2 * columns..];
            self.field.add_combination(product.row_mut(i), &factors.row(i)[..count], rows, 2 * columns);
        }
        product
    }

    /// Each two rows (a, b) become (a + b, a − b).
    fn sums_and_differences(&self, matrix: &mut Matrix<W>) {
        let columns = matrix.columns();
        let mut old_second = vec![Elem::ZERO; columns];
        for pair in matrix.entries_mut().chunks_exact_mut(2 * columns) {
            let (first, second) = pair.split_at_mut(columns);
            old_second.copy_from_slice(second);
            second.copy_from_slice(first);
            self.field.add_each(first, &old_second);
            self.field.sub_each(second, &old_second);
        }
    }
}
