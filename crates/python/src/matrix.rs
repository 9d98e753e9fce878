//! Matrices over a field. The package has checked that operands share theirs, and that indices are in range.

use pyo3::{prelude::*, pybacked::PyBackedBytes, types::PyByteArray};
use skewkit_sim::codes::field::{
    self, Random, Scalars, StoredMatrix,
    dynamic::{DynField, Integers},
    with_field,
};

use crate::{
    convert::{
        List, Object, elements, matrix, read_element, read_integers, read_rows, shape_of, write_element,
        write_integers, write_list,
    },
    dynamic::matrix::{Operation, Shape, SharedMatrix, share, share_stored},
    exception::Raise,
    field::{Field, fit, run_over},
    guard::{Cost, check_memory, run_on},
    subspace::Subspace,
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Matrix(SharedMatrix);

impl Matrix {
    fn field(&self) -> &dyn DynField {
        self.0.field()
    }

    fn apply(&self, py: Python<'_>, cost: Cost, operation: Operation) -> PyResult<Self> {
        run_on(py, cost, &self.0, |a| a.apply(operation)).map(Self)
    }

    /// For work on whole elements, which must first be unpacked if they are bits.
    fn cost_unpacked(&self) -> Cost {
        let (rows, columns) = self.shape();
        Cost::over(self.field()).elements(&[usize::from(self.0.is_packed()), rows, columns])
    }

    /// For work that leaves bits packed.
    fn cost(&self) -> Cost {
        if self.0.is_packed() { Cost::OVER_BITS } else { Cost::over(self.field()) }
    }

    /// The same for a result of this shape, which is not packed if it is narrow.
    fn cost_of_result(&self, shape: Shape) -> Cost {
        let is_packed = self.0.is_packed() && self.0.packs(shape);
        let cost = if is_packed { Cost::OVER_BITS } else { Cost::over(self.field()) };
        cost.entries(shape)
    }

    /// For work on the two, which leaves them packed if both are over GF(2).
    fn cost_with(&self, other: &Self) -> Cost {
        if self.0.is_packed_with(&*other.0) {
            return Cost::OVER_BITS;
        }
        let (rows, columns) = other.shape();
        self.cost_unpacked().elements(&[usize::from(other.0.is_packed()), rows, columns])
    }

    /// What the integers of a row take.
    fn row_bytes(&self) -> usize {
        2 * self.shape().1 * self.field().width() * size_of::<u64>()
    }
}

/// For a new matrix of zeros and ones.
fn cost_of_bits(field: &Field, shape: Shape) -> PyResult<Cost> {
    fit(field.as_dyn(), shape)?;
    let is_packed = with_field!(&field.0, |field| StoredMatrix::packs(field, shape));
    Ok(if is_packed { Cost::OVER_BITS } else { field.cost() }.entries(shape))
}

#[pymethods]
impl Matrix {
    #[new]
    fn new(py: Python<'_>, field: &Field, rows: &Object<'_>) -> PyResult<Self> {
        let rows = read_rows(field.as_dyn(), rows)?;
        let shape = shape_of(&rows);
        let cost = field.cost().entries(shape).entries(shape);
        run_over!(py, cost, |f = field| Ok(Self(share(f, matrix(f, &rows)?))))
    }

    /// From 64-bit little-endian integers, row by row.
    #[staticmethod]
    fn from_words(py: Python<'_>, field: &Field, shape: Shape, bytes: PyBackedBytes) -> PyResult<Self> {
        fit(field.as_dyn(), shape)?;
        run_over!(py, field.cost().entries(shape).entries(shape), |f = field| {
            let words = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
            let entries = elements(f, &Integers::from_limbs(1, words.collect()))?;
            Ok(Self(share(f, field::Matrix::new(shape.0, shape.1, entries).raise()?)))
        })
    }

    #[staticmethod]
    fn zero(py: Python<'_>, field: &Field, shape: Shape) -> PyResult<Self> {
        let cost = cost_of_bits(field, shape)?;
        run_over!(py, cost, |f = field| Ok(Self(share_stored(f, StoredMatrix::zero(f, shape)))))
    }

    #[staticmethod]
    fn identity(py: Python<'_>, field: &Field, size: usize) -> PyResult<Self> {
        let cost = cost_of_bits(field, (size, size))?;
        run_over!(py, cost, |f = field| Ok(Self(share_stored(f, StoredMatrix::identity(f, size)))))
    }

    #[staticmethod]
    fn random(
        py: Python<'_>,
        field: &Field,
        shape: Shape,
        rank: Option<usize>,
        in_subfield: bool,
        seed: u64,
    ) -> PyResult<Self> {
        fit(field.as_dyn(), shape)?;
        let scalars = if in_subfield { Scalars::Subfield } else { Scalars::Field };
        if let Some(rank) = rank {
            return run_over!(py, field.cost().elimination(shape), |f = field| {
                let drawn = field::Matrix::random_of_rank(f, scalars, shape, rank, &mut Random::new(seed));
                Ok(Self(share(f, drawn.raise()?)))
            });
        }
        let is_packed = with_field!(&field.0, |f| StoredMatrix::draws_bits(f, scalars, shape));
        // Each entry is drawn alone, even if it is stored as a bit.
        let cost = match is_packed {
            true => Cost::OVER_BITS.products(&[10_000, shape.0, shape.1]),
            false => field.cost().products(&[10, shape.0, shape.1]),
        };
        run_over!(py, cost.entries(shape), |f = field| {
            Ok(Self(share_stored(f, StoredMatrix::random(f, scalars, shape, &mut Random::new(seed)))))
        })
    }

    #[staticmethod]
    fn random_in(
        py: Python<'_>,
        subspace: &Subspace,
        shape: Shape,
        full_rank: bool,
        seed: u64,
    ) -> PyResult<Self> {
        fit(subspace.0.field(), shape)?;
        let drawing = Cost::over(subspace.0.field()).products(&[shape.0, shape.1, subspace.0.dimension()]);
        let cost = if full_rank { drawing.elimination(shape) } else { drawing.entries(shape) };
        run_on(py, cost, &subspace.0, move |u| u.random_matrix(shape, full_rank, &mut Random::new(seed)))
            .map(Self)
    }

    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn entry<'py>(&self, py: Python<'py>, i: usize, j: usize) -> PyResult<Object<'py>> {
        write_element(py, self.field(), self.0.entry(i, j))
    }

    fn row<'py>(&self, py: Python<'py>, i: usize) -> PyResult<List<'py>> {
        check_memory(py, self.row_bytes())?;
        write_integers(py, &self.0.row(i))
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let (rows, columns) = self.shape();
        write_list(py, columns * size_of::<usize>(), 0..rows, |i| self.row(py, i))
    }

    /// The inverse of `from_words`, for a field of up to 2^64 elements.
    fn words<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        let (rows, columns) = self.shape();
        PyByteArray::new_with(py, rows * columns * size_of::<u64>(), |bytes| {
            for (i, places) in bytes.as_chunks_mut().0.chunks_mut(columns.max(1)).enumerate() {
                check_memory(py, self.row_bytes())?;
                for (place, limbs) in places.iter_mut().zip(self.0.row(i).iter()) {
                    *place = limbs[0].to_le_bytes();
                }
            }
            Ok(())
        })
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }

    fn hash(&self, py: Python<'_>) -> PyResult<u64> {
        let (rows, columns) = self.shape();
        run_on(py, self.cost().products(&[rows, columns]).elements(&[columns]), &self.0, |a| Ok(a.hash()))
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn select(&self, py: Python<'_>, rows: Vec<usize>, columns: Vec<usize>) -> PyResult<Self> {
        let shape = (rows.len(), columns.len());
        fit(self.field(), shape)?;
        self.apply(py, self.cost_of_result(shape), Operation::Select(rows, columns))
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        self.apply(py, self.cost_of_result((columns, rows)), Operation::Transpose)
    }

    fn stack(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_with(other).entries(self.shape()).entries(other.shape());
        self.apply(py, cost, Operation::Stack(other.0.clone()))
    }

    fn augment(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_with(other).entries(self.shape()).entries(other.shape());
        self.apply(py, cost, Operation::Augment(other.0.clone()))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.cost_with(other).entries(self.shape()), Operation::Add(other.0.clone()))
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.cost_with(other).entries(self.shape()), Operation::Sub(other.0.clone()))
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let ((rows, inner), (_, columns)) = (self.shape(), other.shape());
        fit(self.field(), (rows, columns))?;
        let cost = self.cost_with(other).products(&[rows, inner, columns]).entries((rows, columns));
        self.apply(py, cost, Operation::Mul(other.0.clone()))
    }

    fn scaled(&self, py: Python<'_>, c: &Object<'_>) -> PyResult<Self> {
        let c = read_element(self.field(), c)?;
        self.apply(py, self.cost_unpacked().entries(self.shape()), Operation::Scale(c))
    }

    fn entrywise_product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_unpacked().entries(other.shape()).entries(self.shape());
        self.apply(py, cost, Operation::EntrywiseProduct(other.0.clone()))
    }

    fn pow(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let steps = 2 * exponent.max(1).ilog2() as usize;
        let cost = self.cost_unpacked().products(&[steps, rows, rows, columns]).elements(&[2, rows, columns]);
        self.apply(py, cost, Operation::Pow(exponent))
    }

    fn sigma(&self, py: Python<'_>, power: isize) -> PyResult<Self> {
        if self.0.is_packed() {
            return Ok(Self(self.0.clone()));
        }
        self.apply(py, self.cost().entries(self.shape()), Operation::Sigma(power))
    }

    fn moore(&self, py: Python<'_>, count: usize) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let shape = (rows.saturating_mul(count), columns);
        fit(self.field(), shape)?;
        let cost = self.cost_unpacked().entries((rows, columns)).entries(shape);
        self.apply(py, cost, Operation::Moore(count))
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        self.apply(py, self.cost().elimination((rows, 2 * columns)), Operation::Inverse)
    }

    fn determinant<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let determinant = run_on(py, self.cost().pivoting(self.shape()), &self.0, |a| a.determinant())?;
        write_element(py, self.field(), determinant)
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        run_on(py, self.cost().pivoting(self.shape()), &self.0, |a| Ok(a.rank()))
    }

    fn rank_weight(&self, py: Python<'_>) -> PyResult<usize> {
        let (rows, columns) = self.shape();
        let most_rank = columns.min(rows * self.field().m());
        let cost = self.cost().products(&[rows, columns, most_rank]).entries((rows, columns));
        run_on(py, cost, &self.0, |a| Ok(a.rank_weight()))
    }

    /// The form and the columns of its pivots.
    fn echelon_form(&self, py: Python<'_>) -> PyResult<(Self, Vec<usize>)> {
        let (form, pivots) =
            run_on(py, self.cost().elimination(self.shape()), &self.0, |a| Ok(a.echelon_form()))?;
        Ok((Self(form), pivots))
    }

    fn right_kernel(&self, py: Python<'_>) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let least = (columns.saturating_sub(rows), columns);
        fit(self.field(), least)?;
        self.apply(py, self.cost().elimination((rows, columns)).entries(least), Operation::RightKernel)
    }

    fn solve(&self, py: Python<'_>, right_side: &Self) -> PyResult<Option<Self>> {
        let ((rows, unknowns), (_, columns)) = (self.shape(), right_side.shape());
        fit(self.field(), (unknowns, columns))?;
        let cost =
            self.cost_with(right_side).elimination((rows, unknowns + columns)).entries((unknowns, columns));
        let right_side = right_side.0.clone();
        Ok(run_on(py, cost, &self.0, move |a| a.solve(&*right_side))?.map(Self))
    }

    fn row_space(&self, py: Python<'_>) -> PyResult<Self> {
        self.apply(py, self.cost().elimination(self.shape()), Operation::RowSpace)
    }

    fn row_space_intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let cost = self.cost_unpacked().elimination((rows + other.shape().0, 2 * columns));
        self.apply(py, cost, Operation::RowSpaceIntersection(other.0.clone()))
    }

    fn expand(&self, py: Python<'_>, basis: Option<&Object<'_>>) -> PyResult<Self> {
        let basis = basis.map(|basis| read_integers(self.field(), basis)).transpose()?;
        let ((rows, columns), m) = (self.shape(), self.field().m());
        fit(self.field(), (rows * m, columns))?;
        let cost = self.cost_unpacked().products(&[m, m, m + rows * columns]).entries((rows * m, columns));
        self.apply(py, cost, Operation::Expand(basis))
    }

    fn contract(&self, py: Python<'_>, basis: Option<&Object<'_>>) -> PyResult<Self> {
        let basis = basis.map(|basis| read_integers(self.field(), basis)).transpose()?;
        let ((rows, columns), m) = (self.shape(), self.field().m());
        let cost = self.cost_unpacked().products(&[m * m + 2 * rows * columns]).entries((rows / m, columns));
        self.apply(py, cost, Operation::Contract(basis))
    }
}
