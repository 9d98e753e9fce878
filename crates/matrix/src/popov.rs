//! Mulders and Storjohann's reduction: cancel one leading term at a time.

use skewkit_poly::{
    SkewPoly,
    engine::{Coefficients, Engine, Grid, trim, window},
};

use crate::{Error, Pivot, PolyMatrix, degrees::leading_terms};

/// A normal form of a matrix A, and how it was reached.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Reduction<const W: usize = 1> {
    /// The form, with the shape of A. Its zero rows come last.
    pub form: PolyMatrix<W>,
    /// An invertible U with U·A = `form`. Its rows beside the zero rows are a basis of A's left kernel.
    pub transformation: PolyMatrix<W>,
}

/// Normal forms of the rows, for any shape and rank.
impl<const W: usize> PolyMatrix<W> {
    /// An [ordered weak Popov](Self::is_ordered_weak_popov) form.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn weak_popov_form(&self, weights: &[i64]) -> Result<Reduction<W>, Error> {
        Ok(Reducer::new(self, weights, Transformation::Kept)?.finish(self))
    }

    /// The [Popov](Self::is_popov) form, which depends only on the module that the rows generate.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn popov_form(&self, weights: &[i64]) -> Result<Reduction<W>, Error> {
        Ok(Reducer::new(self, weights, Transformation::Kept)?.normalized().finish(self))
    }

    /// The reduced Gröbner basis of the rows' module: the nonzero rows of the Popov form.
    ///
    /// # Errors
    /// As [`PolyMatrix::pivots`].
    pub fn reduced_basis(&self, weights: &[i64]) -> Result<Self, Error> {
        let mut reducer = Reducer::new(self, weights, Transformation::Dropped)?.normalized();
        reducer.zero_rows.clear();
        Ok(reducer.finish(self).form)
    }

    /// The Hermite form, which depends only on the module that the rows generate. It is in row echelon form, and the
    /// first nonzero entry of each row is monic and of higher degree than those above it.
    pub fn hermite_form(&self) -> Reduction<W> {
        // Independent rows of low degree come first, and each is followed by a full reduction, so that degrees stay
        // near those of the minors.
        let even = vec![0; self.columns()];
        let Reducer { engine, holders, zero_rows, .. } = Reducer::of_rows(self, &even, Transformation::Kept);
        // Under weights this steep, the Popov form is the Hermite form.
        let step = i64::MAX / (self.columns() as i64 + 1);
        let steep: Vec<_> = (0..self.columns() as i64).rev().map(|rank| rank * step).collect();
        let mut reducer = Reducer { engine, weights: &steep, holders: vec![None; steep.len()], zero_rows };
        for row in holders.into_iter().flatten() {
            reducer.insert(row);
            reducer = reducer.normalized();
        }
        reducer.finish(self)
    }

    /// Module membership: a row c with c·self = `vector`, if there is one.
    ///
    /// # Errors
    /// If the vector has another length than the rows, or entries from another ring.
    pub fn solve_left(&self, vector: &[SkewPoly<W>]) -> Result<Option<Vec<SkewPoly<W>>>, Error> {
        Error::check_count("entries in the vector", self.columns(), vector.len())?;
        let mut row = Self::from_rows(&self.ring, &[vector])?.grid.entries;
        let weights = vec![0; self.columns()];
        let reducer = Reducer::new(self, &weights, Transformation::Kept)?;
        row.resize(self.columns() + self.rows(), Vec::new());
        reducer.reduce(&mut row);
        // The multiples of the rows that were taken from the vector have been taken from zero here.
        let negated = row.split_off(self.columns());
        Ok(row.iter().all(Vec::is_empty).then(|| negated.into_iter().map(|f| -self.ring.wrap(f)).collect()))
    }
}

/// Entries of the form, then any of the transformation.
type Row<const W: usize> = Vec<Coefficients<W>>;

#[derive(Clone, Copy)]
enum Transformation {
    Kept,
    Dropped,
}

