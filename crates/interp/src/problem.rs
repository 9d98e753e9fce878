use crate::{
    Algorithm, Error,
    field::{Elem, Matrix},
    general::check_weights,
    matrix::{self, PolyMatrix},
    points::{self, Points},
    poly::SkewRing,
};

/// Find all rows Q = (Q_0, …, Q_s) of skew polynomials that vanish at given points.
///
/// There are no conditions on the points: they may be zero, repeated or dependent.
///
/// ```
/// use skewkit_interp::{Algorithm, Problem, field::{Field, Matrix}, poly::SkewRing};
///
/// // Q_0 + Q_1·v vanishes at the three points (p, v) of the line v = 2·p + 1.
/// let field: Field = Field::new(7, 1)?;
/// let points = Matrix::new(3, 2, field.elements(&[0, 1, 1, 3, 2, 5])?)?;
/// let problem = Problem::remainder(&SkewRing::new(&field), &[0, 1], &points)?;
/// let basis = problem.solve(Algorithm::Auto)?.to_rows();
/// assert_eq!([basis[1][0].to_string(), basis[1][1].to_string()], ["5*x + 6", "1"]);
/// # Ok::<(), skewkit_interp::Error>(())
/// ```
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

    /// A row for each point, as [`Problem::operator`] takes them.
    pub fn points(&self) -> Matrix<W> {
        self.table.transpose()
    }

    /// The parameter of each point, as [`Problem::operator`] takes them.
    pub fn parameters(&self) -> Vec<Elem<W>> {
        self.parameters.iter().map(|&a| self.ring.field().sub(a, self.ring.derivation())).collect()
    }

    /// A basis of the solutions in ordered weak Popov form, with monic pivots on the diagonal: a minimal Gröbner
    /// basis. [`PolyMatrix::reduced_basis`] makes it the unique reduced one.
    ///
    /// # Errors
    /// If [`Algorithm::Approximant`] would need an order past its limit.
    pub fn solve(&self, algorithm: Algorithm) -> Result<PolyMatrix<W>, Error> {
        let points = Points { parameters: &self.parameters, table: &self.rows() };
        Ok(points::solve(&self.ring, algorithm, &self.weights, points)?.to_monic(&self.ring))
    }

    /// Whether the matrix is a basis of the solutions in weak Popov form, with its rows in any order.
    ///
    /// The test does not interpolate: the rows must vanish, and their pivot degrees must add up to the number of
    /// independent conditions.
    pub fn is_minimal_basis(&self, matrix: &PolyMatrix<W>) -> bool {
        let fits = matrix.ring() == &self.ring && matrix.rows() == self.weights.len();
        if !fits || matrix.is_weak_popov(&self.weights) != Ok(true) {
            return false;
        }
        let engine = self.ring.engine();
        let points = Points { parameters: &self.parameters, table: &self.rows() };
        let Ok(pivots) = matrix.pivots(&self.weights) else { return false };
        let total_degree: Option<usize> = pivots.into_iter().map(|pivot| Some(pivot?.degree)).sum();
        if total_degree != Some(points.echelon_form(engine).len()) {
            return false;
        }
        let values = engine.evaluate(&matrix.grid().view(), points.parameters, points.table);
        values.iter().flatten().all(|c| c.is_zero())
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
