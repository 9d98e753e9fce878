use std::{any::Any, fmt, sync::Arc};

use crate::{
    Elem, Error, Field, Matrix, Simd,
    arch::{as_limbs, as_limbs_mut},
    kernel::{self, PackedRows},
};

/// The largest binary fields whose elements are packed, in two bytes.
const PACKED_DEGREE: usize = 16;

/// A matrix that is prepared for multiplying many row vectors, such as a generator matrix or the transpose of a
/// parity-check matrix.
///
/// Over GF(2^d) with d ≤ 16, and with SIMD, an entry then takes one or two bytes and products are faster. Over other
/// fields they are as fast as [`Field::add_combination`].
///
/// ```
/// use skewkit_field::{Elem, Field, FixedMatrix, Matrix};
///
/// let field: Field = Field::new(2, 8)?;
/// let generator = FixedMatrix::new(&field, Matrix::new(2, 3, field.elements(&[1, 1, 1, 1, 2, 4])?)?);
/// let mut codeword = vec![Elem::ZERO; generator.columns()];
/// generator.add_product(&mut codeword, &field.elements(&[1, 2])?)?;
/// assert_eq!(codeword, field.elements(&[3, 5, 9])?);
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone)]
pub struct FixedMatrix<const W: usize = 1> {
    field: Field<W>,
    rows: usize,
    columns: usize,
    form: Form<W>,
}

#[derive(Clone)]
enum Form<const W: usize> {
    Plain(Matrix<W>),
    Packed(Arc<dyn PackedRows>),
}

impl<const W: usize> FixedMatrix<W> {
    /// Prepares the matrix. Like the field's own arithmetic, this trusts that the entries are in the field.
    pub fn new(field: &Field<W>, matrix: Matrix<W>) -> Self {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        let form = packed(field, &matrix).map_or(Form::Plain(matrix), |rows| Form::Packed(rows.into()));
        Self { field: field.clone(), rows, columns, form }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// y += x·self, for row vectors x and y.
    ///
    /// # Errors
    /// [`Error::Shape`] unless x has an entry for each row and y for each column, and [`Error::NotInField`] if x fails
    /// [`Field::check`]. Then y is unchanged.
    pub fn add_product(&self, y: &mut [Elem<W>], x: &[Elem<W>]) -> Result<(), Error> {
        Error::check_count("entries in the left factor", self.rows, x.len())?;
        Error::check_count("entries in the sum", self.columns, y.len())?;
        self.field.check(x)?;
        self.add_rows(&self.field, y, x, 0);
        Ok(())
    }
}

/// For the other skewkit crates.
#[doc(hidden)]
impl<const W: usize> FixedMatrix<W> {
    /// Whether an entry over this field takes one or two bytes, so that products are several times as fast.
    pub fn is_packed(field: &Field<W>) -> bool {
        packing(field).is_some()
    }

    /// y += Σ_t factors_t·row_(first + t), on the first `y.len()` columns. The field is that of [`FixedMatrix::new`].
    #[inline]
    pub fn add_rows(&self, field: &Field<W>, y: &mut [Elem<W>], factors: &[Elem<W>], first: usize) {
        assert!(y.len() <= self.columns);
        match &self.form {
            Form::Plain(matrix) => {
                field.add_combination(y, factors, &matrix.entries()[first * self.columns..], self.columns);
            }
            Form::Packed(rows) => rows.add_rows(as_limbs_mut(y), as_limbs(factors), first),
        }
    }
}

/// The field at its one width, if its elements are packed.
fn packing<const W: usize>(field: &Field<W>) -> Option<&Field<1>> {
    let fits = field.characteristic() == 2 && field.degree() <= PACKED_DEGREE;
    (field as &dyn Any).downcast_ref().filter(|_| fits && field.simd() != Simd::Portable)
}

fn packed<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Option<Box<dyn PackedRows>> {
    let field = packing(field).filter(|_| !matrix.entries().is_empty())?;
    let token = field.simd().token().ok()?;
    kernel::pack_rows(
        &*field.kernels.short,
        field.degree(),
        token,
        as_limbs(matrix.entries()),
        matrix.columns(),
    )
}

impl<const W: usize> fmt::Debug for FixedMatrix<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FixedMatrix")
            .field("rows", &self.rows)
            .field("columns", &self.columns)
            .finish_non_exhaustive()
    }
}
