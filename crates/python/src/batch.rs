//! Many words at a time, on all cores.

use std::sync::Arc;

use pyo3::{exceptions::PyValueError, prelude::*, pybacked::PyBackedBytes, types::PyByteArray};
use skewkit_sim::codes::{
    self, Algorithm, Decoder, dynamic::DynCode, field::dynamic::Integers, poly::threads::map_items,
};

use crate::{
    answer::Found,
    exception::Raise,
    guard::{Abandoned, Cost, run_stoppable},
    words::shaped,
};

/// The bytes of an integer in an array.
const INTEGER: usize = size_of::<u64>();

/// Runs the job on each item. It stops at Ctrl-C, and the first refusal names its item.
pub(crate) fn map<I: Send + 'static, T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    items: Vec<I>,
    job: impl Fn(usize, I) -> Result<T, codes::Error> + Send + Sync + 'static,
) -> PyResult<Vec<T>> {
    run_stoppable(py, cost, Box::new(move |abandoned| map_until(abandoned, items, &job)))
}

/// The same inside guarded work.
pub(crate) fn map_until<I: Send, T: Send>(
    abandoned: &Abandoned,
    items: Vec<I>,
    job: &(dyn Fn(usize, I) -> Result<T, codes::Error> + Sync),
) -> PyResult<Vec<T>> {
    if items.len() <= 1 {
        return items.into_iter().map(|item| job(0, item).raise()).collect();
    }
    let results = map_items(items, &|index, item| (!abandoned.is_set()).then(|| job(index, item)));
    let name = |(index, result): (usize, Result<T, codes::Error>)| {
        result.map_err(|cause| PyValueError::new_err(format!("item {index}: {cause}")))
    };
    results.into_iter().flatten().enumerate().map(name).collect()
}

pub(crate) type Arrays<'py> = (Bound<'py, PyByteArray>, Bound<'py, PyByteArray>);

/// Decodes words of one shape, given as native 64-bit integers. Returns the messages likewise, with every row as long
/// as the longest; and for each word its errors, insertions and deletions, which are −1 for a failure.
pub(crate) fn decode_array<'py>(
    py: Python<'py>,
    code: &Arc<dyn DynCode>,
    cost: Cost,
    integers: PyBackedBytes,
    (count, rows, columns): (usize, usize, usize),
    (decoder, algorithm): (Decoder, Algorithm),
) -> PyResult<Arrays<'py>> {
    let word_size = INTEGER * rows * columns;
    if integers.len() != count * word_size {
        return Err(PyValueError::new_err("the integers do not fill the shape"));
    }
    let shared = code.clone();
    let results = map(py, cost, vec![(); count], move |index, ()| {
        let entries = read_integers(&integers[index * word_size..][..word_size]);
        let answer = shared.run(decoder, &shaped(&*shared, rows, columns, entries), algorithm)?;
        Ok(Found::from(answer).messages.pop())
    })?;

    let dimensions = code.parameters().k();
    let longest = dimensions.iter().copied().fold(0, usize::max);
    let messages = array(py, &results, dimensions.len() * longest, &|decoded, places| {
        let rows = decoded.as_ref().map_or(&[][..], |decoded| &decoded.message);
        for (row, places) in rows.iter().zip(places.chunks_mut(longest)) {
            for (limbs, place) in row.iter().zip(places) {
                *place = limbs[0].to_ne_bytes();
            }
        }
    })?;
    let counts = array(py, &results, 3, &|decoded, places| {
        let counts = decoded.as_ref().map_or([-1; 3], |found| {
            [found.errors, found.insertions, found.deletions].map(|count| count as i64)
        });
        places.copy_from_slice(&counts.map(i64::to_ne_bytes));
    })?;
    Ok((messages, counts))
}

/// Encodes messages whose rows have one length. They and the codewords are native 64-bit integers.
pub(crate) fn encode_array<'py>(
    py: Python<'py>,
    code: &Arc<dyn DynCode>,
    cost: &dyn Fn(usize) -> Cost,
    integers: PyBackedBytes,
) -> PyResult<Bound<'py, PyByteArray>> {
    let (dimensions, (rows, columns)) = (code.parameters().k(), code.parameters().word_shape());
    let (row_size, message_size) = (INTEGER * dimensions[0], INTEGER * dimensions[0] * dimensions.len());
    let (count, shared) = (integers.len() / message_size, code.clone());
    let words = map(py, cost(count), vec![(); count], move |index, ()| {
        let message = integers[index * message_size..][..message_size].chunks(row_size).map(read_integers);
        shared.encode(&message.collect::<Vec<_>>())
    })?;
    array(py, &words, rows * columns, &|word, places| {
        word.symbols.iter().zip(places).for_each(|(limbs, place)| *place = limbs[0].to_ne_bytes());
    })
}

fn read_integers(bytes: &[u8]) -> Integers {
    Integers::from_limbs(1, bytes.as_chunks().0.iter().map(|&integer| u64::from_ne_bytes(integer)).collect())
}

type Fill<'a, T> = &'a dyn Fn(&T, &mut [[u8; INTEGER]]);

/// This many integers for each result. Those that `fill` leaves are zero.
fn array<'py, T>(
    py: Python<'py>,
    results: &[T],
    length: usize,
    fill: Fill<'_, T>,
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, INTEGER * results.len() * length, |bytes| {
        for (result, places) in results.iter().zip(bytes.as_chunks_mut().0.chunks_mut(length)) {
            fill(result, places);
        }
        Ok(())
    })
}
