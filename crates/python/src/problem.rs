use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::Algorithm;

use crate::{
    convert::{Object, read_integers, read_rows, shape_of},
    dynamic::problem::DynInterpolation,
    exception::Raise,
    guard::{Cost, run_on},
    poly_matrix::PolyMatrix,
    ring::Ring,
};

/// The problem, and the cost of solving it.
#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Problem(Arc<dyn DynInterpolation>, Cost);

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
        let costs = ring.0.costs();
        let points = read_rows(costs.field, points)?;
        let parameters = parameters.map(|parameters| read_integers(costs.field, parameters)).transpose()?;
        let (count, columns) = shape_of(&points);
        let size = weights.len();
        let solving =
            costs.quadratic(count).products(&[size, size, count + size, count + 1]).entries((count, columns));
        let cost = costs.copying(3 * count * columns);
        let problem =
            run_on(py, cost, &ring.0, move |ring| ring.problem(&weights, &points, parameters.as_ref()))?;
        Ok(Self(problem, solving))
    }

    fn solve(&self, py: Python<'_>, algorithm: &str) -> PyResult<PolyMatrix> {
        let algorithm: Algorithm = algorithm.parse().raise()?;
        // The approximant basis has an order of its own, which the points do not bound.
        let cost = if algorithm == Algorithm::Approximant { self.1.unbounded() } else { self.1 };
        run_on(py, cost, &self.0, move |problem| problem.solve(algorithm)).map(PolyMatrix)
    }

    fn is_minimal_basis(&self, py: Python<'_>, basis: &PolyMatrix) -> PyResult<bool> {
        let cost = self.1.products(&[basis.0.size(), basis.0.size()]);
        let basis = basis.0.clone();
        run_on(py, cost, &self.0, move |problem| Ok(problem.is_minimal_basis(&*basis)))
    }
}
