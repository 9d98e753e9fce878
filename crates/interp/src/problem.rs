use crate::{
    Algorithm, Error, approximant,
    field::{Elem, Matrix},
    functionals::check_weights,
    matrix::{self, PolyMatrix, tableau::make_monic},
    poly::SkewRing,
    table,
};

/// Find all rows Q = (Q_0, …, Q_s) of skew polynomials that vanish at given points.
///
/// There are no conditions on the points: they may be zero, repeated or dependent.
#[derive(Clone, Debug)]
pub struct Problem<const W: usize = 1> {
    ring: SkewRing<W>,
    weights: Vec<i64>,
    /// For y = x + b.
    parameters: Vec<Elem<W>>,
    /// A column per point.
    table: Matrix<W>,
}

impl<const W: usize> Problem<W> {
    /// Row i of `points` is the condition Σ_j Q_j(p_ij)_(parameters_i) = 0, in operator evaluation.
    ///
    /// # Errors
    /// If there is not one weight per column and one parameter per row, a weight is past the limit, or an element
    /// is not in the field.
    pub fn operator(
        ring: &SkewRing<W>,
        weights: &[i64],
        points: &Matrix<W>,
        parameters: &[Elem<W>],
    ) -> Result<Self, Error> {
        check_points(ring, weights, points)?;
        matrix::Error::check_count("parameters, one per point", points.rows(), parameters.len())?;
        ring.field().check(parameters)?;
        let table = Matrix::from_fn(weights.len(), points.rows(), |l, i| points[(i, l)]);
        Ok(Self {
            ring: ring.clone(),
            weights: weights.to_vec(),
            parameters: ring.shift_parameters(parameters),
            table,
        })
    }

    /// Row i of `points` is the condition Q_0\[p_i0\] + Σ_(j ≥ 1) (Q_j·p_ij)\[p_i0\] = 0, in remainder evaluation.
    ///
    /// # Errors
    /// If there is not one weight per column, a weight is past the limit, or an element is not in the field.
    pub fn remainder(ring: &SkewRing<W>, weights: &[i64], points: &Matrix<W>) -> Result<Self, Error> {
        check_points(ring, weights, points)?;
        let mut problem = Self::operator(ring, weights, points, &points.column(0))?;
        problem.table.row_mut(0).fill(Elem::ONE);
        Ok(problem)
    }

    /// The weight of each column.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// A basis of the solutions in ordered weak Popov form, with monic pivots on the diagonal: a minimal Gröbner
    /// basis. [`PolyMatrix::reduced_basis`] makes it the unique reduced one.
    ///
    /// # Errors
    /// If [`Algorithm::Approximant`] would need an order past its limit.
    pub fn solve(&self, algorithm: Algorithm) -> Result<PolyMatrix<W>, Error> {
        let basis = table::solve(&self.ring, algorithm, &self.weights, &self.parameters, &self.rows())?;
        let mut grid = basis.view().map(|entry| entry.to_vec());
        make_monic(self.ring.field(), &mut grid);
        Ok(PolyMatrix::wrap(&self.ring, grid))
    }

    /// Whether the matrix is a basis of the solutions in weak Popov form, with its rows in any order.
    ///
    /// The test does not interpolate: the rows must vanish, and their pivot degrees must add up to the number of
    /// independent conditions.
    pub fn is_minimal_basis(&self, matrix: &PolyMatrix<W>) -> bool {
        let (engine, table) = (self.ring.engine(), self.rows());
        let degrees =
            |pivots: Vec<Option<matrix::Pivot>>| pivots.into_iter().map(|pivot| Some(pivot?.degree)).sum();
        matrix.ring() == &self.ring
            && matrix.rows() == self.weights.len()
            && matrix.is_weak_popov(&self.weights) == Ok(true)
            && matrix.pivots(&self.weights).ok().and_then(degrees)
                == Some(approximant::echelon_points(engine, &self.parameters, &table).len())
            && engine
                .evaluate(&matrix.grid().view(), &self.parameters, &table)
                .iter()
                .flatten()
                .all(|c| c.is_zero())
    }

    fn rows(&self) -> Vec<&[Elem<W>]> {
        self.table.iter_rows().collect()
    }
}

fn check_points<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    points: &Matrix<W>,
) -> Result<(), Error> {
    check_weights(weights)?;
    if points.rows() > 0 {
        matrix::Error::check_count("entries in each point, one per weight", weights.len(), points.columns())?;
    }
    Ok(ring.field().check(points.entries())?)
}
