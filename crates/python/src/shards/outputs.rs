//! Shards that are built straight in the `bytes` that are returned, if it is known beforehand that they are needed.

use std::sync::{Mutex, PoisonError};

use pyo3::{exceptions::PyMemoryError, prelude::*, types::PyBytes};
use skewkit_shards::{Destination, Draft, Error};

use super::inputs::carry;

/// For each shard, the memory that was prepared for it.
pub(super) struct Outputs<'a>(pub(super) Vec<Option<Mutex<&'a mut [u8]>>>);

pub(super) enum Output<'a, 'b> {
    Prepared(&'a Mutex<&'b mut [u8]>),
    Unforeseen(Vec<u8>),
}

impl<'a, 'b> Destination for &'a Outputs<'b> {
    type Draft = Output<'a, 'b>;

    fn start(&self, shard: usize, length: u64) -> Result<Self::Draft, Error> {
        if let Some(place) = &self.0[shard] {
            return Ok(Output::Prepared(place));
        }
        let mut bytes = Vec::new();
        let reserved = bytes.try_reserve_exact(length as usize);
        reserved.map_err(|cause| carry(PyMemoryError::new_err(cause.to_string())))?;
        Ok(Output::Unforeseen(bytes))
    }
}

impl Draft for Output<'_, '_> {
    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Error> {
        match self {
            Self::Prepared(place) => {
                let mut place = place.lock().unwrap_or_else(PoisonError::into_inner);
                place[offset as usize..][..bytes.len()].copy_from_slice(bytes);
                Ok(())
            }
            Self::Unforeseen(draft) => draft.write(offset, bytes),
        }
    }
}

/// Makes so many `bytes` of one length, which the work fills.
pub(super) fn new_bytes<'py>(
    py: Python<'py>,
    (count, length): (usize, usize),
    made: Vec<&mut [u8]>,
    work: &mut dyn FnMut(Vec<&mut [u8]>) -> PyResult<()>,
) -> PyResult<Vec<Bound<'py, PyBytes>>> {
    if made.len() == count {
        return work(made).map(|()| Vec::new());
    }
    let mut all = Vec::new();
    let first = PyBytes::new_with(py, length, |memory| {
        let made = made.into_iter().map(|earlier| &mut *earlier).chain([memory]).collect();
        new_bytes(py, (count, length), made, work).map(|later| all = later)
    })?;
    all.insert(0, first);
    Ok(all)
}
