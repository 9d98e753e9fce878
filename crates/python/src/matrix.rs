//! Matrices over a field. The package has checked that operands share theirs, and that indices are in range.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use pyo3::{prelude::*, types::PyByteArray};
use skewkit_sim::codes::field::{self, Error, Random, Scalars, StoredMatrix, dynamic::Integers, with_field};

use crate::{
    convert::{Object, Rows, element, elements, integer, integer_rows, integers, matrix},
    field::Field,
    runtime::{Raise, compute},
    subspace::Subspace,
    widths::{AnyMatrix, MatrixOver, Narrow, with},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Matrix(AnyMatrix);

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
    Matrix(MatrixOver { field: field.clone(), stored }.into())
}

/// Refuses a shape that could exhaust the memory.
fn fit<const W: usize>(_: &field::Field<W>, (rows, columns): Shape) -> Result<(), Error> {
    field::Matrix::<W>::check_size(rows, columns)
}

fn at_same_width<'a, const W: usize>(_: &field::Field<W>, other: &'a Matrix) -> PyResult<&'a StoredMatrix<W>>
where
    AnyMatrix: Narrow<MatrixOver<W>>,
{
    Ok(&other.0.narrow()?.stored)
}

/// Evaluates the expression with the matrix as it is stored, and its field.
macro_rules! with_stored {
    ($self:ident, |$a:ident, $field:pat_param| $body:expr) => {
        with!(&$self.0, |over| {
            let MatrixOver { field: $field, stored: $a } = over;
            $body
        })
    };
}

/// The same with a plain matrix.
macro_rules! with_parts {
    ($self:ident, |$a:ident, $field:pat_param| $body:expr) => {
        with_stored!($self, |stored, $field| {
            let $a = &*stored.unpacked();
            $body
        })
    };
}

/// The same without the interpreter lock, for an expression that gives a matrix or an error.
macro_rules! new_matrix {
    ($py:ident, $self:ident, |$a:ident, $field:ident $(, $b:ident = $other:ident)?| $body:expr) => {
        with_parts!($self, |$a, $field| {
            $(let $b = &*at_same_width($field, $other)?.unpacked();)?
            let entries: Result<_, Error> = compute($py, || $body);
            Ok(wrap($field, entries.raise()?))
        })
    };
}

#[pymethods]
impl Matrix {
    #[new]
    fn new(field: &Field, rows: &Object<'_>) -> PyResult<Self> {
        with_field!(&field.0, |field| Ok(wrap(field, matrix(field, rows)?)))
    }

    /// From 64-bit little-endian integers, row by row.
    #[staticmethod]
    fn from_words(field: &Field, shape: Shape, bytes: &[u8]) -> PyResult<Self> {
        let words = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
        let integers = Integers::from_limbs(1, words.collect());
        with_field!(&field.0, |field| {
            fit(field, shape).raise()?;
            Ok(wrap(
                field,
                field::Matrix::new(shape.0, shape.1, integers.to_elements(field).raise()?).raise()?,
            ))
        })
    }

    #[staticmethod]
    fn zero(field: &Field, shape: Shape) -> PyResult<Self> {
        with_field!(&field.0, |f| fit(f, shape)
            .map(|()| wrap(f, field::Matrix::zero(shape.0, shape.1)))
            .raise())
    }

    #[staticmethod]
    fn identity(field: &Field, size: usize) -> PyResult<Self> {
        with_field!(&field.0, |f| fit(f, (size, size))
            .map(|()| wrap(f, field::Matrix::identity(size)))
            .raise())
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
        let scalars = if in_subfield { Scalars::Subfield } else { Scalars::Field };
        let random = &mut Random::new(seed);
        with_field!(&field.0, |field| {
            fit(field, shape).raise()?;
            let entries = compute(py, || match rank {
                Some(rank) => field::Matrix::random_of_rank(field, scalars, shape, rank, random),
                None => Ok(field::Matrix::random(field, scalars, shape.0, shape.1, random)),
            });
            Ok(wrap(field, entries.raise()?))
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
        with!(&subspace.0, |subspace| {
            let draw = if full_rank {
                field::Subspace::random_full_rank_matrix
            } else {
                field::Subspace::random_matrix
            };
            let entries = compute(py, || draw(subspace, shape.0, shape.1, &mut Random::new(seed)));
            Ok(wrap(subspace.field(), entries.raise()?))
        })
    }

    fn shape(&self) -> Shape {
        with_stored!(self, |a, _| a.shape())
    }

    fn entry<'py>(&self, py: Python<'py>, i: usize, j: usize) -> PyResult<Object<'py>> {
        with_stored!(self, |a, field| integer(py, field, a.entry(i, j)))
    }

