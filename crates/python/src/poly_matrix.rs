use std::sync::Arc;

use pyo3::{prelude::*, types::PyString};
use skewkit_sim::codes::matrix;

use crate::{
    convert::{List, read_list, write_list, write_text},
    exception::Raise,
    guard::{Cost, run, run_with},
    poly::{self, Costs, Poly, Ring},
    widths::{AnyPoly, AnyPolyMatrix, Narrow, narrow_like, with},
};

/// What an entry takes beside its coefficients: in a matrix, and as an object of its own.
const ENTRY_BYTES: usize = 24;
const OBJECT_BYTES: usize = 128;

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct PolyMatrix(pub(crate) Arc<AnyPolyMatrix>);

pub(crate) fn wrap(matrix: impl Into<AnyPolyMatrix>) -> PolyMatrix {
    PolyMatrix(Arc::new(matrix.into()))
}

type Row = Vec<Arc<AnyPoly>>;

fn read_row(row: &List<'_>) -> PyResult<Row> {
    read_list(row, |entry| Ok(entry.cast::<Poly>()?.get().0.clone()))
}

fn coefficient_count(row: &Row) -> usize {
    row.iter().map(|f| with!(&**f, |f| f.degree().map_or(0, |degree| degree + 1))).sum()
}

fn narrow_all<T: Clone>(row: &Row) -> PyResult<Vec<T>>
where
    AnyPoly: Narrow<T>,
{
    row.iter().map(|f| f.narrow().cloned()).collect()
}

impl PolyMatrix {
    fn costs(&self) -> Costs<'_> {
        with!(&*self.0, |a| Costs::of(a.ring()))
    }

    /// The number of coefficients, with one more for each entry.
    pub(crate) fn size(&self) -> usize {
        with!(&*self.0, |a| a.grid().entries.iter().map(|entry| entry.len() + 1).sum())
    }

    fn cost_of_reading(&self) -> Cost {
        Cost::over(self.costs().field).products(&[self.size()])
    }

    fn cost_of_copy(&self) -> Cost {
        let (rows, columns) = self.shape();
        self.costs().copying(self.size()).bytes_of(&[rows, columns, ENTRY_BYTES])
    }

    /// For a normal form and its transformation. The degrees can grow with the number of rows.
    fn cost_of_reduction(&self) -> Cost {
        let (size, (rows, columns)) = (self.size(), self.shape());
        self.cost_of_copy().products(&[size, size, rows + columns]).bytes_of(&[rows, rows, ENTRY_BYTES])
    }

    /// Each condition is one step on a basis with this many rows.
    fn cost_of_approximants(&self, conditions: usize) -> Cost {
        let (rows, _) = self.shape();
        let cost = self.cost_of_copy().bytes_of(&[rows, rows, ENTRY_BYTES]);
        cost.products(&[2, rows, conditions, conditions.saturating_add(rows)])
    }
}

#[pymethods]
impl PolyMatrix {
    #[new]
    fn new(py: Python<'_>, ring: &Ring, rows: &List<'_>) -> PyResult<Self> {
        let rows = read_list(rows, |row| read_row(row.cast()?))?;
        let coefficients: usize = rows.iter().map(coefficient_count).sum();
        let entries = rows.iter().map(Vec::len).sum();
        let cost = ring.costs().copying(2 * coefficients).bytes_of(&[entries, 3 * ENTRY_BYTES]);
        run_with!(py, cost, |over = ring| {
            let rows: Vec<Vec<_>> = rows.iter().map(narrow_all).collect::<PyResult<_>>()?;
            matrix::PolyMatrix::from_rows(over, &rows).map(wrap).raise()
        })
    }

    #[staticmethod]
    fn without_rows(ring: &Ring, columns: usize) -> Self {
        with!(&*ring.0, |ring| wrap(matrix::PolyMatrix::zero(ring, 0, columns)))
    }

    fn shape(&self) -> (usize, usize) {
        with!(&*self.0, |a| (a.rows(), a.columns()))
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let (rows, columns) = self.shape();
        let cost = self.cost_of_copy().bytes_of(&[rows, columns, OBJECT_BYTES]);
        let entries: Vec<Vec<Poly>> = run_with!(py, cost, |a = self| {
            Ok(a.to_rows().into_iter().map(|row| row.into_iter().map(poly::wrap).collect()).collect())
        })?;
        write_list(py, 0, entries.into_iter(), |row| write_list(py, OBJECT_BYTES, row.into_iter(), Ok))
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        write_text(py, &run_with!(py, self.costs().text(self.size()), |a = self| Ok(a.to_string()))?)
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_of_copy().elements(&[other.size()]);
        run_with!(py, cost, |a = self, b = other| a.try_add(b).map(wrap).raise())
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_of_copy().elements(&[other.size()]);
        run_with!(py, cost, |a = self, b = other| a.try_sub(b).map(wrap).raise())
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let ((rows, inner), (_, columns)) = (self.shape(), other.shape());
        // An entry of the product is at least as long as an average entry of each factor.
        let coefficients =
            (self.size().saturating_mul(columns)).max(other.size().saturating_mul(rows)) / inner.max(1);
        let cost = self.costs().copying(coefficients).bytes_of(&[rows, columns, ENTRY_BYTES]);
        let cost = cost.products(&[self.size(), other.size()]);
        run_with!(py, cost, |a = self, b = other| a.try_mul(b).map(wrap).raise())
    }

