//! Many words at a time, on all cores.

use std::sync::{Arc, atomic::Ordering};

use pyo3::{prelude::*, types::PyByteArray};
use skewkit_sim::codes::{
    self, Algorithm, Code, Decoded, Word,
    field::{Elem, Matrix},
    poly::threads::map_items,
};

use crate::runtime::{Raise, compute, interruptible};

/// Up to this length, one word is over before Ctrl-C could matter.
const SHORT: usize = 512;

/// Runs the job on each item. It stops at Ctrl-C, and the first refusal names its item.
pub(crate) fn map<I: Send + 'static, T: Send + 'static, const W: usize>(
    py: Python<'_>,
    code: &Arc<Code<W>>,
    items: Vec<I>,
    job: impl Fn(&Code<W>, usize, I) -> Result<T, codes::Error> + Send + Sync + 'static,
) -> PyResult<Vec<T>> {
    if items.len() == 1 && code.n() <= SHORT {
        return compute(py, || items.into_iter().map(|item| job(code, 0, item)).collect::<Result<_, _>>())
            .raise();
    }
    let (code, count) = (code.clone(), items.len());
    let results = interruptible(py, move |stop| {
        map_items(items, &|index, item| (!stop.load(Ordering::Relaxed)).then(|| job(&code, index, item)))
    })?;
    let name = |(index, result): (usize, Result<T, codes::Error>)| match result {
        Err(cause) if count > 1 => {
            Err(pyo3::exceptions::PyValueError::new_err(format!("item {index}: {cause}")))
        }
        _ => result.raise(),
    };
    results.into_iter().flatten().enumerate().map(name).collect()
}

pub(crate) type Arrays<'py> = (Bound<'py, PyByteArray>, Bound<'py, PyByteArray>);

/// Decodes words of one shape, given as native 64-bit integers. Returns the messages likewise, with every row as long
/// as the longest; and for each word its errors, insertions and deletions, which are −1 for a failure.
pub(crate) fn decode_array<'py, const W: usize>(
    py: Python<'py>,
    code: &Arc<Code<W>>,
    integers: Arc<pyo3::pybacked::PyBackedBytes>,
    (count, rows, columns): (usize, usize, usize),
    algorithm: Algorithm,
) -> PyResult<Arrays<'py>> {
    let longest = code.k().iter().copied().max().unwrap_or(0);
    let results = map(py, code, vec![(); count], move |code, index, ()| {
        let (field, size) = (code.field(), 8 * rows * columns);
        let bytes = integers.get(index * size..(index + 1) * size).unwrap_or_default();
        let mut entries = Vec::with_capacity(rows * columns);
        for &integer in bytes.as_chunks().0 {
            entries.push(field.element(u64::from_ne_bytes(integer))?);
        }
        let word: Word<W> = crate::convert::shaped(code, Matrix::new(rows, columns, entries)?);
        let mut coefficients = vec![0; code.interleaving() * longest];
        let Some(Decoded { message, errors, insertions, deletions, .. }) =
            code.decode_with(&word, algorithm)?
        else {
            return Ok((coefficients, [u64::MAX; 3]));
        };
        for (target, row) in coefficients.chunks_mut(longest).zip(message) {
            target.iter_mut().zip(row).for_each(|(integer, c): (_, Elem<W>)| *integer = field.to_limbs(c)[0]);
        }
        Ok((coefficients, [errors, insertions, deletions].map(|count| count as u64)))
    })?;
    let array = |width: usize, part: &dyn Fn(usize) -> Vec<u64>| {
        PyByteArray::new_with(py, 8 * count * width, |bytes| {
            let integers = (0..count).flat_map(part);
            bytes
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(integers)
                .for_each(|(place, integer)| *place = integer.to_ne_bytes());
            Ok(())
        })
    };
    Ok((
        array(code.interleaving() * longest, &|i| results[i].0.clone())?,
        array(3, &|i| results[i].1.to_vec())?,
    ))
}
