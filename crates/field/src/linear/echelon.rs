use super::elimination;
use crate::{Elem, Error, Field, Matrix};

/// Gaussian elimination, for matrices of any shape.
impl<const W: usize> Matrix<W> {
    /// The reduced row echelon form, and the column of each nonzero row's pivot.
    pub fn echelon_form(&self, field: &Field<W>) -> (Self, Vec<usize>) {
        let (reduced, pivots) = elimination::reduce(field, self);
        (reduced, pivots.columns)
    }

    /// The rank over the field that the entries lie in. For the rank metric, see [`Matrix::rank_weight`].
    pub fn rank(&self, field: &Field<W>) -> usize {
        elimination::pivots(field, self).columns.len()
    }

    /// A basis of the vectors v with self·v = 0, one per row.
    #[must_use]
    pub fn right_kernel(&self, field: &Field<W>) -> Self {
        let (reduced, pivots) = self.echelon_form(field);
        let free: Vec<_> = (0..self.columns()).filter(|j| pivots.binary_search(j).is_err()).collect();
        let mut kernel = Self::zero(free.len(), self.columns());
        for (row, &column) in free.iter().enumerate() {
            kernel[(row, column)] = Elem::ONE;
            for (i, &pivot) in pivots.iter().enumerate() {
                kernel[(row, pivot)] = field.neg(reduced[(i, column)]);
            }
        }
        kernel
    }

    /// The basis of the [same vectors](Matrix::right_kernel) that is in reduced echelon form.
    #[must_use]
    pub fn reduced_right_kernel(&self, field: &Field<W>) -> Self {
        // The other basis is in that form when read from the end.
        let mut kernel = self.select_columns((0..self.columns()).rev()).right_kernel(field);
        kernel.entries_mut().reverse();
        kernel
    }

    /// A basis of the vectors v with v·self = 0, one per row.
    #[must_use]
    pub fn left_kernel(&self, field: &Field<W>) -> Self {
        self.transpose().right_kernel(field)
    }

    /// An X with self·X = `right_side`, if there is one.
    ///
    /// # Errors
    /// [`Error::Shape`] if the two have different numbers of rows.
    pub fn solve(&self, right_side: &Self, field: &Field<W>) -> Result<Option<Self>, Error> {
        Error::check_count("rows in the right side", self.rows(), right_side.rows())?;
        let unknowns = self.columns();
        let (reduced, pivots) = self.augment(right_side)?.echelon_form(field);
        if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return Ok(None);
        }
        let mut solution = Self::zero(unknowns, right_side.columns());
        for (i, &pivot) in pivots.iter().enumerate() {
            solution.row_mut(pivot).copy_from_slice(&reduced.row(i)[unknowns..]);
        }
        Ok(Some(solution))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::NotSquare`] or [`Error::Singular`].
    pub fn inverse(&self, field: &Field<W>) -> Result<Self, Error> {
        let size = self.size()?;
        self.solve(&Self::identity(size), field)?
            .ok_or_else(|| Error::Singular { rank: self.rank(field), size })
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::NotSquare`].
    pub fn determinant(&self, field: &Field<W>) -> Result<Elem<W>, Error> {
        let size = self.size()?;
        let pivots = elimination::pivots(field, self);
        Ok(if pivots.columns.len() == size { pivots.signed_product } else { Elem::ZERO })
    }
}

/// Row spaces. Each is given by its one basis in reduced echelon form, so equal spaces give equal matrices.
impl<const W: usize> Matrix<W> {
    /// The span of the rows.
    #[must_use]
    pub fn row_space(&self, field: &Field<W>) -> Self {
        let (reduced, pivots) = self.echelon_form(field);
        reduced.select_rows(0..pivots.len())
    }

    /// The sum of the two row spaces.
    ///
    /// # Errors
    /// [`Error::Shape`] if the numbers of columns differ.
    pub fn row_space_sum(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        Ok(self.stack(other)?.row_space(field))
    }

    /// The intersection of the two row spaces.
    ///
    /// # Errors
    /// [`Error::Shape`] if the numbers of columns differ.
    pub fn row_space_intersection(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        // Zassenhaus: among the (u + v, u), those with a zero left half have u = −v in both spaces.
        let n = self.columns();
        let sums = self.stack(other)?;
        let first_terms = self.stack(&Self::zero(other.rows(), n))?;
        let (reduced, pivots) = sums.augment(&first_terms)?.echelon_form(field);
        let dimension_of_sum = pivots.partition_point(|&pivot| pivot < n);
        Ok(reduced.select_rows(dimension_of_sum..pivots.len()).select_columns(n..2 * n))
    }
}