    fn row<'py>(&self, py: Python<'py>, i: usize) -> PyResult<Vec<Object<'py>>> {
        with_stored!(self, |a, field| {
            let row: Vec<_> = (0..a.shape().1).map(|j| a.entry(i, j)).collect();
            integers(py, field, &row)
        })
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Rows<'py>> {
        with_parts!(self, |a, field| integer_rows(py, field, a.iter_rows()))
    }

    /// The inverse of `from_words`, for a field of up to 2^64 elements.
    fn words<'py>(&self, py: Python<'py>) -> Bound<'py, PyByteArray> {
        let integers = with_parts!(self, |a, field| Integers::of(field, a.entries()));
        let words: Vec<_> = integers.iter().map(|limbs| limbs[0].to_le_bytes()).collect();
        PyByteArray::new(py, words.as_flattened())
    }

    fn equals(&self, other: &Self) -> bool {
        with_stored!(self, |a, field| at_same_width(field, other).is_ok_and(|b| a == b))
    }

    fn hash(&self) -> u64 {
        with_stored!(self, |a, _| BuildHasherDefault::<DefaultHasher>::default().hash_one(a))
    }

    fn is_zero(&self) -> bool {
        with_parts!(self, |a, _| a.entries().iter().all(|c| c.is_zero()))
    }

    fn select(&self, py: Python<'_>, rows: Vec<usize>, columns: Vec<usize>) -> PyResult<Self> {
        with_stored!(self, |a, field| {
            fit(field, (rows.len(), columns.len())).raise()?;
            let entry = |i: usize, j: usize| a.entry(rows[i], columns[j]);
            Ok(wrap(field, compute(py, || field::Matrix::from_fn(rows.len(), columns.len(), entry))))
        })
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        new_matrix!(py, self, |a, field| Ok(a.transpose()))
    }

    fn stack(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        new_matrix!(py, self, |a, field, b = other| a.stack(b))
    }

    fn augment(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        new_matrix!(py, self, |a, field, b = other| a.augment(b))
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        new_matrix!(py, self, |a, field, b = other| a.add(b, field))
    }

    fn sub(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        new_matrix!(py, self, |a, field, b = other| a.sub(b, field))
    }

    fn mul(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_stored!(self, |a, field| {
            let b = at_same_width(field, other)?;
            fit(field, (a.shape().0, b.shape().1)).raise()?;
            Ok(wrap_stored(field, compute(py, || a.mul(b, field)).raise()?))
        })
    }

    fn scaled(&self, c: &Object<'_>) -> PyResult<Self> {
        with_parts!(self, |a, field| Ok(wrap(field, a.scaled(element(field, c)?, field))))
    }

    fn pow(&self, py: Python<'_>, exponent: u64) -> PyResult<Self> {
        new_matrix!(py, self, |a, field| a.pow(exponent, field))
    }

    fn sigma(&self, py: Python<'_>, power: isize) -> PyResult<Self> {
        new_matrix!(py, self, |a, field| Ok(a.sigma(power, field)))
    }

    fn moore(&self, py: Python<'_>, count: usize) -> PyResult<Self> {
        new_matrix!(py, self, |a, field| a.moore(count, field))
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        with_stored!(self, |a, field| Ok(wrap_stored(field, compute(py, || a.inverse(field)).raise()?)))
    }

    fn determinant<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        with_parts!(self, |a, field| integer(py, field, compute(py, || a.determinant(field)).raise()?))
    }

    fn rank(&self, py: Python<'_>) -> usize {
        with_stored!(self, |a, field| compute(py, || a.rank(field)))
    }

    fn rank_weight(&self, py: Python<'_>) -> usize {
        with_parts!(self, |a, field| compute(py, || a.rank_weight(field)))
    }

    /// The form and the columns of its pivots.
    fn echelon_form(&self, py: Python<'_>) -> (Self, Vec<usize>) {
        with_stored!(self, |a, field| {
            let (form, pivots) = compute(py, || a.echelon_form(field));
            (wrap_stored(field, form), pivots)
        })
    }

    fn right_kernel(&self, py: Python<'_>) -> PyResult<Self> {
        new_matrix!(py, self, |a, field| {
            fit(field, (a.columns().saturating_sub(a.rows()), a.columns()))?;
            Ok(a.reduced_right_kernel(field))
        })
    }

    fn solve(&self, py: Python<'_>, right_side: &Self) -> PyResult<Option<Self>> {
        with_parts!(self, |a, field| {
            let b = &*at_same_width(field, right_side)?.unpacked();
            fit(field, (a.columns(), b.columns())).raise()?;
            Ok(compute(py, || a.solve(b, field)).raise()?.map(|solution| wrap(field, solution)))
        })
    }

    fn row_space(&self, py: Python<'_>) -> PyResult<Self> {
        new_matrix!(py, self, |a, field| Ok(a.row_space(field)))
    }

    fn row_space_sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        new_matrix!(py, self, |a, field, b = other| a.row_space_sum(b, field))
    }

    fn row_space_intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        new_matrix!(py, self, |a, field, b = other| a.row_space_intersection(b, field))
    }

    fn expand(&self, py: Python<'_>, basis: Option<&Object<'_>>) -> PyResult<Self> {
        with_parts!(self, |a, field| {
            let basis = basis.map(|basis| elements(field, basis)).transpose()?;
            let coordinates = compute(py, || match basis {
                Some(basis) => field.expand_in(a, &basis),
                None => fit(field, (a.rows() * field.m(), a.columns())).map(|()| field.expand(a)),
            });
            Ok(wrap(field, coordinates.raise()?))
        })
    }

    fn contract(&self, py: Python<'_>, basis: Option<&Object<'_>>) -> PyResult<Self> {
        with_parts!(self, |a, field| {
            let basis = basis.map_or_else(|| Ok(field.power_basis()), |basis| elements(field, basis))?;
            Ok(wrap(field, compute(py, || field.contract(a, &basis)).raise()?))
        })
    }
}
