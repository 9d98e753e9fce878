use super::LinearCode;
use crate::{
    Error,
    field::{self, Matrix},
};

/// New codes from old ones, in the same metric.
impl<const W: usize> LinearCode<W> {
    /// All sums of a word of each code. The generator matrix is in reduced echelon form.
    ///
    /// # Errors
    /// If the codes differ in their fields, lengths or blocks.
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_space(other)?;
        Ok(self.with_echelon_form(self.echelon.row_space_sum(&other.echelon, &self.field)?))
    }

    /// The words that are in both codes. The generator matrix is in reduced echelon form.
    ///
    /// # Errors
    /// As [`LinearCode::sum`].
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_space(other)?;
        Ok(self.with_echelon_form(self.echelon.row_space_intersection(&other.echelon, &self.field)?))
    }

    /// The span of the entrywise products of a word of each code. The generator matrix is in reduced echelon form.
    ///
    /// # Errors
    /// As [`LinearCode::sum`]; also if a matrix on the way would take more than 4 GiB.
    pub fn schur_product(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_space(other)?;
        let (field, n) = (&self.field, self.n());
        // The products are taken about n at a time, since that many often span everything.
        let factors_at_once = n.div_ceil(self.k().max(1)).min(other.k()).max(1);
        let mut span = Matrix::zero(0, n);
        for factors in other.generator.entries().chunks(factors_at_once * n) {
            Matrix::<W>::check_size(span.rows() + factors_at_once * self.k(), n)?;
            let mut products = Matrix::zero(factors.len() / n * self.k(), n);
            for i in 0..products.rows() {
                products.row_mut(i).copy_from_slice(self.generator.row(i % self.k()));
                field.mul_each(products.row_mut(i), &factors[i / self.k() * n..][..n]);
            }
            span = span.row_space_sum(&products, field)?;
            if span.rows() == n {
                break;
            }
        }
        Ok(self.with_echelon_form(span))
    }

    /// The image under σ^power, for a power of either sign. Its generator matrix is the image of this one.
    #[must_use]
    pub fn sigma(&self, power: isize) -> Self {
        let image = |matrix: &Matrix<W>| matrix.sigma(power, &self.field);
        Self::assemble(&self.field, self.blocks.clone(), image(&self.generator), image(&self.echelon))
    }

    fn with_echelon_form(&self, echelon: Matrix<W>) -> Self {
        Self::assemble(&self.field, self.blocks.clone(), echelon.clone(), echelon)
    }

    fn check_same_space(&self, other: &Self) -> Result<(), Error> {
        if self.field != other.field {
            return Err(field::Error::DifferentFields.into());
        }
        Error::check_count("positions in the other code", self.n(), other.n())?;
        Error::check_apart(self.blocks != other.blocks, "a code", "one that has other blocks")
    }
}
