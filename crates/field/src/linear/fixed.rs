use std::{any::Any, fmt};

use crate::{
    Elem, Field, Matrix, Simd,
    arch::{as_limbs, as_limbs_mut},
    kernel::{self, PackedRows},
};

/// The largest binary fields whose elements are packed, in two bytes.
const PACKED_DEGREE: usize = 16;

/// A matrix that many vectors are multiplied by, in the form that is fastest for that. It is for the other skewkit
/// crates, and not part of the promised interface.
pub struct FixedMatrix<const W: usize> {
    columns: usize,
    form: Form<W>,
}

enum Form<const W: usize> {
    Plain(Matrix<W>),
    Packed(Box<dyn PackedRows>),
}

impl<const W: usize> FixedMatrix<W> {
    /// Whether an entry over this field takes one or two bytes, so that products are several times as fast.
    pub fn is_packed(field: &Field<W>) -> bool {
        packing(field).is_some()
    }

    /// Prepares the matrix.
    pub fn new(field: &Field<W>, matrix: Matrix<W>) -> Self {
        let columns = matrix.columns();
        let form = packed(field, &matrix).map_or(Form::Plain(matrix), Form::Packed);
        Self { columns, form }
    }

    /// y += Σ_t factors_t·row_(first + t), on the first `y.len()` columns.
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
        f.debug_struct("FixedMatrix").field("columns", &self.columns).finish_non_exhaustive()
    }
}
