use std::{
    borrow::Cow,
    hash::{Hash, Hasher},
};

use super::elimination::{Bits, Clearing};
use crate::{Elem, Error, Field, Matrix, Random, Scalars};

/// A smaller or narrower matrix gains nothing as bits.
const FEWEST_ENTRIES: usize = 1 << 12;
const FEWEST_COLUMNS: usize = 16;

/// Random bits are drawn 32 at a time, so this many rows use up their draws whatever their length.
const ROWS_DRAWN_TOGETHER: usize = 32;

/// An immutable matrix, which stays packed between operations if it is large and over GF(2). Writing a limb for each
/// entry would cost several times its elimination, and 64 times the memory. It is for the other skewkit crates, and
/// not part of the promised interface. Its methods mean what those of [`Matrix`] do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredMatrix<const W: usize>(Form<W>);

/// The entries decide the form, so equal matrices have equal forms.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Form<const W: usize> {
    Plain(Matrix<W>),
    Packed(Bits),
}

fn is_large(rows: usize, columns: usize) -> bool {
    columns >= FEWEST_COLUMNS && rows.saturating_mul(columns) >= FEWEST_ENTRIES
}

/// The size of a square matrix.
fn size(&Bits { rows, columns, .. }: &Bits) -> Result<usize, Error> {
    if rows == columns { Ok(rows) } else { Err(Error::NotSquare { rows, columns }) }
}

/// The two forms.
impl<const W: usize> StoredMatrix<W> {
    /// Packs the matrix if that pays.
    pub fn new(field: &Field<W>, matrix: Matrix<W>) -> Self {
        let packed = if is_large(matrix.rows(), matrix.columns()) { Bits::new(field, &matrix) } else { None };
        Self(packed.map_or(Form::Plain(matrix), Form::Packed))
    }

    /// The matrix with a whole element for each entry.
    pub fn unpacked(&self) -> Cow<'_, Matrix<W>> {
        match &self.0 {
            Form::Plain(matrix) => Cow::Borrowed(matrix),
            Form::Packed(bits) => Cow::Owned(bits.unpacked()),
        }
    }

    /// Whether a matrix of zeros and ones with this shape is packed.
    pub fn packs(field: &Field<W>, (rows, columns): (usize, usize)) -> bool {
        field.characteristic() == 2 && is_large(rows, columns)
    }

    /// Whether [`StoredMatrix::random`] gives a packed matrix.
    pub fn draws_bits(field: &Field<W>, scalars: Scalars, shape: (usize, usize)) -> bool {
        let choices = match scalars {
            Scalars::Field => field.order(),
            Scalars::Subfield => field.q(),
        };
        choices == Some(2) && Self::packs(field, shape)
    }

    /// Whether an entry takes one bit.
    pub fn is_packed(&self) -> bool {
        matches!(self.0, Form::Packed(_))
    }

    /// Whether an operation on the two works on bits: one is packed, and the other is over GF(2) too.
    pub fn is_packed_with(&self, other: &Self) -> bool {
        (self.is_packed() || other.is_packed()) && self.has_bits() && other.has_bits()
    }

    fn has_bits(&self) -> bool {
        let Form::Plain(matrix) = &self.0 else { return true };
        let entries = matrix.entries();
        !entries.is_empty() && entries.iter().all(|&c| c.is_zero() || c == Elem::ONE)
    }

    fn bits_with<'a>(&'a self, other: &'a Self, field: &Field<W>) -> Option<[Cow<'a, Bits>; 2]> {
        let bits = |matrix: &'a Self| match &matrix.0 {
            Form::Plain(matrix) => Bits::new(field, matrix).map(Cow::Owned),
            Form::Packed(bits) => Some(Cow::Borrowed(bits)),
        };
        if self.is_packed_with(other) { Some([bits(self)?, bits(other)?]) } else { None }
    }

    fn from_bits(bits: Bits) -> Self {
        Self(if is_large(bits.rows, bits.columns) {
            Form::Packed(bits)
        } else {
            Form::Plain(bits.unpacked())
        })
    }
}

#[expect(missing_docs, clippy::missing_errors_doc, reason = "each is documented on `Matrix`")]
impl<const W: usize> StoredMatrix<W> {
    pub fn zero(field: &Field<W>, (rows, columns): (usize, usize)) -> Self {
        if Self::packs(field, (rows, columns)) {
            return Self(Form::Packed(Bits::zero(field.simd(), rows, columns)));
        }
        Self(Form::Plain(Matrix::zero(rows, columns)))
    }

    pub fn identity(field: &Field<W>, size: usize) -> Self {
        if Self::packs(field, (size, size)) {
            return Self(Form::Packed(Bits::identity(field.simd(), size)));
        }
        Self(Form::Plain(Matrix::identity(size)))
    }

