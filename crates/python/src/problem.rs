use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::Algorithm;

use crate::{
    convert::{List, Object, read_integers, read_rows, shape_of, write_integers, write_rows},
    dynamic::problem::DynInterpolation,
    exception::Raise,
    guard::{Cost, run_on},
    poly_matrix::PolyMatrix,
    ring::Ring,
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Problem {
    problem: Arc<dyn DynInterpolation>,
    /// The numbers of points and of weights.
    shape: (usize, usize),
}

impl Problem {
    pub(crate) fn of(problem: Arc<dyn DynInterpolation>) -> Self {
        Self { shape: (problem.count(), problem.weights().len()), problem }
    }

    fn cost_of_solving(&self) -> Cost {
        let (count, size) = self.shape;
        self.problem
            .costs()
            .quadratic(count)
            .products(&[size, size, count + size, count + 1])
            .entries(self.shape)
    }

    fn cost_of_copy(&self) -> Cost {
        self.problem.costs().copying(2 * self.shape.0 * self.shape.1)
    }
}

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
        run_on(py, costs.copying(3 * count * columns), &ring.0, move |ring| {
            ring.problem(&weights, &points, parameters.as_ref()).map(Self::of)
        })
    }

    fn weights(&self) -> &[i64] {
        self.problem.weights()
    }

    fn points<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_rows(py, &run_on(py, self.cost_of_copy(), &self.problem, |problem| Ok(problem.points()))?)
    }

    fn parameters<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_integers(
            py,
            &run_on(py, self.cost_of_copy(), &self.problem, |problem| Ok(problem.parameters()))?,
        )
    }

    fn solve(&self, py: Python<'_>, algorithm: &str) -> PyResult<PolyMatrix> {
        let algorithm: Algorithm = algorithm.parse().raise()?;
        // The approximant basis has an order of its own, which the points do not bound.
        let cost = self.cost_of_solving();
        let cost = if algorithm == Algorithm::Approximant { cost.unbounded() } else { cost };
        run_on(py, cost, &self.problem, move |problem| problem.solve(algorithm)).map(PolyMatrix)
    }

    fn is_minimal_basis(&self, py: Python<'_>, basis: &PolyMatrix) -> PyResult<bool> {
        let cost = self.cost_of_solving().products(&[basis.0.size(), basis.0.size()]);
        let basis = basis.0.clone();
        run_on(py, cost, &self.problem, move |problem| Ok(problem.is_minimal_basis(&*basis)))
    }
}
