use pyo3::{prelude::*, types::PyString};

use crate::{
    convert::{List, Object, read_element, read_list, write_list, write_text},
    dynamic::{
        poly::SharedPoly,
        poly_matrix::{NormalForm, Operation, SharedPolyMatrix},
    },
    guard::{Cost, RingCosts, run_on},
    poly::{OBJECT_BYTES, Poly, read_polys, wrap_all},
    ring::Ring,
    roots::Roots,
};

/// What an entry takes beside its coefficients.
pub(crate) const ENTRY_BYTES: usize = 24;

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct PolyMatrix(pub(crate) SharedPolyMatrix);

type Row = Vec<SharedPoly>;

pub(crate) fn read_poly_rows(rows: &List<'_>) -> PyResult<Vec<Row>> {
    read_list(rows, |row| read_polys(row.cast()?))
}

fn coefficient_count(row: &Row) -> usize {
    row.iter().map(|f| f.length()).sum()
}

impl PolyMatrix {
    fn costs(&self) -> RingCosts<'_> {
        self.0.costs()
    }

    fn apply(&self, py: Python<'_>, cost: Cost, operation: Operation) -> PyResult<Self> {
        run_on(py, cost, &self.0, |a| a.apply(operation)).map(Self)
    }

    fn cost_of_reading(&self) -> Cost {
        Cost::over(self.costs().field).products(&[self.0.size()])
    }

    fn cost_of_copy(&self) -> Cost {
        let (rows, columns) = self.shape();
        self.costs().copying(self.0.size()).bytes_of(&[rows, columns, ENTRY_BYTES])
    }

    /// For a normal form and its transformation. The degrees can grow with the number of rows.
    fn cost_of_reduction(&self) -> Cost {
        let (size, (rows, columns)) = (self.0.size(), self.shape());
        self.cost_of_copy().products(&[size, size, rows + columns]).bytes_of(&[rows, rows, ENTRY_BYTES])
    }

    /// For roots with this many coefficients, each of which is a condition on each row.
    fn cost_of_roots(&self, length: usize) -> Cost {
        let (size, (rows, columns)) = (self.0.size().saturating_add(length), self.shape());
        self.cost_of_copy().products(&[2, rows + 1, columns, size, size])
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
        let rows = read_poly_rows(rows)?;
        let coefficients: usize = rows.iter().map(coefficient_count).sum();
        let entries = rows.iter().map(Vec::len).sum();
        let cost = ring.0.costs().copying(2 * coefficients).bytes_of(&[entries, 3 * ENTRY_BYTES]);
        run_on(py, cost, &ring.0, move |ring| ring.matrix(&rows)).map(Self)
    }

    #[staticmethod]
    fn without_rows(ring: &Ring, columns: usize) -> Self {
        Self(ring.0.matrix_without_rows(columns))
    }

    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let (rows, columns) = self.shape();
        let cost = self.cost_of_copy().bytes_of(&[rows, columns, OBJECT_BYTES]);
        let entries = run_on(py, cost, &self.0, |a| Ok(a.to_rows()))?;
        write_list(py, 0, entries.into_iter(), |row| {
            write_list(py, OBJECT_BYTES, row.into_iter().map(Poly), Ok)
        })
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        write_text(py, &run_on(py, self.costs().text(self.0.size()), &self.0, |a| Ok(a.to_string()))?)
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.cost_of_copy().elements(&[other.0.size()]), Operation::Add(other.0.clone()))
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.cost_of_copy().elements(&[other.0.size()]), Operation::Sub(other.0.clone()))
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let ((rows, inner), (_, columns)) = (self.shape(), other.shape());
        // An entry of the product is at least as long as an average entry of each factor.
        let coefficients =
            (self.0.size().saturating_mul(columns)).max(other.0.size().saturating_mul(rows)) / inner.max(1);
        let cost = self.costs().copying(coefficients).bytes_of(&[rows, columns, ENTRY_BYTES]);
        self.apply(py, cost.products(&[self.0.size(), other.0.size()]), Operation::Mul(other.0.clone()))
    }

    /// The column and the weighted degree of each row's pivot.
    fn pivots(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Vec<Option<(usize, i64)>>> {
        let pivots = run_on(py, self.cost_of_reading(), &self.0, move |a| a.pivots(&weights))?;
        Ok(pivots.into_iter().map(|pivot| pivot.map(|pivot| (pivot.column, pivot.weighted_degree))).collect())
    }

    /// Whether it is in weak Popov, ordered weak Popov and Popov form.
    fn forms(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<(bool, bool, bool)> {
        run_on(py, self.cost_of_reading(), &self.0, move |a| a.forms(&weights))
    }

    /// The form and the transformation.
    fn reduce(&self, py: Python<'_>, weights: Vec<i64>, weak: bool) -> PyResult<(Self, Self)> {
        let form = if weak { NormalForm::WeakPopov(weights) } else { NormalForm::Popov(weights) };
        Ok(run_on(py, self.cost_of_reduction(), &self.0, |a| a.reduce(form))?.map(Self).into())
    }

    fn reduced_basis(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Self> {
        let (size, (rows, columns)) = (self.0.size(), self.shape());
        let cost = self.cost_of_copy().products(&[size, size, rows + columns]);
        self.apply(py, cost, Operation::ReducedBasis(weights))
    }

    fn solve_left(&self, py: Python<'_>, vector: &List<'_>) -> PyResult<Option<Vec<Poly>>> {
        let vector = read_polys(vector)?;
        let length = coefficient_count(&vector);
        let cost = self.cost_of_reduction().products(&[length, self.0.size()]).elements(&[2, length]);
        Ok(run_on(py, cost, &self.0, move |a| a.solve_left(&vector))?.map(wrap_all))
    }

    /// The form and the transformation.
    fn hermite_form(&self, py: Python<'_>) -> PyResult<(Self, Self)> {
        let cost = self.cost_of_reduction().unbounded();
        Ok(run_on(py, cost, &self.0, |a| a.reduce(NormalForm::Hermite))?.map(Self).into())
    }

    fn left_kernel_basis(&self, py: Python<'_>, weights: Vec<i64>) -> PyResult<Self> {
        self.apply(py, self.cost_of_reduction().unbounded(), Operation::LeftKernelBasis(weights))
    }

    fn left_approximant_basis(&self, py: Python<'_>, order: usize, weights: Vec<i64>) -> PyResult<Self> {
        let cost = self.cost_of_approximants(order.saturating_mul(self.shape().1));
        self.apply(py, cost, Operation::LeftApproximantBasis(order, weights))
    }

    fn left_approximant_basis_with_orders(
        &self,
        py: Python<'_>,
        orders: Vec<usize>,
        weights: Vec<i64>,
    ) -> PyResult<Self> {
        let cost = self.cost_of_approximants(orders.iter().copied().fold(0, usize::saturating_add));
        self.apply(py, cost, Operation::LeftApproximantBasisWithOrders(orders, weights))
    }

    fn roots(&self, py: Python<'_>, bounds: Vec<usize>) -> PyResult<Option<Roots>> {
        let length = bounds.iter().copied().fold(bounds.len(), usize::saturating_add);
        let space = run_on(py, self.cost_of_roots(length), &self.0, move |a| a.roots(&bounds))?;
        Ok(space.map(|space| Roots::new(space, self.costs().field, length)))
    }

    fn folded_roots(&self, py: Python<'_>, k: usize, c: &Object<'_>) -> PyResult<Option<Roots>> {
        let field = self.costs().field;
        let c = read_element(field, c)?;
        // Each condition is tested on up to k directions.
        let cost = self.cost_of_roots(k).products(&[self.shape().0, self.0.size().saturating_add(k), k, k]);
        let space = run_on(py, cost, &self.0, move |a| a.folded_roots(k, c))?;
        Ok(space.map(|space| Roots::new(space, field, k)))
    }

    fn bivariate_roots(&self, py: Python<'_>, k: usize) -> PyResult<Vec<Poly>> {
        // Each coefficient is a root in the field, which takes a power by the field's order.
        let (field, (_, columns), length) = (self.costs().field, self.shape(), k.min(self.0.size()));
        let cost =
            self.cost_of_roots(length).products(&[length, 4 * 64, field.degree(), columns, columns, columns]);
        run_on(py, cost, &self.0, move |a| a.bivariate_roots(k)).map(wrap_all)
    }

    /// The transpose over the opposite ring, on whose rows the columns are worked on.
    fn mirrored(&self, py: Python<'_>) -> PyResult<Self> {
        self.apply(py, self.cost_of_copy(), Operation::Mirror)
    }

    /// The inverse of that, given the original ring.
    fn mirrored_into(&self, py: Python<'_>, ring: &Ring) -> PyResult<Self> {
        let ring = ring.0.clone();
        run_on(py, self.cost_of_copy(), &self.0, move |a| ring.mirror_image(a)).map(Self)
    }
}
