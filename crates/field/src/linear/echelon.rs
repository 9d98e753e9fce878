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

    /// A basis of the vectors v with v·self = 0, one per row.
    #[must_use]
    pub fn left_kernel(&self, field: &Field<W>) -> Self {
        self.transpose().right_kernel(field)
    }

    /// An X with self·X = `right_side`, if there is one. The identity as right side gives the inverse.
    ///
    /// # Errors
    /// [`Error::Shape`] if the two have different numbers of rows.
    pub fn solve(&self, right_side: &Self, field: &Field<W>) -> Result<Option<Self>, Error> {
        Error::check_count("rows in the right side", self.rows(), right_side.rows())?;
        let unknowns = self.columns();
        let entry = |i, j| if j < unknowns { self[(i, j)] } else { right_side[(i, j - unknowns)] };
        let (reduced, pivots) =
            Self::from_fn(self.rows(), unknowns + right_side.columns(), entry).echelon_form(field);
        if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return Ok(None);
        }
        let mut solution = Self::zero(unknowns, right_side.columns());
        for (i, &pivot) in pivots.iter().enumerate() {
            solution.row_mut(pivot).copy_from_slice(&reduced.row(i)[unknowns..]);
        }
        Ok(Some(solution))
    }
}
