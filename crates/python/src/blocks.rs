//! Strings of bytes that hold a code's blocks, with no Python object for a symbol.

use std::sync::Arc;

use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    pybacked::PyBackedBytes,
    types::{PyByteArray, PyBytes},
};
use skewkit_sim::codes::{self, ByteOptions, ByteOutput, LastBlock, OnFailure, dynamic::DynCode};

use crate::{
    code::{Code, cost_of_blocks, read_method},
    convert::{List, Object, write_list},
    exception::Raise,
    guard::{check_memory, run_stoppable},
};

/// About this many bytes go between two looks for Ctrl-C.
const RUN_BYTES: usize = 1 << 19;

/// What a `bytes` object takes beside its bytes.
const OBJECT_BYTES: usize = 48;

/// A code over a field of up to 256 elements, whose words have a fixed length.
#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Blocks {
    code: Arc<dyn DynCode>,
    #[pyo3(get)]
    message_length: usize,
    #[pyo3(get)]
    word_length: usize,
}

fn last_block(shortened: bool) -> LastBlock {
    if shortened { LastBlock::Shortened } else { LastBlock::Whole }
}

impl Blocks {
    /// Runs the job on runs of blocks of this length, of which there is at least one.
    fn map_runs<T: Send + 'static>(
        &self,
        py: Python<'_>,
        (data, length): (PyBackedBytes, usize),
        job: impl Fn(&codes::Code, &[u8]) -> Result<T, codes::Error> + Send + 'static,
    ) -> PyResult<Vec<T>> {
        let code = self.code.clone();
        let cost = cost_of_blocks(&*code, data.len().div_ceil(length));
        run_stoppable(
            py,
            cost,
            Box::new(move |abandoned| {
                let code = code.of_bytes().expect("the constructor has tested the code");
                let runs =
                    data.chunks(RUN_BYTES.next_multiple_of(length)).chain(data.is_empty().then_some(&[][..]));
                runs.take_while(|_| !abandoned.is_set()).map(|run| job(code, run).raise()).collect()
            }),
        )
    }
}

/// One `bytearray` if they are to be joined, or else a list with the `bytes` of each block.
fn write_blocks<'py>(py: Python<'py>, runs: &[&[u8]], length: usize, joined: bool) -> PyResult<Object<'py>> {
    if !joined {
        let blocks: Vec<_> = runs.iter().flat_map(|run| run.chunks(length)).collect();
        let list =
            write_list(py, OBJECT_BYTES + length, blocks.into_iter(), |block| Ok(PyBytes::new(py, block)));
        return Ok(list?.into_any());
    }
    let total = runs.iter().map(|run| run.len()).sum();
    check_memory(py, total)?;
    let array = PyByteArray::new_with(py, total, |mut rest| {
        runs.iter().for_each(|run| rest.split_off_mut(..run.len()).unwrap_or_default().copy_from_slice(run));
        Ok(())
    });
    Ok(array?.into_any())
}

#[pymethods]
impl Blocks {
    /// None for any other code.
    #[staticmethod]
    fn of(code: &Code) -> Option<Self> {
        let (rows, columns) = code.0.of_bytes()?.word_shape();
        let message_length = code.0.parameters().k().iter().sum();
        Some(Self { code: code.0.clone(), message_length, word_length: rows * columns })
    }

    fn encode<'py>(
        &self,
        py: Python<'py>,
        data: PyBackedBytes,
        shortened: bool,
        joined: bool,
    ) -> PyResult<Object<'py>> {
        let encode = move |code: &codes::Code, run: &[u8]| code.encode_bytes(run, last_block(shortened));
        let runs = self.map_runs(py, (data, self.message_length), encode)?;
        write_blocks(py, &runs.iter().map(Vec::as_slice).collect::<Vec<_>>(), self.word_length, joined)
    }

    /// The `message`, `codeword` or `error` of each block, and its number of errors. A failure has zeros and −1.
    fn decode<'py>(
        &self,
        py: Python<'py>,
        data: PyBackedBytes,
        method: (String, String),
        output: &str,
        shortened: bool,
        joined: bool,
    ) -> PyResult<(Object<'py>, List<'py>)> {
        let mut options = ByteOptions::default();
        (options.decoder, options.algorithm) = read_method(method)?;
        options.on_failure = OnFailure::Zeros;
        options.last_block = last_block(shortened);
        let length;
        (options.output, length) = match output {
            "message" => (ByteOutput::Message, self.message_length),
            "codeword" => (ByteOutput::Codeword, self.word_length),
            "error" => (ByteOutput::Error, self.word_length),
            _ => return Err(PyValueError::new_err(format!("{output} is no output"))),
        };
        let runs =
            self.map_runs(py, (data, self.word_length), move |code, run| code.decode_bytes(run, &options))?;
        let blocks = runs.iter().flat_map(|run| &run.blocks);
        let errors: Vec<_> = blocks.map(|block| block.map_or(-1, |block| block.errors as i64)).collect();
        let outputs =
            write_blocks(py, &runs.iter().map(|run| &run.bytes[..]).collect::<Vec<_>>(), length, joined)?;
        Ok((outputs, write_list(py, 0, errors.into_iter(), Ok)?))
    }
}
