use pyo3::prelude::*;
use skewkit_sim::codes::{Algorithm, interp, matrix};

use crate::{
    convert::{self, Object, elements},
    poly::{self, Poly, Ring},
    runtime::{Raise, compute, interruptible_on},
    widths::{AnyPolyMatrix, AnyProblem, Narrow, with, with_other},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct PolyMatrix(AnyPolyMatrix);

fn wrap(matrix: impl Into<AnyPolyMatrix>) -> PolyMatrix {
    PolyMatrix(matrix.into())
}

fn narrow_all<T: Clone>(row: &[PyRef<'_, Poly>]) -> PyResult<Vec<T>>
where
    crate::widths::AnyPoly: Narrow<T>,
{
    row.iter().map(|f| f.0.narrow().cloned()).collect()
}

#[pymethods]
impl PolyMatrix {
    #[new]
    fn new(ring: &Ring, rows: Vec<Vec<PyRef<'_, Poly>>>) -> PyResult<Self> {
        with!(&ring.0, |ring| {
            let rows: Vec<Vec<_>> = rows.iter().map(|row| narrow_all(row)).collect::<PyResult<_>>()?;
            matrix::PolyMatrix::from_rows(ring, &rows).map(wrap).raise()
        })
    }

    #[staticmethod]
    fn without_rows(ring: &Ring, columns: usize) -> Self {
        with!(&ring.0, |ring| wrap(matrix::PolyMatrix::zero(ring, 0, columns)))
    }

    fn shape(&self) -> (usize, usize) {
        with!(&self.0, |a| (a.rows(), a.columns()))
    }

    fn rows(&self) -> Vec<Vec<Poly>> {
        with!(&self.0, |a| a
            .to_rows()
            .into_iter()
            .map(|row| row.into_iter().map(poly::wrap).collect())
            .collect())
    }

    fn text(&self, py: Python<'_>) -> String {
        with!(&self.0, |a| compute(py, || a.to_string()))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.try_add(; other), wrap)
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.try_sub(; other), wrap)
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.try_mul(; other), wrap)
    }

    /// The column and the weighted degree of each row's pivot.
    fn pivots(&self, weights: Vec<i64>) -> PyResult<Vec<Option<(usize, i64)>>> {
        let pivots = with!(&self.0, |a| a.pivots(&weights)).raise()?;
        Ok(pivots.into_iter().map(|pivot| pivot.map(|pivot| (pivot.column, pivot.weighted_degree))).collect())
    }

    /// Whether it is in weak Popov, ordered weak Popov and Popov form.
    fn forms(&self, weights: Vec<i64>) -> PyResult<(bool, bool, bool)> {
        with!(&self.0, |a| Ok((
            a.is_weak_popov(&weights).raise()?,
            a.is_ordered_weak_popov(&weights).raise()?,
            a.is_popov(&weights).raise()?
        )))
    }

    /// The form and the transformation.
    fn reduce(&self, py: Python<'_>, weights: Vec<i64>, weak: bool) -> PyResult<(Self, Self)> {
        with!(&self.0, |a| {
            let reduction =
                compute(py, || if weak { a.weak_popov_form(&weights) } else { a.popov_form(&weights) })
                    .raise()?;
            Ok((wrap(reduction.form), wrap(reduction.transformation)))
        })
    }

    fn reduced_basis(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Self> {
        with!(&self.0, |a| compute(py, || a.reduced_basis(&weights)).map(wrap).raise())
    }

    fn solve_left(&self, py: Python<'_>, vector: Vec<PyRef<'_, Poly>>) -> PyResult<Option<Vec<Poly>>> {
        with!(&self.0, |a| {
            let vector = narrow_all(&vector)?;
            Ok(compute(py, || a.solve_left(&vector))
                .raise()?
                .map(|row| row.into_iter().map(poly::wrap).collect()))
        })
    }

    /// The form and the transformation.
    fn hermite_form(&self, py: Python<'_>) -> PyResult<(Self, Self)> {
        with!(&self.0, |a| {
            let reduction = interruptible_on(py, a, |a| a.hermite_form())?;
            Ok((wrap(reduction.form), wrap(reduction.transformation)))
        })
    }

    fn left_kernel_basis(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Self> {
        with!(&self.0, |a| interruptible_on(py, a, move |a| a.left_kernel_basis(&weights))?.map(wrap).raise())
    }

    fn left_approximant_basis(&self, py: Python<'_>, order: usize, weights: Vec<i64>) -> PyResult<Self> {
        with!(&self.0, |a| compute(py, || a.left_approximant_basis(order, &weights)).map(wrap).raise())
    }

    fn left_approximant_basis_with_orders(
        &self,
        py: Python<'_>,
        orders: Vec<usize>,
        weights: Vec<i64>,
    ) -> PyResult<Self> {
        with!(&self.0, |a| compute(py, || a.left_approximant_basis_with_orders(&orders, &weights))
            .map(wrap)
            .raise())
    }

    /// The transpose over the opposite ring, on whose rows the columns are worked on.
    fn mirrored(&self) -> Self {
        with!(&self.0, |a| wrap(a.mirrored()))
    }

    /// The inverse of that, given the original ring.
    fn mirrored_into(&self, ring: &Ring) -> PyResult<Self> {
        with!(&self.0, |a| Ok(wrap(a.mirrored_into(ring.0.narrow()?))))
    }
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Problem(AnyProblem);

#[pymethods]
impl Problem {
    /// With no parameters, the evaluation is by remainders.
    #[new]
    fn new(
        ring: &Ring,
        weights: Vec<i64>,
        points: &Object<'_>,
        parameters: Option<&Object<'_>>,
    ) -> PyResult<Self> {
        with!(&ring.0, |ring| {
            let points = convert::matrix(ring.field(), points)?;
            let problem = match parameters {
                Some(parameters) => {
                    interp::Problem::operator(ring, &weights, &points, &elements(ring.field(), parameters)?)
                }
                None => interp::Problem::remainder(ring, &weights, &points),
            };
            Ok(Self(problem.raise()?.into()))
        })
    }

    fn solve(&self, py: Python<'_>, algorithm: &str) -> PyResult<PolyMatrix> {
        let algorithm: Algorithm = algorithm.parse().raise()?;
        with!(&self.0, |problem| interruptible_on(py, problem, move |problem| problem.solve(algorithm))?
            .map(wrap)
            .raise())
    }

    fn is_minimal_basis(&self, py: Python<'_>, basis: &PolyMatrix) -> bool {
        with!(&self.0, |problem| basis
            .0
            .narrow()
            .is_ok_and(|basis| compute(py, || problem.is_minimal_basis(basis))))
    }
}
