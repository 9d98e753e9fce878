use std::ops::{Index, IndexMut};

use skewkit_field::Elem;

use super::{Coefficients, longest};

/// A matrix of anything, row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grid<T> {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<T>,
}

/// A matrix of borrowed polynomials.
pub type View<'a, const W: usize> = Grid<&'a [Elem<W>]>;

impl<T> Grid<T> {
    /// Calls `entry` row by row.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        Self::from_dyn(rows, columns, &mut entry)
    }

    /// The loop is compiled once for each type of entry, and not for each caller.
    #[inline(never)]
    fn from_dyn(rows: usize, columns: usize, entry: &mut dyn FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            for j in 0..columns {
                entries.push(entry(i, j));
            }
        }
        Self { rows, columns, entries }
    }

    pub fn column_of(entries: Vec<T>) -> Self {
        Self { rows: entries.len(), columns: 1, entries }
    }

    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    pub fn map<'a, U>(&'a self, entry: impl FnMut(&'a T) -> U) -> Grid<U> {
        Grid { rows: self.rows, columns: self.columns, entries: self.entries.iter().map(entry).collect() }
    }
}

impl<const W: usize> Grid<Coefficients<W>> {
    pub fn zero(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: vec![Vec::new(); rows * columns] }
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { vec![Elem::ONE] } else { Vec::new() })
    }

    pub fn view(&self) -> View<'_, W> {
        self.map(Vec::as_slice)
    }
}

impl<const W: usize> View<'_, W> {
    /// The most coefficients that an entry has.
    pub fn longest(&self) -> usize {
        longest(&self.entries)
    }

    pub fn longest_in_column(&self, column: usize) -> usize {
        (0..self.rows).map(|row| self[(row, column)].len()).max().unwrap_or(0)
    }
}

impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.row_mut(i)[j]
    }
}
