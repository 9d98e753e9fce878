//! Matrices over a field. The package has checked that operands share theirs, and that indices are in range.

use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    sync::Arc,
};

use pyo3::{prelude::*, pybacked::PyBackedBytes, types::PyByteArray};
use skewkit_sim::codes::field::{
    self, Random, Scalars, StoredMatrix,
    dynamic::{DynField, Integers},
    with_field,
};

use crate::{
    convert::{
        List, Object, element, elements, matrix, read_integers, read_one, read_rows, shape_of, write_element,
        write_integer, write_integers, write_list,
    },
    exception::Raise,
    field::{Field, fit, run_over},
    guard::{Cost, check_room, run_with},
    subspace::Subspace,
    widths::{AnyMatrix, MatrixOver, narrow_like, with},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Matrix(Arc<AnyMatrix>);

type Shape = (usize, usize);

fn wrap<const W: usize>(field: &field::Field<W>, entries: field::Matrix<W>) -> Matrix
where
    AnyMatrix: From<MatrixOver<W>>,
{
    wrap_stored(field, StoredMatrix::new(field, entries))
}

fn wrap_stored<const W: usize>(field: &field::Field<W>, stored: StoredMatrix<W>) -> Matrix
where
    AnyMatrix: From<MatrixOver<W>>,
{
    Matrix(Arc::new(MatrixOver { field: field.clone(), stored }.into()))
}

/// [`run_with!`] for an expression of one or two matrices as they are stored, and of their field.
macro_rules! run_stored {
    ($py:ident, $cost:expr, |$field:pat_param, $a:ident = $own:ident $(, $b:ident = $other:ident)?| $body:expr) => {
        run_with!($py, $cost, |over = $own $(, $b = $other)?| {
            let MatrixOver { field: $field, stored: $a } = over;
            $(let $b = &$b.stored;)?
            $body
        })
    };
}

impl Matrix {
    fn field(&self) -> &dyn DynField {
        with!(&*self.0, |over| &over.field)
    }

    /// For work on whole elements, which must first be unpacked if they are bits.
    fn cost_unpacked(&self) -> Cost {
        let (rows, columns) = self.shape();
        Cost::over(self.field()).elements(&[usize::from(self.is_packed()), rows, columns])
    }

    /// For work that leaves bits packed.
    fn cost(&self) -> Cost {
        if self.is_packed() { Cost::OVER_BITS } else { Cost::over(self.field()) }
    }

    /// The same for a result of this shape, which is not packed if it is narrow.
    fn cost_of_result(&self, shape: Shape) -> Cost {
        let is_packed = self.is_packed() && with!(&*self.0, |over| StoredMatrix::packs(&over.field, shape));
        let cost = if is_packed { Cost::OVER_BITS } else { Cost::over(self.field()) };
        cost.entries(shape)
    }

    /// For work on the two, which leaves them packed if both are over GF(2).
    fn cost_with(&self, other: &Self) -> Cost {
        let stay_packed = with!(&*self.0, |a| {
            narrow_like(a, &*other.0).is_ok_and(|b| a.stored.is_packed_with(&b.stored))
        });
        if stay_packed {
            return Cost::OVER_BITS;
        }
        let (rows, columns) = other.shape();
        self.cost_unpacked().elements(&[usize::from(other.is_packed()), rows, columns])
    }

    fn is_packed(&self) -> bool {
        with!(&*self.0, |over| over.stored.is_packed())
    }

    fn row_integers(&self, i: usize) -> Integers {
        with!(&*self.0, |over| Integers::of(&over.field, &over.stored.row(i)))
    }

    /// What [`Matrix::row_integers`] takes.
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
        run_over!(py, field.cost().entries(shape).entries(shape), |f = field| Ok(wrap(f, matrix(f, &rows)?)))
    }

    /// From 64-bit little-endian integers, row by row.
    #[staticmethod]
    fn from_words(py: Python<'_>, field: &Field, shape: Shape, bytes: PyBackedBytes) -> PyResult<Self> {
        fit(field.as_dyn(), shape)?;
        run_over!(py, field.cost().entries(shape).entries(shape), |f = field| {
            let words = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
            let entries = elements(f, &Integers::from_limbs(1, words.collect()))?;
            Ok(wrap(f, field::Matrix::new(shape.0, shape.1, entries).raise()?))
        })
    }

    #[staticmethod]
    fn zero(py: Python<'_>, field: &Field, shape: Shape) -> PyResult<Self> {
        run_over!(py, cost_of_bits(field, shape)?, |f = field| Ok(wrap_stored(f, StoredMatrix::zero(f, shape))))
    }

    #[staticmethod]
    fn identity(py: Python<'_>, field: &Field, size: usize) -> PyResult<Self> {
        let cost = cost_of_bits(field, (size, size))?;
        run_over!(py, cost, |f = field| Ok(wrap_stored(f, StoredMatrix::identity(f, size))))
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
                Ok(wrap(f, drawn.raise()?))
            });
        }
        let is_packed = with_field!(&field.0, |f| StoredMatrix::draws_bits(f, scalars, shape));
        // Each entry is drawn alone, even if it is stored as a bit.
        let cost = match is_packed {
            true => Cost::OVER_BITS.products(&[10_000, shape.0, shape.1]),
            false => field.cost().products(&[10, shape.0, shape.1]),
        };
        run_over!(py, cost.entries(shape), |f = field| {
            Ok(wrap_stored(f, StoredMatrix::random(f, scalars, shape, &mut Random::new(seed))))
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
        fit(subspace.field(), shape)?;
        let drawing = Cost::over(subspace.field()).products(&[shape.0, shape.1, subspace.dimension()]);
        let cost = if full_rank { drawing.elimination(shape) } else { drawing.entries(shape) };
        run_with!(py, cost, |u = subspace| {
            let draw =
                if full_rank { field::Subspace::random_full_rank_matrix } else { field::Subspace::random_matrix };
            Ok(wrap(u.field(), draw(u, shape.0, shape.1, &mut Random::new(seed)).raise()?))
        })
    }

    fn shape(&self) -> Shape {
        with!(&*self.0, |over| over.stored.shape())
    }

    fn entry<'py>(&self, py: Python<'py>, i: usize, j: usize) -> PyResult<Object<'py>> {
        with!(&*self.0, |over| write_element(py, &over.field, over.stored.entry(i, j)))
    }

    fn row<'py>(&self, py: Python<'py>, i: usize) -> PyResult<List<'py>> {
        check_room(py, self.row_bytes())?;
        write_integers(py, &self.row_integers(i))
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
                check_room(py, self.row_bytes())?;
                for (place, limbs) in places.iter_mut().zip(self.row_integers(i).iter()) {
                    *place = limbs[0].to_le_bytes();
                }
            }
            Ok(())
        })
    }

    fn equals(&self, other: &Self) -> bool {
        with!(&*self.0, |a| narrow_like(a, &*other.0).is_ok_and(|b| a.stored == b.stored))
    }

    fn hash(&self, py: Python<'_>) -> PyResult<u64> {
        let (rows, columns) = self.shape();
        run_stored!(py, self.cost().products(&[rows, columns]).elements(&[columns]), |_, a = self| {
            Ok(BuildHasherDefault::<DefaultHasher>::default().hash_one(a))
        })
    }

    fn is_zero(&self) -> bool {
        with!(&*self.0, |over| over.stored.is_zero())
    }

    fn select(&self, py: Python<'_>, rows: Vec<usize>, columns: Vec<usize>) -> PyResult<Self> {
        let shape = (rows.len(), columns.len());
        fit(self.field(), shape)?;
        run_stored!(py, self.cost_of_result(shape), |f, a = self| Ok(wrap_stored(f, a.select(&rows, &columns, f))))
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        run_stored!(py, self.cost_of_result((columns, rows)), |f, a = self| Ok(wrap_stored(f, a.transpose(f))))
    }

    fn stack(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_with(other).entries(self.shape()).entries(other.shape());
        run_stored!(py, cost, |f, a = self, b = other| Ok(wrap_stored(f, a.stack(b, f).raise()?)))
    }

    fn augment(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_with(other).entries(self.shape()).entries(other.shape());
        run_stored!(py, cost, |f, a = self, b = other| Ok(wrap_stored(f, a.augment(b, f).raise()?)))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_with(other).entries(self.shape());
        run_stored!(py, cost, |f, a = self, b = other| Ok(wrap_stored(f, a.add(b, f).raise()?)))
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = self.cost_with(other).entries(self.shape());
        run_stored!(py, cost, |f, a = self, b = other| Ok(wrap_stored(f, a.sub(b, f).raise()?)))
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let ((rows, inner), (_, columns)) = (self.shape(), other.shape());
        fit(self.field(), (rows, columns))?;
        let cost = self.cost_with(other).products(&[rows, inner, columns]).entries((rows, columns));
        run_stored!(py, cost, |f, a = self, b = other| Ok(wrap_stored(f, a.mul(b, f).raise()?)))
    }

    fn scaled(&self, py: Python<'_>, c: &Object<'_>) -> PyResult<Self> {
        let c = read_one(self.field(), c)?;
        run_stored!(py, self.cost_unpacked().entries(self.shape()), |f, a = self| {
            Ok(wrap(f, a.unpacked().scaled(element(f, &c)?, f)))
        })
    }

    fn pow(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let steps = 2 * exponent.max(1).ilog2() as usize;
        let cost = self.cost_unpacked().products(&[steps, rows, rows, columns]).elements(&[2, rows, columns]);
        run_stored!(py, cost, |f, a = self| Ok(wrap(f, a.unpacked().pow(exponent, f).raise()?)))
    }

    fn sigma(&self, py: Python<'_>, power: isize) -> PyResult<Self> {
        if self.is_packed() {
            return Ok(Self(self.0.clone()));
        }
        run_stored!(py, self.cost().entries(self.shape()), |f, a = self| Ok(wrap(f, a.unpacked().sigma(power, f))))
    }

    fn moore(&self, py: Python<'_>, count: usize) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let shape = (rows.saturating_mul(count), columns);
        fit(self.field(), shape)?;
        let cost = self.cost_unpacked().entries((rows, columns)).entries(shape);
        run_stored!(py, cost, |f, a = self| Ok(wrap(f, a.unpacked().moore(count, f).raise()?)))
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let cost = self.cost().elimination((rows, 2 * columns));
        run_stored!(py, cost, |f, a = self| Ok(wrap_stored(f, a.inverse(f).raise()?)))
    }

    fn determinant<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let limbs = run_stored!(py, self.cost().pivoting(self.shape()), |f, a = self| {
            Ok(f.to_limbs(a.determinant(f).raise()?).to_vec())
        })?;
        write_integer(py, &limbs)
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        run_stored!(py, self.cost().pivoting(self.shape()), |f, a = self| Ok(a.rank(f)))
    }

    fn rank_weight(&self, py: Python<'_>) -> PyResult<usize> {
        let (rows, columns) = self.shape();
        let most_rank = columns.min(rows * self.field().m());
        let cost = self.cost().products(&[rows, columns, most_rank]).entries((rows, columns));
        run_stored!(py, cost, |f, a = self| Ok(a.rank_weight(f)))
    }

    /// The form and the columns of its pivots.
    fn echelon_form(&self, py: Python<'_>) -> PyResult<(Self, Vec<usize>)> {
        run_stored!(py, self.cost().elimination(self.shape()), |f, a = self| {
            let (form, pivots) = a.echelon_form(f);
            Ok((wrap_stored(f, form), pivots))
        })
    }

    fn right_kernel(&self, py: Python<'_>) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let least = (columns.saturating_sub(rows), columns);
        fit(self.field(), least)?;
        let cost = self.cost().elimination((rows, columns)).entries(least);
        run_stored!(py, cost, |f, a = self| Ok(wrap_stored(f, a.reduced_right_kernel(f))))
    }

    fn solve(&self, py: Python<'_>, right_side: &Self) -> PyResult<Option<Self>> {
        let ((rows, unknowns), (_, columns)) = (self.shape(), right_side.shape());
        fit(self.field(), (unknowns, columns))?;
        let cost =
            self.cost_with(right_side).elimination((rows, unknowns + columns)).entries((unknowns, columns));
        run_stored!(py, cost, |f, a = self, b = right_side| {
            Ok(a.solve(b, f).raise()?.map(|solution| wrap_stored(f, solution)))
        })
    }

    fn row_space(&self, py: Python<'_>) -> PyResult<Self> {
        run_stored!(py, self.cost().elimination(self.shape()), |f, a = self| Ok(wrap_stored(f, a.row_space(f))))
    }

    fn row_space_intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (rows, columns) = self.shape();
        let cost = self.cost_unpacked().elimination((rows + other.shape().0, 2 * columns));
        run_stored!(py, cost, |f, a = self, b = other| {
            Ok(wrap(f, a.unpacked().row_space_intersection(&b.unpacked(), f).raise()?))
        })
    }

    fn expand(&self, py: Python<'_>, basis: Option<&Object<'_>>) -> PyResult<Self> {
        let basis = basis.map(|basis| read_integers(self.field(), basis)).transpose()?;
        let ((rows, columns), m) = (self.shape(), self.field().m());
        fit(self.field(), (rows * m, columns))?;
        let cost = self.cost_unpacked().products(&[m, m, m + rows * columns]).entries((rows * m, columns));
        run_stored!(py, cost, |f, a = self| match &basis {
            Some(basis) => Ok(wrap(f, f.expand_in(&a.unpacked(), &elements(f, basis)?).raise()?)),
            None => Ok(wrap(f, f.expand(&a.unpacked()))),
        })
    }

    fn contract(&self, py: Python<'_>, basis: Option<&Object<'_>>) -> PyResult<Self> {
        let basis = basis.map(|basis| read_integers(self.field(), basis)).transpose()?;
        let ((rows, columns), m) = (self.shape(), self.field().m());
        let cost = self.cost_unpacked().products(&[m * m + 2 * rows * columns]).entries((rows / m, columns));
        run_stored!(py, cost, |f, a = self| {
            let basis = basis.as_ref().map_or_else(|| Ok(f.power_basis()), |basis| elements(f, basis))?;
            Ok(wrap(f, f.contract(&a.unpacked(), &basis).raise()?))
        })
    }
}
