//! Shards that are read in place if they are `bytes`, and window by window from any other buffer.

use std::{io, ops::Range};

use pyo3::{
    intern,
    prelude::*,
    pybacked::PyBackedBytes,
    types::{PyBytes, PyMemoryView, PySlice},
};
use skewkit_shards::{Error, Storage};

use crate::convert::Object;

pub(super) enum Input {
    Bytes(PyBackedBytes),
    /// A flat view of single bytes, and its length. The stable ABI of Python 3.10 does not show its memory.
    View(Py<PyMemoryView>, usize),
}

pub(super) struct Inputs(pub(super) Vec<Option<Input>>);

impl Inputs {
    pub(super) fn new(given: Vec<Option<Object<'_>>>) -> PyResult<Self> {
        let input = |shard: Object<'_>| match shard.cast::<PyMemoryView>() {
            Ok(view) => Ok(Input::View(view.clone().unbind(), view.len()?)),
            Err(_) => Ok(Input::Bytes(shard.cast_into::<PyBytes>()?.into())),
        };
        given.into_iter().map(|shard| shard.map(input).transpose()).collect::<PyResult<_>>().map(Self)
    }

    fn copy_views(
        &self,
        py: Python<'_>,
        shards: &[usize],
        range: Range<usize>,
        buffers: &mut [Vec<u8>],
    ) -> PyResult<()> {
        let slice = PySlice::new(py, range.start as isize, range.end as isize, 1);
        for (&shard, buffer) in shards.iter().zip(buffers) {
            if let Some(Input::View(view, _)) = &self.0[shard] {
                let bytes = view.bind(py).get_item(&slice)?.call_method0(intern!(py, "tobytes"))?;
                bytes.cast::<PyBytes>()?.as_bytes().clone_into(buffer);
            }
        }
        Ok(())
    }
}

impl Storage for Inputs {
    /// A view needs the interpreter lock. Rayon's threads must not wait for that, since its holder may wait for them.
    fn is_shared(&self) -> bool {
        !self.0.iter().any(|input| matches!(input, Some(Input::View(..))))
    }

    fn length(&self, shard: usize) -> Option<u64> {
        self.0[shard].as_ref().map(|input| match input {
            Input::Bytes(bytes) => bytes.len() as u64,
            Input::View(_, length) => *length as u64,
        })
    }

    fn read<'a>(
        &'a self,
        shards: &[usize],
        range: Range<u64>,
        buffers: &'a mut [Vec<u8>],
    ) -> Result<Vec<&'a [u8]>, Error> {
        let range = range.start as usize..range.end as usize;
        if shards.iter().any(|&shard| matches!(self.0[shard], Some(Input::View(..)))) {
            Python::attach(|py| self.copy_views(py, shards, range.clone(), buffers)).map_err(carry)?;
        }
        let part = |(&shard, buffer): (&usize, &'a Vec<u8>)| match &self.0[shard] {
            Some(Input::Bytes(bytes)) => &bytes[range.clone()],
            _ => &buffer[..],
        };
        Ok(shards.iter().zip(&*buffers).map(part).collect())
    }
}

/// Takes an exception through the library.
pub(super) fn carry(exception: PyErr) -> Error {
    Error::Io { path: "".into(), cause: io::Error::other(exception) }
}
