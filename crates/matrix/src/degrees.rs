use skewkit_poly::{engine::Coefficients, field::Elem};

use crate::{Error, PolyMatrix};

/// The leading term of a nonzero row: among the entries of largest weighted degree deg + w_j, the rightmost.
///
/// Pivots are ordered as their terms are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Pivot {
    /// The weighted degree of the row.
    pub weighted_degree: i64,
    /// The column of the entry.
    pub column: usize,
    /// The degree of the entry.
    pub degree: usize,
}

/// The terms that lead the entries of a row, as far as there are weights.
pub(crate) fn leading_terms<const W: usize>(
    row: &[Coefficients<W>],
    weights: &[i64],
) -> impl Iterator<Item = Pivot> {
    row.iter().zip(weights).enumerate().filter_map(|(column, (entry, weight))| {
        let degree = entry.len().checked_sub(1)?;
        Some(Pivot { weighted_degree: degree as i64 + weight, column, degree })
    })
}

/// Degrees and normal forms under a weight w_j for each column, also called a shift.
impl<const W: usize> PolyMatrix<W> {
    /// The pivot of each row; a zero row has none.
    ///
    /// # Errors
    /// If there is not one weight per column, or a weight is past the limit.
    pub fn pivots(&self, weights: &[i64]) -> Result<Vec<Option<Pivot>>, Error> {
        Error::check_weights(weights, self.columns())?;
        Ok((0..self.rows()).map(|i| leading_terms(self.grid.row(i), weights).max()).collect())
    }

    /// The largest deg + w_j in each row; a zero row has none.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn weighted_degrees(&self, weights: &[i64]) -> Result<Vec<Option<i64>>, Error> {
        Ok(self.pivots(weights)?.into_iter().map(|pivot| Some(pivot?.weighted_degree)).collect())
    }

    /// Whether the nonzero rows have their pivots in different columns. They are then a minimal Gröbner basis.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn is_weak_popov(&self, weights: &[i64]) -> Result<bool, Error> {
        let mut taken = vec![false; self.columns()];
        for pivot in self.pivots(weights)?.into_iter().flatten() {
            if taken[pivot.column] {
                return Ok(false);
            }
            taken[pivot.column] = true;
        }
        Ok(true)
    }

    /// Whether the pivots move right from row to row, with any zero rows last.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn is_ordered_weak_popov(&self, weights: &[i64]) -> Result<bool, Error> {
        Ok(self.pivots(weights)?.is_sorted_by(|upper, lower| match (upper, lower) {
            (Some(upper), Some(lower)) => upper.column < lower.column,
            (_, lower) => lower.is_none(),
        }))
    }

    /// Whether the matrix is in ordered weak Popov form, with each pivot entry monic and of higher degree than
    /// the rest of its column. The nonzero rows are then the reduced Gröbner basis.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn is_popov(&self, weights: &[i64]) -> Result<bool, Error> {
        let dominates = |(i, &Pivot { column, degree, .. }): (usize, &Pivot)| {
            self.grid[(i, column)][degree] == Elem::ONE
                && (0..self.rows()).all(|other| other == i || self.grid[(other, column)].len() <= degree)
        };
        Ok(self.is_ordered_weak_popov(weights)?
            && self.pivots(weights)?.iter().flatten().enumerate().all(dominates))
    }
}
