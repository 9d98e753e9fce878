use std::fmt;

use skewkit_poly::{
    SkewPoly, SkewRing,
    engine::{Coefficients, Engine, Grid, trim},
    field::{Elem, matrix_text},
};

use crate::Error;

/// A matrix over a [`SkewRing`]. Its rows generate a left module, and its columns a right module.
///
/// ```
/// use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 4)?);
/// let x = ring.x();
/// let matrix = PolyMatrix::from_rows(&ring, &[[ring.one(), x.clone()], [x.clone(), &x * &x]])?;
/// // The second row is x times the first.
/// assert_eq!(matrix.reduced_basis(&[0, 0])?.to_string(), "[1 x]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PolyMatrix<const W: usize = 1> {
    pub(crate) ring: SkewRing<W>,
    /// In powers of y = x + b, with no leading zeros.
    pub(crate) grid: Grid<Coefficients<W>>,
}

impl<const W: usize> PolyMatrix<W> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// If the rows differ in length, or an entry is from another ring.
    pub fn from_rows(ring: &SkewRing<W>, rows: &[impl AsRef<[SkewPoly<W>]>]) -> Result<Self, Error> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        for row in rows {
            Error::check_count("entries in every row", columns, row.as_ref().len())?;
            if row.as_ref().iter().any(|entry| entry.ring() != ring) {
                return Err(Error::DifferentRings);
            }
        }
        Ok(Self::wrap(ring, Grid::from_fn(rows.len(), columns, |i, j| rows[i].as_ref()[j].in_y().to_vec())))
    }

    /// The zero matrix.
    pub fn zero(ring: &SkewRing<W>, rows: usize, columns: usize) -> Self {
        Self::wrap(ring, Grid::zero(rows, columns))
    }

    /// The identity matrix.
    pub fn identity(ring: &SkewRing<W>, size: usize) -> Self {
        Self::wrap(ring, Grid::identity(size))
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &SkewRing<W> {
        &self.ring
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.grid.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.grid.columns
    }

    /// A copy of the entry in row i and column j, if there is one.
    pub fn get(&self, i: usize, j: usize) -> Option<SkewPoly<W>> {
        (i < self.rows() && j < self.columns()).then(|| self.ring.wrap(self.grid[(i, j)].clone()))
    }

    /// Copies of all entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<SkewPoly<W>>> {
        (0..self.rows())
            .map(|i| self.grid.row(i).iter().map(|f| self.ring.wrap(f.clone())).collect())
            .collect()
    }

    /// self + other
    ///
    /// # Errors
    /// If the shapes or the rings differ.
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.entrywise(other, Engine::add_shifted)
    }

    /// self − other
    ///
    /// # Errors
    /// If the shapes or the rings differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.entrywise(other, Engine::sub_shifted)
    }

    /// self·other
    ///
    /// # Errors
    /// If the rings differ, or `other` does not have a row for each column of `self`.
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        self.check_ring(other)?;
        Error::check_count("rows in the right factor", self.columns(), other.rows())?;
        Ok(Self::wrap(&self.ring, self.ring.engine().mul_matrices(&self.grid.view(), &other.grid.view())))
    }

    /// The matrix of these coefficients of powers of y = x + b, for the other skewkit crates.
    #[doc(hidden)]
    pub fn wrap(ring: &SkewRing<W>, mut grid: Grid<Coefficients<W>>) -> Self {
        grid.entries.iter_mut().for_each(trim);
        Self { ring: ring.clone(), grid }
    }

    #[doc(hidden)]
    pub fn grid(&self) -> &Grid<Coefficients<W>> {
        &self.grid
    }

    /// The transpose over the opposite ring, which exchanges left and right.
    #[doc(hidden)]
    #[must_use]
    pub fn mirrored(&self) -> Self {
        self.mirrored_into(self.ring.opposite())
    }

    /// The same, for a caller that has that ring.
    #[doc(hidden)]
    #[must_use]
    pub fn mirrored_into(&self, opposite: &SkewRing<W>) -> Self {
        let entry = |i, j| self.ring.to_opposite(&self.grid[(j, i)]);
        Self::wrap(opposite, Grid::from_fn(self.columns(), self.rows(), entry))
    }

    fn check_ring(&self, other: &Self) -> Result<(), Error> {
        if self.ring == other.ring { Ok(()) } else { Err(Error::DifferentRings) }
    }

    fn entrywise(
        &self,
        other: &Self,
        operation: fn(&Engine<W>, &mut Coefficients<W>, &[Elem<W>], usize),
    ) -> Result<Self, Error> {
        self.check_ring(other)?;
        Error::check_count("rows", self.rows(), other.rows())?;
        Error::check_count("columns", self.columns(), other.columns())?;
        let mut grid = self.grid.clone();
        for (entry, other) in grid.entries.iter_mut().zip(&other.grid.entries) {
            operation(self.ring.engine(), entry, other, 0);
        }
        Ok(Self::wrap(&self.ring, grid))
    }
}

/// A line per row, with the columns aligned as in SageMath.
impl<const W: usize> fmt::Display for PolyMatrix<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = self.grid.map(|entry| self.ring.wrap(entry.clone()).to_string());
        f.write_str(&matrix_text(self.rows(), self.columns(), &texts.entries))
    }
}

impl<const W: usize> fmt::Debug for PolyMatrix<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