    /// The column and the weighted degree of each row's pivot.
    fn pivots(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Vec<Option<(usize, i64)>>> {
        let pivots = run_with!(py, self.cost_of_reading(), |a = self| a.pivots(&weights).raise())?;
        Ok(pivots.into_iter().map(|pivot| pivot.map(|pivot| (pivot.column, pivot.weighted_degree))).collect())
    }

    /// Whether it is in weak Popov, ordered weak Popov and Popov form.
    fn forms(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<(bool, bool, bool)> {
        run_with!(py, self.cost_of_reading(), |a = self| Ok((
            a.is_weak_popov(&weights).raise()?,
            a.is_ordered_weak_popov(&weights).raise()?,
            a.is_popov(&weights).raise()?
        )))
    }

    /// The form and the transformation.
    fn reduce(&self, py: Python<'_>, weights: Vec<i64>, weak: bool) -> PyResult<(Self, Self)> {
        run_with!(py, self.cost_of_reduction(), |a = self| {
            let reduction = if weak { a.weak_popov_form(&weights) } else { a.popov_form(&weights) }.raise()?;
            Ok((wrap(reduction.form), wrap(reduction.transformation)))
        })
    }

    fn reduced_basis(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Self> {
        let (size, (rows, columns)) = (self.size(), self.shape());
        let cost = self.cost_of_copy().products(&[size, size, rows + columns]);
        run_with!(py, cost, |a = self| a.reduced_basis(&weights).map(wrap).raise())
    }

    fn solve_left(&self, py: Python<'_>, vector: &List<'_>) -> PyResult<Option<Vec<Poly>>> {
        let vector = read_row(vector)?;
        let length = coefficient_count(&vector);
        let cost = self.cost_of_reduction().products(&[length, self.size()]).elements(&[2, length]);
        run_with!(py, cost, |a = self| {
            let row = a.solve_left(&narrow_all(&vector)?).raise()?;
            Ok(row.map(|row| row.into_iter().map(poly::wrap).collect()))
        })
    }

    /// The form and the transformation.
    fn hermite_form(&self, py: Python<'_>) -> PyResult<(Self, Self)> {
        run_with!(py, self.cost_of_reduction().unbounded(), |a = self| {
            let reduction = a.hermite_form();
            Ok((wrap(reduction.form), wrap(reduction.transformation)))
        })
    }

    fn left_kernel_basis(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Self> {
        let cost = self.cost_of_reduction().unbounded();
        run_with!(py, cost, |a = self| a.left_kernel_basis(&weights).map(wrap).raise())
    }

    fn left_approximant_basis(&self, py: Python<'_>, order: usize, weights: Vec<i64>) -> PyResult<Self> {
        let cost = self.cost_of_approximants(order.saturating_mul(self.shape().1));
        run_with!(py, cost, |a = self| a.left_approximant_basis(order, &weights).map(wrap).raise())
    }

    fn left_approximant_basis_with_orders(
        &self,
        py: Python<'_>,
        orders: Vec<usize>,
        weights: Vec<i64>,
    ) -> PyResult<Self> {
        let cost = self.cost_of_approximants(orders.iter().copied().fold(0, usize::saturating_add));
        run_with!(py, cost, |a = self| a.left_approximant_basis_with_orders(&orders, &weights).map(wrap).raise())
    }

    /// The transpose over the opposite ring, on whose rows the columns are worked on.
    fn mirrored(&self, py: Python<'_>) -> PyResult<Self> {
        run_with!(py, self.cost_of_copy(), |a = self| Ok(wrap(a.mirrored())))
    }

    /// The inverse of that, given the original ring.
    fn mirrored_into(&self, py: Python<'_>, ring: &Ring) -> PyResult<Self> {
        let (matrix, ring) = (self.0.clone(), ring.0.clone());
        run(py, self.cost_of_copy(), move || {
            with!(&*matrix, |a| Ok(wrap(a.mirrored_into(narrow_like(a.ring(), &*ring)?))))
        })
    }
}
