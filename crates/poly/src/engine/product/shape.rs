//! All that the cost of a matrix product depends on. None of it depends on the width of an element.

use skewkit_field::Field;

use crate::engine::View;

/// A rows × inner matrix times an inner × columns one, with the most coefficients in an entry of each.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) columns: usize,
    pub(super) left_length: usize,
    pub(super) right_length: usize,
}

impl Shape {
    pub(super) fn of<const W: usize>(left: &View<'_, W>, right: &View<'_, W>) -> Self {
        Self {
            rows: left.rows,
            inner: left.columns,
            columns: right.columns,
            left_length: left.longest(),
            right_length: right.longest(),
        }
    }

    /// The numbers of entries in the left factor, the right factor and the product.
    pub(super) fn entries(self) -> [usize; 3] {
        [self.rows * self.inner, self.inner * self.columns, self.rows * self.columns]
    }

    /// The number of products of two entries.
    pub(super) fn products(self) -> usize {
        self.rows * self.inner * self.columns
    }

    /// With the longer factor cut into pieces of this length, which become further rows or columns.
    pub(super) fn cut(self, length: usize) -> Self {
        if self.left_length > self.right_length {
            Self { rows: self.rows * self.left_length.div_ceil(length), left_length: length, ..self }
        } else {
            Self { columns: self.columns * self.right_length.div_ceil(length), right_length: length, ..self }
        }
    }

    /// The shape of the ordinary product that stands for this one, if σ has order m.
    pub(super) fn untwisted(self, m: usize) -> Self {
        Self {
            rows: self.rows,
            inner: self.inner * m,
            columns: self.columns * m,
            left_length: self.left_length.div_ceil(m),
            right_length: self.right_length.div_ceil(m) + 1,
        }
    }
}

/// GF(q^m) with q = p^e, as the cost models see it.
#[derive(Clone, Copy)]
pub(super) struct FieldSize {
    pub(super) p: u64,
    pub(super) e: usize,
    pub(super) m: usize,
    pub(super) limbs: usize,
    pub(super) has_vector_kernels: bool,
}

impl FieldSize {
    pub(super) fn of<const W: usize>(field: &Field<W>) -> Self {
        Self {
            p: field.characteristic(),
            e: field.subfield_degree(),
            m: field.m(),
            limbs: W,
            has_vector_kernels: field.has_vector_kernels(),
        }
    }

    /// The same field with σ = id.
    pub(super) fn over_itself(self) -> Self {
        Self { e: self.e * self.m, m: 1, ..self }
    }
}