/// Rows in weak Popov form.
struct Reducer<'a, const W: usize> {
    engine: &'a Engine<W>,
    weights: &'a [i64],
    /// For each column, the row with its pivot there, made monic.
    holders: Vec<Option<Row<W>>>,
    zero_rows: Vec<Row<W>>,
}

impl<'a, const W: usize> Reducer<'a, W> {
    fn new(
        matrix: &'a PolyMatrix<W>,
        weights: &'a [i64],
        transformation: Transformation,
    ) -> Result<Self, Error> {
        Error::check_weights(weights, matrix.columns())?;
        Ok(Self::of_rows(matrix, weights, transformation))
    }

    fn of_rows(matrix: &'a PolyMatrix<W>, weights: &'a [i64], transformation: Transformation) -> Self {
        let engine = matrix.ring.engine();
        let mut reducer = Self { engine, weights, holders: vec![None; weights.len()], zero_rows: Vec::new() };
        let identity = match transformation {
            Transformation::Kept => Grid::identity(matrix.rows()),
            Transformation::Dropped => Grid::zero(matrix.rows(), 0),
        };
        for i in 0..matrix.rows() {
            reducer.insert([matrix.grid.row(i), identity.row(i)].concat());
        }
        reducer
    }

    fn insert(&mut self, mut row: Row<W>) {
        while let Some(pivot) = leading_terms(&row, self.weights).max() {
            if self.cancel(&mut row, pivot) {
                continue;
            }
            let inverse = self.engine.field.inv_or_zero(row[pivot.column][pivot.degree]);
            row.iter_mut().for_each(|entry| self.engine.field.scale(entry, inverse));
            match self.holders[pivot.column].replace(row) {
                Some(displaced) => row = displaced,
                None => return,
            }
        }
        self.zero_rows.push(row);
    }

    fn holder_for(&self, term: Pivot) -> Option<&Row<W>> {
        self.holders[term.column].as_ref().filter(|holder| holder[term.column].len() <= term.degree + 1)
    }

    /// Cancels the term by c·y^shift times the holder of its column, unless that has a higher degree.
    fn cancel(&self, row: &mut Row<W>, term: Pivot) -> bool {
        let Some(holder) = self.holder_for(term) else { return false };
        let field = &self.engine.field;
        let shift = term.degree + 1 - holder[term.column].len();
        let factor = field.neg(row[term.column][term.degree]);
        for (entry, other) in row.iter_mut().zip(holder) {
            let mut twisted = other.clone();
            field.sigma_each(&mut twisted, shift as isize);
            field.add_scaled(window(entry, shift, other.len()), factor, &twisted);
            trim(entry);
        }
        true
    }

    /// Cancels every term that a holder can, the largest first.
    fn reduce(&self, row: &mut Row<W>) {
        while let Some(term) =
            leading_terms(row, self.weights).filter(|&term| self.holder_for(term).is_some()).max()
        {
            self.cancel(row, term);
        }
    }

    /// Reduces each row by the others. In rising order, none of them brings back a term in the row's own column.
    fn normalized(mut self) -> Self {
        let pivot = |row| leading_terms(row, self.weights).max();
        let mut pivots: Vec<_> = self.holders.iter().flatten().filter_map(|row| pivot(row)).collect();
        pivots.sort_unstable();
        for Pivot { column, .. } in pivots {
            let mut row = self.holders[column].take().expect("each pivot is a holder's");
            self.reduce(&mut row);
            self.holders[column] = Some(row);
        }
        self
    }

    fn finish(self, original: &PolyMatrix<W>) -> Reduction<W> {
        let mut rows: Vec<_> = self.holders.into_iter().flatten().chain(self.zero_rows).collect();
        let columns = original.columns();
        let tracked = rows.first().map_or(0, |row| row.len() - columns);
        let mut block = |start: usize, width| {
            let grid = Grid::from_fn(rows.len(), width, |i, j| std::mem::take(&mut rows[i][start + j]));
            PolyMatrix::wrap(&original.ring, grid)
        };
        Reduction { form: block(0, columns), transformation: block(columns, tracked) }
    }
}
