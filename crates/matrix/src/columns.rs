use crate::{Error, Pivot, PolyMatrix, Reduction};

/// A matrix as the right module that its columns generate.
///
/// Each method is that of [`PolyMatrix`] with rows and columns exchanged, and with left and right. So there is a weight
/// for each row, the pivot of a column is its lowest entry of largest weighted degree, and a [`Reduction`] of A has
/// A·`transformation` = `form`.
///
/// ```
/// use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 4)?);
/// let row = PolyMatrix::from_rows(&ring, &[[ring.x(), ring.poly_from_integers(&[0, 3, 1])?]])?;
/// let reduction = row.column_wise().hermite_form();
/// assert_eq!(reduction.form.to_string(), "[x 0]");
/// assert_eq!(row.try_mul(&reduction.transformation)?, reduction.form);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ColumnWise<'a, const W: usize = 1>(&'a PolyMatrix<W>);

impl<const W: usize> PolyMatrix<W> {
    /// The degrees and normal forms of the columns.
    pub fn column_wise(&self) -> ColumnWise<'_, W> {
        ColumnWise(self)
    }
}

impl<const W: usize> ColumnWise<'_, W> {
    /// The pivot of each column, whose field `column` holds its row.
    ///
    /// # Errors
    /// If there is not one weight per row, or a weight is past the limit.
    pub fn pivots(self, weights: &[i64]) -> Result<Vec<Option<Pivot>>, Error> {
        self.0.mirrored().pivots(weights)
    }

    /// [`PolyMatrix::weighted_degrees`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn weighted_degrees(self, weights: &[i64]) -> Result<Vec<Option<i64>>, Error> {
        self.0.mirrored().weighted_degrees(weights)
    }

    /// [`PolyMatrix::is_weak_popov`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn is_weak_popov(self, weights: &[i64]) -> Result<bool, Error> {
        self.0.mirrored().is_weak_popov(weights)
    }

    /// [`PolyMatrix::is_ordered_weak_popov`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn is_ordered_weak_popov(self, weights: &[i64]) -> Result<bool, Error> {
        self.0.mirrored().is_ordered_weak_popov(weights)
    }

    /// [`PolyMatrix::is_popov`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn is_popov(self, weights: &[i64]) -> Result<bool, Error> {
        self.0.mirrored().is_popov(weights)
    }

    /// [`PolyMatrix::weak_popov_form`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn weak_popov_form(self, weights: &[i64]) -> Result<Reduction<W>, Error> {
        Ok(self.mirrored_back(&self.0.mirrored().weak_popov_form(weights)?))
    }

    /// [`PolyMatrix::popov_form`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn popov_form(self, weights: &[i64]) -> Result<Reduction<W>, Error> {
        Ok(self.mirrored_back(&self.0.mirrored().popov_form(weights)?))
    }

    /// [`PolyMatrix::reduced_basis`] of the columns.
    ///
    /// # Errors
    /// As [`ColumnWise::pivots`].
    pub fn reduced_basis(self, weights: &[i64]) -> Result<PolyMatrix<W>, Error> {
        Ok(self.0.mirrored().reduced_basis(weights)?.mirrored_into(&self.0.ring))
    }

    /// [`PolyMatrix::hermite_form`] of the columns, which is lower triangular.
    pub fn hermite_form(self) -> Reduction<W> {
        self.mirrored_back(&self.0.mirrored().hermite_form())
    }

    fn mirrored_back(self, Reduction { form, transformation }: &Reduction<W>) -> Reduction<W> {
        let ring = &self.0.ring;
        Reduction { form: form.mirrored_into(ring), transformation: transformation.mirrored_into(ring) }
    }
}
