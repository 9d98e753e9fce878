//! Elements as Python integers, and lists of them.
//!
//! Only `int` is taken. Anything else that could pass for one may be an element of another field, and gives a
//! `TypeError`, upon which the package looks more closely.

use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    intern,
    prelude::*,
    types::{PyBytes, PyInt, PyList},
};
use skewkit_sim::codes::{
    dynamic::message_from_integers,
    field::{
        Elem, Field, Matrix,
        dynamic::{DynField, Integers, is_at_most},
    },
};

use crate::runtime::Raise;

pub(crate) type Object<'py> = Bound<'py, PyAny>;

pub(crate) type Rows<'py> = Vec<Vec<Object<'py>>>;

/// Fills the limbs, as many as the field's width, with the integer of an element.
fn read_integer(
    field: &dyn DynField,
    largest: &[u64],
    value: &Object<'_>,
    target: &mut [u64],
) -> PyResult<()> {
    if !value.is_instance_of::<PyInt>() {
        return Err(PyTypeError::new_err(format!("expected an integer, found {}", value.get_type())));
    }
    let read = match target {
        [only] => value.extract().map(|integer| *only = integer),
        [low, high] => {
            value.extract().map(|integer: u128| (*low, *high) = (integer as u64, (integer >> 64) as u64))
        }
        _ => limbs(value, target.len()).map(|limbs| target.copy_from_slice(&limbs)),
    };
    if read.is_ok() && is_at_most(target, largest) {
        return Ok(());
    }
    Err(PyValueError::new_err(format!(
        "{value} is not an element of {field}, whose integers are from 0 to its order less 1"
    )))
}

pub(crate) fn read_integers(field: &dyn DynField, values: &Object<'_>) -> PyResult<Integers> {
    let values = values.cast::<PyList>()?;
    let largest = field.largest_integer();
    let mut integers = Integers::with_capacity(field.width(), values.len());
    for value in values {
        read_integer(field, largest, &value, integers.push_zero())?;
    }
    Ok(integers)
}

pub(crate) fn read_rows(field: &dyn DynField, rows: &Object<'_>) -> PyResult<Vec<Integers>> {
    rows.cast::<PyList>()?.iter().map(|row| read_integers(field, &row)).collect()
}

pub(crate) fn write_integer<'py>(py: Python<'py>, limbs: &[u64]) -> PyResult<Object<'py>> {
    match *limbs {
        [low] => Ok(low.into_pyobject(py)?.into_any()),
        [low, high] => Ok((u128::from(high) << 64 | u128::from(low)).into_pyobject(py)?.into_any()),
        _ => {
            let bytes =
                PyBytes::new(py, &limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>());
            py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))
        }
    }
}

pub(crate) fn write_integers<'py>(py: Python<'py>, integers: &Integers) -> PyResult<Vec<Object<'py>>> {
    integers.iter().map(|limbs| write_integer(py, limbs)).collect()
}

pub(crate) fn write_rows<'py>(py: Python<'py>, rows: &[Integers]) -> PyResult<Rows<'py>> {
    rows.iter().map(|row| write_integers(py, row)).collect()
}

/// The `count` limbs of a natural number.
fn limbs(value: &Object<'_>, count: usize) -> PyResult<Vec<u64>> {
    let bytes =
        value.call_method1(intern!(value.py(), "to_bytes"), (8 * count, intern!(value.py(), "little")))?;
    Ok(bytes.extract::<&[u8]>()?.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect())
}

/// `operator.index(value)`
pub(crate) fn index<'py>(value: &Object<'py>) -> PyResult<Object<'py>> {
    if value.is_instance_of::<PyInt>() {
        return Ok(value.clone());
    }
    value.py().import("operator")?.call_method1("index", (value,))
}

pub(crate) fn all_limbs(value: &Object<'_>) -> PyResult<Vec<u64>> {
    limbs(value, value.call_method0("bit_length")?.extract::<usize>()?.div_ceil(64))
}

pub(crate) fn element<const W: usize>(field: &Field<W>, value: &Object<'_>) -> PyResult<Elem<W>> {
    let mut limbs = [0; W];
    read_integer(field, field.largest_integer(), value, &mut limbs)?;
    field.element_from_limbs(&limbs).raise()
}

pub(crate) fn elements<const W: usize>(field: &Field<W>, values: &Object<'_>) -> PyResult<Vec<Elem<W>>> {
    read_integers(field, values)?.to_elements(field).raise()
}

pub(crate) fn matrix<const W: usize>(field: &Field<W>, rows: &Object<'_>) -> PyResult<Matrix<W>> {
    Matrix::from_rows(&message_from_integers(field, &read_rows(field, rows)?).raise()?).raise()
}

pub(crate) fn integer<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    element: Elem<W>,
) -> PyResult<Object<'py>> {
    write_integer(py, &field.to_limbs(element))
}

pub(crate) fn integers<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    elements: &[Elem<W>],
) -> PyResult<Vec<Object<'py>>> {
    write_integers(py, &Integers::of(field, elements))
}

pub(crate) fn integer_rows<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    rows: impl IntoIterator<Item = impl AsRef<[Elem<W>]>>,
) -> PyResult<Rows<'py>> {
    rows.into_iter().map(|row| integers(py, field, row.as_ref())).collect()
}
