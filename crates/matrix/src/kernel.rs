//! Minimal kernel bases, by Zhou, Labahn and Storjohann's recursion on approximant bases.

use std::ops::Range;

use skewkit_poly::{
    engine::Grid,
    field::{Elem, Matrix},
};

use crate::{Error, PolyMatrix, approximant::residual};

/// Minimal kernel bases, for any shape and rank.
impl<const W: usize> PolyMatrix<W> {
    /// The basis in [Popov form](Self::is_popov) of the rows v with v·self = 0. There is a weight for each row of
    /// `self`. No other basis has smaller weighted degrees.
    ///
    /// # Errors
    /// If there is not one weight per row, or a weight is past the limit.
    pub fn left_kernel_basis(&self, weights: &[i64]) -> Result<Self, Error> {
        Error::check_weights(weights, self.rows())?;
        // Orders grow with the spread of the weights. Above any degree in the basis, the last reduction does better.
        let degree_bound = self.rows().min(self.columns()) * self.grid.view().longest();
        let least = weights.iter().copied().min().unwrap_or(0);
        let near_weights: Vec<_> =
            weights.iter().map(|weight| (weight - least).min(degree_bound as i64)).collect();
        self.left_kernel(&near_weights)?.reduced_basis(weights)
    }

    /// The basis in [column-wise](Self::column_wise) Popov form of the columns v with self·v = 0. There is a weight for
    /// each column of `self`.
    ///
    /// # Errors
    /// If there is not one weight per column, or a weight is past the limit.
    pub fn right_kernel_basis(&self, weights: &[i64]) -> Result<Self, Error> {
        Ok(self.mirrored().left_kernel_basis(weights)?.mirrored_into(&self.ring))
    }

    /// A basis with the least weighted degrees.
    fn left_kernel(&self, weights: &[i64]) -> Result<Self, Error> {
        let longest = self.grid.view().longest();
        if longest == 0 {
            return Ok(Self::identity(&self.ring, self.rows()));
        }
        if self.has_independent_leading_terms() {
            return Ok(Self::zero(&self.ring, 0, self.rows()));
        }
        // Any order is right. This one finds the whole kernel of a generic matrix with twice as many rows as columns.
        let spread = weights.iter().max().zip(weights.iter().min()).map_or(0, |(most, least)| most - least);
        let order = 2 * longest + spread as usize;
        let approximants = self.left_approximant_basis(order, weights)?;
        let products = Self::wrap(&self.ring, residual(&self.ring, &approximants.grid, &self.grid, order));
        let is_in_kernel = |&i: &usize| products.grid.row(i).iter().all(Vec::is_empty);
        let (found, others): (Vec<_>, Vec<_>) = (0..self.rows()).partition(is_in_kernel);

        // The rest of the kernel combines the other approximants, so that their products cancel.
        let (mut candidates, mut products) =
            (approximants.select_rows(&others), products.select_rows(&others));
        let mut columns_left = self.columns();
        while columns_left > 0 && !products.has_independent_leading_terms() {
            let count = columns_left.min(self.columns().div_ceil(2));
            let degrees: Vec<_> = candidates.weighted_degrees(weights)?.into_iter().flatten().collect();
            let combinations = products.select_columns(0..count).left_kernel(&degrees)?;
            candidates = combinations.try_mul(&candidates)?;
            products = combinations.try_mul(&products.select_columns(count..columns_left))?;
            columns_left -= count;
        }
        let mut basis = approximants.select_rows(&found);
        if columns_left == 0 {
            basis.grid.rows += candidates.rows();
            basis.grid.entries.extend(candidates.grid.entries);
        }
        Ok(basis)
    }

    /// A quick proof that the rows are independent: so are their leading coefficients, once all have the same degree.
    fn has_independent_leading_terms(&self) -> bool {
        let field = self.ring.field();
        let mut leading = Matrix::zero(self.rows(), self.columns());
        for i in 0..self.rows() {
            let length = self.grid.row(i).iter().map(Vec::len).max().unwrap_or(0);
            for (coefficient, entry) in leading.row_mut(i).iter_mut().zip(self.grid.row(i)) {
                *coefficient = entry.last().copied().filter(|_| entry.len() == length).unwrap_or(Elem::ZERO);
            }
            field.sigma_each(leading.row_mut(i), -(length as isize));
        }
        leading.rank(field) == self.rows()
    }

    fn select_rows(&self, rows: &[usize]) -> Self {
        Self::wrap(
            &self.ring,
            Grid::from_fn(rows.len(), self.columns(), |i, j| self.grid[(rows[i], j)].clone()),
        )
    }

    fn select_columns(&self, columns: Range<usize>) -> Self {
        let entry = |i, j| self.grid[(i, columns.start + j)].clone();
        Self::wrap(&self.ring, Grid::from_fn(self.rows(), columns.len(), entry))
    }
}
