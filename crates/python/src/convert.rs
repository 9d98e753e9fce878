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
    Code, ColumnErasure, RowErasure, Word,
    field::{Elem, Field, Matrix},
};

use crate::runtime::Raise;

pub(crate) type Object<'py> = Bound<'py, PyAny>;

pub(crate) fn element<const W: usize>(field: &Field<W>, value: &Object<'_>) -> PyResult<Elem<W>> {
    if !value.is_instance_of::<PyInt>() {
        return Err(PyTypeError::new_err(format!("expected an integer, found {}", value.get_type())));
    }
    let element = match W {
        1 => value.extract().ok().map(|integer| field.element(integer)),
        2 => value
            .extract::<u128>()
            .ok()
            .map(|integer| field.element_from_limbs(&[integer as u64, (integer >> 64) as u64])),
        _ => limbs(value, W).ok().map(|limbs| field.element_from_limbs(&limbs)),
    };
    let refusal = || {
        PyValueError::new_err(format!(
            "{value} is not an element of {field}, whose integers are from 0 to its order less 1"
        ))
    };
    element.and_then(Result::ok).ok_or_else(refusal)
}

/// The `count` limbs of a natural number.
pub(crate) fn limbs(value: &Object<'_>, count: usize) -> PyResult<Vec<u64>> {
    let bytes =
        value.call_method1(intern!(value.py(), "to_bytes"), (8 * count, intern!(value.py(), "little")))?;
    Ok(bytes.extract::<&[u8]>()?.as_chunks().0.iter().map(|&limb| u64::from_le_bytes(limb)).collect())
}

pub(crate) fn all_limbs(value: &Object<'_>) -> PyResult<Vec<u64>> {
    limbs(value, value.call_method0("bit_length")?.extract::<usize>()?.div_ceil(64))
}

pub(crate) fn elements<const W: usize>(field: &Field<W>, values: &Object<'_>) -> PyResult<Vec<Elem<W>>> {
    values.cast::<PyList>()?.iter().map(|value| element(field, &value)).collect()
}

pub(crate) fn rows<const W: usize>(field: &Field<W>, values: &Object<'_>) -> PyResult<Vec<Vec<Elem<W>>>> {
    values.cast::<PyList>()?.iter().map(|row| elements(field, &row)).collect()
}

pub(crate) fn matrix<const W: usize>(field: &Field<W>, values: &Object<'_>) -> PyResult<Matrix<W>> {
    Matrix::from_rows(&rows(field, values)?).raise()
}

pub(crate) fn integer<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    element: Elem<W>,
) -> PyResult<Object<'py>> {
    match field.to_limbs(element)[..] {
        [low] => Ok(low.into_pyobject(py)?.into_any()),
        [low, high] => Ok((u128::from(high) << 64 | u128::from(low)).into_pyobject(py)?.into_any()),
        ref limbs => {
            let bytes =
                PyBytes::new(py, &limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>());
            py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))
        }
    }
}

pub(crate) fn integers<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    elements: &[Elem<W>],
) -> PyResult<Vec<Object<'py>>> {
    elements.iter().map(|&element| integer(py, field, element)).collect()
}

pub(crate) type Rows<'py> = Vec<Vec<Object<'py>>>;

pub(crate) fn integer_rows<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    rows: impl IntoIterator<Item = impl AsRef<[Elem<W>]>>,
) -> PyResult<Rows<'py>> {
    rows.into_iter().map(|row| integers(py, field, row.as_ref())).collect()
}

/// Blocks, each with a list of elements.
type Erasures<T> = Vec<(usize, T)>;

/// Rows, which in a lifted word start with the shot; erased columns; row erasures; column erasures.
pub(crate) type WordIn<'py> = (Object<'py>, Vec<usize>, Erasures<Object<'py>>, Erasures<Object<'py>>);
pub(crate) type WordOut<'py> =
    (Rows<'py>, Vec<usize>, Erasures<Vec<Object<'py>>>, Erasures<Vec<Object<'py>>>);

pub(crate) fn word<const W: usize>(
    code: &Code<W>,
    (symbols, erased, by_row, by_column): WordIn<'_>,
) -> PyResult<Word<W>> {
    let field = code.field();
    let mut word = shaped(code, matrix(field, &symbols)?);
    word.erased = erased;
    for (block, values) in by_row {
        word.row_erasures.push(RowErasure { block, values: elements(field, &values)? });
    }
    for (block, coefficients) in by_column {
        word.column_erasures.push(ColumnErasure { block, coefficients: elements(field, &coefficients)? });
    }
    Ok(word)
}

/// The word with these rows.
pub(crate) fn shaped<const W: usize>(code: &Code<W>, rows: Matrix<W>) -> Word<W> {
    if !code.is_lifted() || rows.columns() == 0 {
        return Word::new(rows);
    }
    let shot = |c| code.field().to_u64(c).and_then(|shot| shot.try_into().ok()).unwrap_or(usize::MAX);
    Word::from_packets(rows.column(0).into_iter().map(shot).collect(), rows.select_columns(1..rows.columns()))
}

pub(crate) fn word_out<'py, const W: usize>(
    py: Python<'py>,
    field: &Field<W>,
    word: Word<W>,
) -> PyResult<WordOut<'py>> {
    let mut rows = integer_rows(py, field, word.symbols.iter_rows())?;
    for (row, shot) in rows.iter_mut().zip(word.shots) {
        row.insert(0, shot.into_pyobject(py)?.into_any());
    }
    let by_row =
        word.row_erasures.iter().map(|erasure| Ok((erasure.block, integers(py, field, &erasure.values)?)));
    let by_column = word
        .column_erasures
        .iter()
        .map(|erasure| Ok((erasure.block, integers(py, field, &erasure.coefficients)?)));
    Ok((rows, word.erased, by_row.collect::<PyResult<_>>()?, by_column.collect::<PyResult<_>>()?))
}
