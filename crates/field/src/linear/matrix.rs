use std::ops::{Index, IndexMut};

use crate::{Elem, Error, Field};

/// The most bytes in a matrix whose size the caller chooses freely.
const BYTE_LIMIT: u64 = 1 << 32;

/// A dense matrix over a field, stored row by row. `matrix[(i, j)]` is the entry in row i and column j.
///
/// A matrix over GF(q) is one whose entries lie there; its rank, echelon form, kernel and solutions are then
/// those over GF(q). Like a slice, a matrix panics on an index out of range. [`Matrix::over`] gives it operators.
///
/// ```
/// use skewkit_field::{Field, Matrix};
///
/// let field: Field = Field::new(2, 8)?;
/// let row = Matrix::new(1, 3, field.elements(&[3, 5, 6])?)?;
/// // Over GF(2), the third entry is the sum of the others.
/// assert_eq!((row.rank(&field), row.rank_weight(&field)), (1, 2));
/// assert_eq!(row.mul(&row.right_kernel(&field).transpose(), &field)?, Matrix::zero(1, 2));
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<const W: usize = 1> {
    rows: usize,
    columns: usize,
    entries: Vec<Elem<W>>,
}

impl<const W: usize> Matrix<W> {
    /// The matrix with these entries, row after row.
    ///
    /// # Errors
    /// [`Error::Shape`] if they are not rows·columns many.
    pub fn new(rows: usize, columns: usize, entries: Vec<Elem<W>>) -> Result<Self, Error> {
        Error::check_count("entries", rows.saturating_mul(columns), entries.len())?;
        Ok(Self { rows, columns, entries })
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::Shape`] if their lengths differ.
    pub fn from_rows(rows: &[impl AsRef<[Elem<W>]>]) -> Result<Self, Error> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        let mut entries = Vec::with_capacity(rows.len() * columns);
        for row in rows {
            Error::check_count("entries in every row", columns, row.as_ref().len())?;
            entries.extend_from_slice(row.as_ref());
        }
        Ok(Self { rows: rows.len(), columns, entries })
    }

    /// The matrix with `entry(i, j)` in row i and column j, called row by row.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Elem<W>) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { rows, columns, entries }
    }

    /// The matrix whose rows `append(i, entries)` adds to the entries in turn.
    pub(crate) fn from_each_row(
        rows: usize,
        columns: usize,
        mut append: impl FnMut(usize, &mut Vec<Elem<W>>),
    ) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            append(i, &mut entries);
        }
        debug_assert_eq!(entries.len(), rows * columns);
        Self { rows, columns, entries }
    }

    /// The zero matrix.
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: vec![Elem::ZERO; rows * columns] }
    }

    /// The identity matrix.
    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { Elem::ONE } else { Elem::ZERO })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[Elem<W>] {
        &self.entries
    }

    /// All entries, row after row.
    pub fn entries_mut(&mut self) -> &mut [Elem<W>] {
        &mut self.entries
    }

    /// Row i.
    #[inline]
    pub fn row(&self, i: usize) -> &[Elem<W>] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// Row i.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [Elem<W>] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    /// The rows in order.
    pub fn iter_rows(&self) -> impl ExactSizeIterator<Item = &[Elem<W>]> + Clone {
        (0..self.rows).map(|i| self.row(i))
    }

    /// A copy of column j.
    pub fn column(&self, j: usize) -> Vec<Elem<W>> {
        (0..self.rows).map(|i| self[(i, j)]).collect()
    }

    /// The matrix of the columns with these indices, in that order.
    #[must_use]
    pub fn select_columns(&self, indices: impl Iterator<Item = usize> + Clone) -> Self {
        let columns = indices.clone().count();
        let mut entries = Vec::with_capacity(self.rows * columns);
        for row in self.iter_rows() {
            entries.extend(indices.clone().map(|j| row[j]));
        }
        Self { rows: self.rows, columns, entries }
    }

    /// The matrix of the rows with these indices, in that order.
    #[must_use]
    pub fn select_rows(&self, indices: impl Iterator<Item = usize>) -> Self {
        let indices: Vec<_> = indices.collect();
        Self::from_each_row(indices.len(), self.columns, |i, entries| entries.extend(self.row(indices[i])))
    }

    /// The rows of `self`, then those of `other`.
    ///
    /// # Errors
    /// [`Error::Shape`] if the numbers of columns differ.
    pub fn stack(&self, other: &Self) -> Result<Self, Error> {
        Error::check_count("columns", self.columns, other.columns)?;
        Self::new(self.rows + other.rows, self.columns, [self.entries(), other.entries()].concat())
    }

    /// The columns of `self`, then those of `other`.
    ///
    /// # Errors
    /// [`Error::Shape`] if the numbers of rows differ.
    pub fn augment(&self, other: &Self) -> Result<Self, Error> {
        Error::check_count("rows", self.rows, other.rows)?;
        Ok(Self::from_each_row(self.rows, self.columns + other.columns, |i, entries| {
            entries.extend_from_slice(self.row(i));
            entries.extend_from_slice(other.row(i));
        }))
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)])
    }

    /// c·self
    #[must_use]
    pub fn scaled(&self, c: Elem<W>, field: &Field<W>) -> Self {
        let mut multiple = self.clone();
        field.scale(&mut multiple.entries, c);
        multiple
    }

    /// σ^power of each entry, for a power of either sign.
    #[must_use]
    pub fn sigma(&self, power: isize, field: &Field<W>) -> Self {
        let mut image = self.clone();
        field.sigma_each(&mut image.entries, power);
        image
    }

    /// The rows of self, σ(self), …, σ^(count − 1)(self). For one row, this is its Moore matrix.
    ///
    /// # Errors
    /// [`Error::MatrixLimit`].
    pub fn moore(&self, count: usize, field: &Field<W>) -> Result<Self, Error> {
        let rows = self.rows.saturating_mul(count);
        Self::check_size(rows, self.columns)?;
        let mut entries = Vec::with_capacity(rows * self.columns);
        let mut image = self.entries.clone();
        while entries.len() < rows * self.columns {
            entries.extend_from_slice(&image);
            field.sigma_each(&mut image, 1);
        }
        Self::new(rows, self.columns, entries)
    }

    /// self + other
    ///
    /// # Errors
    /// [`Error::Shape`] if the shapes differ.
    pub fn add(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        let mut sum = self.clone_if_shaped_like(other)?;
        field.add_each(&mut sum.entries, &other.entries);
        Ok(sum)
    }

    /// self − other
    ///
    /// # Errors
    /// [`Error::Shape`] if the shapes differ.
    pub fn sub(&self, other: &Self, field: &Field<W>) -> Result<Self, Error> {
        let mut difference = self.clone_if_shaped_like(other)?;
        field.sub_each(&mut difference.entries, &other.entries);
        Ok(difference)
    }

    /// Refuses a shape that could exhaust the memory. An empty row or column counts as one entry.
    #[doc(hidden)]
    pub fn check_size(rows: usize, columns: usize) -> Result<(), Error> {
        let entries = (rows.max(1) as u64).saturating_mul(columns.max(1) as u64);
        let fits = entries <= BYTE_LIMIT / size_of::<Elem<W>>() as u64;
        if fits { Ok(()) } else { Err(Error::MatrixLimit { rows, columns }) }
    }

    /// The size of a square matrix.
    pub(crate) fn size(&self) -> Result<usize, Error> {
        let Self { rows, columns, .. } = *self;
        if rows == columns { Ok(rows) } else { Err(Error::NotSquare { rows, columns }) }
    }

    pub(super) fn clone_if_shaped_like(&self, other: &Self) -> Result<Self, Error> {
        Error::check_count("rows", self.rows, other.rows)?;
        Error::check_count("columns", self.columns, other.columns)?;
        Ok(self.clone())
    }
}

impl<const W: usize> Index<(usize, usize)> for Matrix<W> {
    type Output = Elem<W>;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &Elem<W> {
        &self.row(i)[j]
    }
}

impl<const W: usize> IndexMut<(usize, usize)> for Matrix<W> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Elem<W> {
        &mut self.row_mut(i)[j]
    }
}
