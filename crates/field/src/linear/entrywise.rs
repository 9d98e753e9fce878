use crate::{Error, Field, Matrix};

impl<const W: usize> Matrix<W> {
    /// The product of the entries in each place, also named after Schur and Hadamard.
    ///
    /// # Errors
    /// [`Error::Shape`] if the shapes differ.
    pub fn entrywise_product(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        let mut product = self.clone_if_shaped_like(other)?;
        field.mul_each(product.entries_mut(), other.entries());
        Ok(product)
    }
}
