use super::{FixedMatrix, elimination::Bits};
use crate::{Error, Field, Matrix, power};

/// Packing the right factor pays from this many rows on the left, and this many products in all.
const MANY_ROWS: usize = 8;
const WORK_FOR_BITS: usize = 1 << 12;
const WORK_FOR_BYTES: usize = 1 << 19;

/// Rows of the right factor that are added at once. They stay in the cache for all rows of the product.
const PANEL: usize = 64;

/// Products.
impl<const W: usize> Matrix<W> {
    /// self·other
    ///
    /// # Errors
    /// [`Error::Shape`] unless `other` has a row for each column of `self`.
    pub fn mul(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        Error::check_count("rows in the right factor", self.columns(), other.rows())?;
        let work = self.rows().saturating_mul(other.entries().len());
        let packing_pays = |least_work| self.rows() >= MANY_ROWS && work >= least_work;
        if packing_pays(WORK_FOR_BITS)
            && let Some(left) = Bits::new(field, self)
            && let Some(right) = Bits::new(field, other)
        {
            return Ok(left.times(&right).unpacked());
        }
        let mut product = Self::zero(self.rows(), other.columns());
        if packing_pays(WORK_FOR_BYTES) && FixedMatrix::is_packed(field) {
            let packed = FixedMatrix::new(field, other.clone());
            for i in 0..self.rows() {
                packed.add_rows(field, product.row_mut(i), self.row(i), 0);
            }
            return Ok(product);
        }
        for first in (0..other.rows()).step_by(PANEL) {
            let panel = &other.entries()[first * other.columns()..];
            for i in 0..self.rows() {
                let factors = &self.row(i)[first..other.rows().min(first + PANEL)];
                field.add_combination(product.row_mut(i), factors, panel, other.columns());
            }
        }
        Ok(product)
    }

    /// self^exponent
    ///
    /// # Errors
    /// [`Error::NotSquare`].
    pub fn pow(&self, exponent: u64, field: &Field<W>) -> Result<Self, Error> {
        let size = self.size()?;
        let mul = |a: &Self, b: &Self| a.mul(b, field).expect("square matrices of one size multiply");
        Ok(power(self, &[exponent], mul).unwrap_or_else(|| Self::identity(size)))
    }
}
