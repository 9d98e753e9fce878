use std::borrow::Cow;

use super::elimination::{Bits, Clearing};
use crate::{Elem, Error, Field, Matrix};

/// A smaller or narrower matrix gains nothing as bits.
const FEWEST_ENTRIES: usize = 1 << 12;
const FEWEST_COLUMNS: usize = 16;

/// An immutable matrix, which stays packed between operations if it is large and over GF(2). Writing a word for each
/// entry would cost several times its elimination. It is for the other skewkit crates, and not part of the promised
/// interface. Its methods mean what those of [`Matrix`] do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StoredMatrix<const W: usize>(Form<W>);

/// The entries decide the form, so equal matrices have equal forms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form<const W: usize> {
    Plain(Matrix<W>),
    Packed(Bits),
}

fn is_large(rows: usize, columns: usize) -> bool {
    columns >= FEWEST_COLUMNS && rows * columns >= FEWEST_ENTRIES
}

#[expect(missing_docs, clippy::missing_errors_doc, reason = "each is documented on `Matrix`")]
impl<const W: usize> StoredMatrix<W> {
    pub fn new(field: &Field<W>, matrix: Matrix<W>) -> Self {
        let packed = if is_large(matrix.rows(), matrix.columns()) { Bits::new(field, &matrix) } else { None };
        Self(packed.map_or(Form::Plain(matrix), Form::Packed))
    }

    pub fn unpacked(&self) -> Cow<'_, Matrix<W>> {
        match &self.0 {
            Form::Plain(matrix) => Cow::Borrowed(matrix),
            Form::Packed(bits) => Cow::Owned(bits.unpacked()),
        }
    }

    pub fn shape(&self) -> (usize, usize) {
        match &self.0 {
            Form::Plain(matrix) => (matrix.rows(), matrix.columns()),
            Form::Packed(bits) => (bits.rows, bits.columns),
        }
    }

    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Elem<W> {
        match &self.0 {
            Form::Plain(matrix) => matrix[(i, j)],
            Form::Packed(bits) => bits.get(i, j),
        }
    }

    pub fn mul(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        match (&self.0, &other.0) {
            (Form::Packed(left), Form::Packed(right))
                if left.columns == right.rows && is_large(left.rows, right.columns) =>
            {
                Ok(Self(Form::Packed(left.times(right))))
            }
            _ => Ok(Self::new(field, self.unpacked().mul(&other.unpacked(), field)?)),
        }
    }

    pub fn echelon_form(&self, field: &Field<W>) -> (Self, Vec<usize>) {
        match &self.0 {
            Form::Plain(matrix) => {
                let (form, pivots) = matrix.echelon_form(field);
                (Self::new(field, form), pivots)
            }
            Form::Packed(bits) => {
                let mut form = bits.clone();
                let pivots = form.eliminate(field, Clearing::AboveAndBelow);
                (Self(Form::Packed(form)), pivots)
            }
        }
    }

    pub fn rank(&self, field: &Field<W>) -> usize {
        match &self.0 {
            Form::Plain(matrix) => matrix.rank(field),
            Form::Packed(bits) => bits.clone().eliminate(field, Clearing::Below).len(),
        }
    }

    pub fn inverse(&self, field: &Field<W>) -> Result<Self, Error> {
        match &self.0 {
            Form::Packed(bits) if bits.rows == bits.columns => {
                let inverse =
                    bits.inverse(field).map_err(|rank| Error::Singular { rank, size: bits.rows })?;
                Ok(Self(Form::Packed(inverse)))
            }
            _ => Ok(Self::new(field, self.unpacked().inverse(field)?)),
        }
    }
}
