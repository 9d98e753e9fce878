use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{Algorithm, interp};

use crate::{
    convert::{Object, elements, matrix, read_integers, read_rows, shape_of},
    exception::Raise,
    guard::{Cost, run_with},
    poly::Ring,
    poly_matrix::{self, PolyMatrix},
    widths::{AnyProblem, Narrow},
};

/// The problem, and the cost of solving it.
#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Problem(Arc<AnyProblem>, Cost);

#[pymethods]
impl Problem {
    /// With no parameters, the evaluation is by remainders.
    #[new]
    fn new(
        py: Python<'_>,
        ring: &Ring,
        weights: Vec<i64>,
        points: &Object<'_>,
        parameters: Option<&Object<'_>>,
    ) -> PyResult<Self> {
        let costs = ring.costs();
        let points = read_rows(costs.field, points)?;
        let parameters = parameters.map(|parameters| read_integers(costs.field, parameters)).transpose()?;
        let (count, columns) = shape_of(&points);
        let size = weights.len();
        let solving =
            costs.quadratic(count).products(&[size, size, count + size, count + 1]).entries((count, columns));
        let problem = run_with!(py, costs.copying(3 * count * columns), |over = ring| {
            let points = matrix(over.field(), &points)?;
            let problem = match &parameters {
                Some(list) => interp::Problem::operator(over, &weights, &points, &elements(over.field(), list)?),
                None => interp::Problem::remainder(over, &weights, &points),
            };
            Ok(problem.raise()?.into())
        })?;
        Ok(Self(Arc::new(problem), solving))
    }

    fn solve(&self, py: Python<'_>, algorithm: &str) -> PyResult<PolyMatrix> {
        let algorithm: Algorithm = algorithm.parse().raise()?;
        // The approximant basis has an order of its own, which the points do not bound.
        let cost = if algorithm == Algorithm::Approximant { self.1.unbounded() } else { self.1 };
        run_with!(py, cost, |problem = self| problem.solve(algorithm).map(poly_matrix::wrap).raise())
    }

    fn is_minimal_basis(&self, py: Python<'_>, basis: &PolyMatrix) -> PyResult<bool> {
        let cost = self.1.products(&[basis.size(), basis.size()]);
        let basis = basis.0.clone();
        run_with!(py, cost, |problem = self| Ok(basis.narrow().is_ok_and(|basis| problem.is_minimal_basis(basis))))
    }
}
