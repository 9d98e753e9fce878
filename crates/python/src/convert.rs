//! Elements as Python integers, and lists of them. Each list is checked against the memory that is left.
//!
//! Only `int` is taken. Anything else that could pass for one may be an element of another field, and gives a
//! `TypeError`, upon which the package looks more closely.

use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    intern,
    prelude::*,
    types::{PyBytes, PyInt, PyList, PyString},
};
use skewkit_sim::codes::{
    dynamic::message_from_integers,
    field::{
        Elem, Field, Matrix,
        dynamic::{DynElem, DynField, Integers, WIDEST, is_at_most},
    },
};

use crate::{exception::Raise, guard::check_memory};

pub(crate) type Object<'py> = Bound<'py, PyAny>;

pub(crate) type List<'py> = Bound<'py, PyList>;

const POINTER_BYTES: usize = size_of::<usize>();

/// What a list takes without its entries, in Python and here together.
const LIST_BYTES: usize = 128;

/// What a Python integer takes beside its limbs. Those up to `LARGEST_SHARED` exist only once.
const INTEGER_BYTES: usize = 32;
const LARGEST_SHARED: u64 = 256;

/// A long list is converted in pieces of this length, with a look for Ctrl-C between them.
const PIECE: usize = 1 << 16;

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
        "{} is not an element of {field}, whose integers are from 0 to its order less 1",
        quote(value)?
    )))
}

/// The value as a message shows it.
pub(crate) fn quote(value: &Object<'_>) -> PyResult<String> {
    value.py().import("skewkit._quoting")?.call_method1("quote", (value,))?.extract()
}

/// An empty list with capacity for this many elements.
pub(crate) fn room_for(py: Python<'_>, field: &dyn DynField, count: usize) -> PyResult<Integers> {
    check_memory(py, count.saturating_mul(field.width() * size_of::<u64>()).saturating_add(LIST_BYTES))?;
    Ok(Integers::with_capacity(field.width(), count))
}

pub(crate) fn read_element(field: &dyn DynField, value: &Object<'_>) -> PyResult<DynElem> {
    let limbs = &mut [0; WIDEST][..field.width()];
    read_integer(field, field.largest_integer(), value, limbs)?;
    field.element_from_limbs(limbs).raise()
}

pub(crate) fn read_integers(field: &dyn DynField, values: &Object<'_>) -> PyResult<Integers> {
    let values = values.cast::<PyList>()?;
    let largest = field.largest_integer();
    let mut integers = room_for(values.py(), field, values.len())?;
    for (index, value) in values.iter().enumerate() {
        check_signals_between_pieces(values.py(), index)?;
        read_integer(field, largest, &value, integers.push_zero())?;
    }
    Ok(integers)
}

pub(crate) fn read_rows(field: &dyn DynField, rows: &Object<'_>) -> PyResult<Vec<Integers>> {
    let rows = rows.cast::<PyList>()?;
    // The rows may all be one list, so their total is tried before the first takes any memory.
    let columns = rows.iter().next().map_or(Ok(0), |row| row.len())?;
    check_memory(
        rows.py(),
        rows.len().saturating_mul(LIST_BYTES + columns * field.width() * size_of::<u64>()),
    )?;
    read_list(rows, |row| read_integers(field, &row))
}

/// The images of a list's items.
pub(crate) fn read_list<'py, T>(
    items: &List<'py>,
    mut read: impl FnMut(Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    check_memory(items.py(), items.len() * size_of::<T>())?;
    let mut images = Vec::with_capacity(items.len());
    for item in items {
        images.push(read(item)?);
    }
    Ok(images)
}

#[inline]
fn check_signals_between_pieces(py: Python<'_>, index: usize) -> PyResult<()> {
    if index % PIECE == PIECE - 1 { py.check_signals() } else { Ok(()) }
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

pub(crate) fn write_element<'py>(py: Python<'py>, field: &dyn DynField, c: DynElem) -> PyResult<Object<'py>> {
    let limbs = &mut [0; WIDEST][..field.width()];
    field.write_limbs(c, limbs);
    write_integer(py, limbs)
}

/// A list of the integers that have `width` limbs each.
pub(crate) fn write_limbs<'py>(py: Python<'py>, width: usize, limbs: &[u64]) -> PyResult<List<'py>> {
    let are_shared = limbs.iter().all(|&limb| limb <= LARGEST_SHARED) && width == 1;
    let integer_bytes = if are_shared { 0 } else { INTEGER_BYTES + width * size_of::<u64>() };
    write_list(py, integer_bytes, limbs.chunks_exact(width), |limbs| write_integer(py, limbs))
}

pub(crate) fn write_integers<'py>(py: Python<'py>, integers: &Integers) -> PyResult<List<'py>> {
    write_limbs(py, integers.width(), integers.limbs())
}

pub(crate) fn write_rows<'py>(py: Python<'py>, rows: &[Integers]) -> PyResult<List<'py>> {
    write_list(py, 0, rows.iter(), |row| write_integers(py, row))
}

/// A list of the items' images, which take this many bytes each beside what `write` checks itself.
pub(crate) fn write_list<'py, I, T: IntoPyObject<'py>>(
    py: Python<'py>,
    item_bytes: usize,
    items: impl ExactSizeIterator<Item = I>,
    mut write: impl FnMut(I) -> PyResult<T>,
) -> PyResult<List<'py>> {
    check_memory(py, items.len().saturating_mul(POINTER_BYTES + size_of::<T>() + item_bytes) + LIST_BYTES)?;
    let mut images = Vec::with_capacity(items.len());
    for (index, item) in items.enumerate() {
        check_signals_between_pieces(py, index)?;
        images.push(write(item)?);
    }
    PyList::new(py, images)
}

pub(crate) fn write_text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyString>> {
    check_memory(py, text.len())?;
    Ok(PyString::new(py, text))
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
    let count = value.call_method0("bit_length")?.extract::<usize>()?.div_ceil(64);
    check_memory(value.py(), 2 * count * size_of::<u64>())?;
    limbs(value, count)
}

// The rest needs no interpreter, and so can run inside guarded work.

pub(crate) fn elements<const W: usize>(field: &Field<W>, integers: &Integers) -> PyResult<Vec<Elem<W>>> {
    integers.to_elements(field).raise()
}

pub(crate) fn matrix<const W: usize>(field: &Field<W>, rows: &[Integers]) -> PyResult<Matrix<W>> {
    Matrix::from_rows(&message_from_integers(field, rows).raise()?).raise()
}

pub(crate) fn integer_rows<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Vec<Integers> {
    matrix.iter_rows().map(|row| Integers::of(field, row)).collect()
}

pub(crate) fn shape_of(rows: &[Integers]) -> (usize, usize) {
    (rows.len(), rows.first().map_or(0, Integers::len))
}