    pub fn random(field: &Field<W>, scalars: Scalars, shape: (usize, usize), random: &mut Random) -> Self {
        let (rows, columns) = shape;
        if !Self::draws_bits(field, scalars, shape) {
            return Self::new(field, Matrix::random(field, scalars, rows, columns, random));
        }
        let mut bits = Bits::zero(field.simd(), rows, columns);
        for first in (0..rows).step_by(ROWS_DRAWN_TOGETHER) {
            let drawn =
                Matrix::random(field, scalars, ROWS_DRAWN_TOGETHER.min(rows - first), columns, random);
            bits.set_rows(first, &Bits::new(field, &drawn).expect("the entries are from GF(2)"));
        }
        Self(Form::Packed(bits))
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

    pub fn row(&self, i: usize) -> Cow<'_, [Elem<W>]> {
        match &self.0 {
            Form::Plain(matrix) => Cow::Borrowed(matrix.row(i)),
            Form::Packed(bits) => (0..bits.columns).map(|j| bits.get(i, j)).collect(),
        }
    }

    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Form::Plain(matrix) => matrix.entries().iter().all(|c| c.is_zero()),
            Form::Packed(bits) => bits.is_zero(),
        }
    }

    pub fn select(&self, rows: &[usize], columns: &[usize], field: &Field<W>) -> Self {
        if let Form::Packed(bits) = &self.0
            && is_large(rows.len(), columns.len())
        {
            return Self(Form::Packed(bits.select(rows, columns)));
        }
        Self::new(field, Matrix::from_fn(rows.len(), columns.len(), |i, j| self.entry(rows[i], columns[j])))
    }

    pub fn transpose(&self, field: &Field<W>) -> Self {
        match &self.0 {
            Form::Packed(bits) if is_large(bits.columns, bits.rows) => Self(Form::Packed(bits.transpose())),
            _ => Self::new(field, self.unpacked().transpose()),
        }
    }

    pub fn stack(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        Error::check_count("columns", self.shape().1, other.shape().1)?;
        match self.bits_with(other, field) {
            Some([a, b]) => Ok(Self::from_bits(a.stack(&b))),
            None => Ok(Self::new(field, self.unpacked().stack(&other.unpacked())?)),
        }
    }

    pub fn augment(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        Error::check_count("rows", self.shape().0, other.shape().0)?;
        match self.bits_with(other, field) {
            Some([a, b]) => Ok(Self::from_bits(a.augment(&b))),
            None => Ok(Self::new(field, self.unpacked().augment(&other.unpacked())?)),
        }
    }

    pub fn add(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        Error::check_count("rows", self.shape().0, other.shape().0)?;
        Error::check_count("columns", self.shape().1, other.shape().1)?;
        match self.bits_with(other, field) {
            Some([a, b]) => Ok(Self::from_bits(a.add(&b))),
            None => Ok(Self::new(field, self.unpacked().add(&other.unpacked(), field)?)),
        }
    }

    pub fn sub(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        if self.is_packed_with(other) {
            return self.add(other, field);
        }
        Ok(Self::new(field, self.unpacked().sub(&other.unpacked(), field)?))
    }

    pub fn mul(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        Error::check_count("rows in the right factor", self.shape().1, other.shape().0)?;
        match self.bits_with(other, field) {
            Some([a, b]) => Ok(Self::from_bits(a.times(&b))),
            None => Ok(Self::new(field, self.unpacked().mul(&other.unpacked(), field)?)),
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

    pub fn row_space(&self, field: &Field<W>) -> Self {
        let Form::Packed(bits) = &self.0 else { return Self::new(field, self.unpacked().row_space(field)) };
        let (form, pivots) = self.echelon_form(field);
        form.select(&Vec::from_iter(0..pivots.len()), &Vec::from_iter(0..bits.columns), field)
    }

    pub fn rank(&self, field: &Field<W>) -> usize {
        match &self.0 {
            Form::Plain(matrix) => matrix.rank(field),
            Form::Packed(bits) => bits.clone().eliminate(field, Clearing::Below).len(),
        }
    }

    pub fn rank_weight(&self, field: &Field<W>) -> usize {
        match &self.0 {
            Form::Plain(matrix) => matrix.rank_weight(field),
            // The entries are in GF(q), and a rank is the same over every field that holds them.
            Form::Packed(_) => self.rank(field),
        }
    }

    pub fn determinant(&self, field: &Field<W>) -> Result<Elem<W>, Error> {
        match &self.0 {
            Form::Plain(matrix) => matrix.determinant(field),
            Form::Packed(bits) => Ok(if size(bits)? == self.rank(field) { Elem::ONE } else { Elem::ZERO }),
        }
    }

    pub fn inverse(&self, field: &Field<W>) -> Result<Self, Error> {
        match &self.0 {
            Form::Plain(matrix) => Ok(Self::new(field, matrix.inverse(field)?)),
            Form::Packed(bits) => {
                let size = size(bits)?;
                let inverse = bits.inverse(field).map_err(|rank| Error::Singular { rank, size })?;
                Ok(Self(Form::Packed(inverse)))
            }
        }
    }

    pub fn reduced_right_kernel(&self, field: &Field<W>) -> Self {
        match &self.0 {
            Form::Plain(matrix) => Self::new(field, matrix.reduced_right_kernel(field)),
            Form::Packed(bits) => Self::from_bits(bits.reduced_right_kernel(field)),
        }
    }

    pub fn solve(&self, right_side: &Self, field: &Field<W>) -> Result<Option<Self>, Error> {
        Error::check_count("rows in the right side", self.shape().0, right_side.shape().0)?;
        match self.bits_with(right_side, field) {
            Some([a, b]) => Ok(a.solve(&b, field).map(Self::from_bits)),
            None => Ok(self.unpacked().solve(&right_side.unpacked(), field)?.map(|x| Self::new(field, x))),
        }
    }
}

/// The hash does not depend on the width, so a matrix over GF(p) has the same one in every extension field.
impl<const W: usize> Hash for StoredMatrix<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Form::Packed(bits) => bits.hash(state),
            Form::Plain(matrix) => {
                let sum_of_limbs = |c: &Elem<W>| c.0.into_iter().fold(0, u64::wrapping_add);
                self.shape().hash(state);
                for row in matrix.iter_rows() {
                    Vec::from_iter(row.iter().map(sum_of_limbs)).hash(state);
                }
            }
        }
    }
}
