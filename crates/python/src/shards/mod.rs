//! Shards. Fresh memory costs more than their arithmetic, so no whole buffer is copied where that can be helped.

mod inputs;
mod outputs;

use std::{
    ops::{ControlFlow, Range},
    sync::Mutex,
};

use inputs::Inputs;
use outputs::{Output, Outputs, new_bytes};
use pyo3::{prelude::*, types::PyBytes};
use skewkit_shards::{self as shards, Error, Layout, Report, Storage};

use crate::{
    convert::Object,
    exception::Raise,
    guard::{Cost, check_memory, run_here},
};

type Ranges = Vec<(u64, u64)>;
type Built<'py> = Vec<Option<Bound<'py, PyBytes>>>;

/// What the threads of a pass take, at most.
const WORKING_BYTES: usize = 40 << 20;

/// The start of long shards is checked first, to foresee which are corrupt. It holds whole symbols of every width.
const START_BYTES: u64 = 240;
const LONG_SHARD: u64 = 1 << 18;

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Shards(shards::Shards);

impl Shards {
    /// The shards that will probably be built, in rising order.
    fn foreseen(&self, inputs: &Inputs, length: u64) -> Vec<usize> {
        let (whole, mut foreseen): (Vec<_>, Vec<_>) =
            (0..self.0.count()).partition(|&shard| inputs.length(shard) == Some(length));
        let mut buffers = vec![Vec::new(); whole.len()];
        if length >= LONG_SHARD
            && whole.len() > self.0.data()
            && let Ok(read) = inputs.read(&whole, 0..START_BYTES, &mut buffers)
        {
            let mut starts = vec![None; self.0.count()];
            whole.iter().zip(read).for_each(|(&shard, start)| starts[shard] = Some(start));
            foreseen.extend(self.0.check(&starts).into_iter().flat_map(|report| report.damaged));
        }
        foreseen.sort_unstable();
        foreseen
    }

    /// Every shard that was missing or damaged, as far as it could be repaired.
    fn build<'py>(&self, py: Python<'py>, inputs: &Inputs) -> PyResult<(Built<'py>, Report)> {
        let (count, length) = (self.0.count(), shards::intact_length(&self.0, inputs).raise()? as usize);
        let foreseen = self.foreseen(inputs, length as u64);
        let mut report = Report::default();
        let mut is_built = vec![false; count];
        let mut unforeseen = Vec::new();
        let mut work = |memory: Vec<&mut [u8]>| {
            let mut outputs = Outputs((0..count).map(|_| None).collect());
            foreseen
                .iter()
                .zip(memory)
                .for_each(|(&shard, memory)| outputs.0[shard] = Some(Mutex::new(memory)));
            let drafts;
            (report, drafts) = self.repair_detached(py, inputs, &outputs)?;
            for (shard, draft) in drafts.into_iter().enumerate() {
                is_built[shard] = draft.is_some();
                if let Some(Output::Unforeseen(bytes)) = draft {
                    unforeseen.push((shard, bytes));
                }
            }
            Ok(())
        };
        let cost = Cost::NOTHING
            .bytes_of(&[WORKING_BYTES.min(3 * count * length)])
            .bytes_of(&[foreseen.len(), length]);
        let prepared = run_here(py, cost, || new_bytes(py, (foreseen.len(), length), Vec::new(), &mut work))?;

        let mut built = vec![None; count];
        for (&shard, bytes) in foreseen.iter().zip(prepared) {
            built[shard] = is_built[shard].then_some(bytes);
        }
        for (shard, bytes) in unforeseen {
            check_memory(py, length)?;
            built[shard] = Some(PyBytes::new(py, &bytes));
        }
        Ok((built, report))
    }

    fn repair_detached<'a, 'b>(
        &self,
        py: Python<'_>,
        inputs: &Inputs,
        outputs: &'a Outputs<'b>,
    ) -> PyResult<(Report, Vec<Option<Output<'a, 'b>>>)> {
        let mut interrupt = None;
        let outcome = py.detach(|| {
            shards::repair(&self.0, inputs, &outputs, &mut |_, _| {
                interrupt = Python::attach(|py| py.check_signals()).err();
                if interrupt.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        match (outcome, interrupt) {
            (_, Some(interrupt)) => Err(interrupt),
            (Err(Error::Io { cause, .. }), _) => Err(cause.into()),
            (outcome, _) => outcome.raise(),
        }
    }
}

#[pymethods]
impl Shards {
    #[staticmethod]
    fn named(data: usize, parity: usize, layout: &str) -> PyResult<Self> {
        shards::Shards::new(data, parity, layout.parse().raise()?).map(Self).raise()
    }

    #[staticmethod]
    fn grouped(data: usize, parity: usize, groups: usize, local: usize) -> PyResult<Self> {
        shards::Shards::new(data, parity, Layout::Groups { groups, local }).map(Self).raise()
    }

    fn count(&self) -> usize {
        self.0.count()
    }

    fn sources(&self, missing: Vec<usize>) -> PyResult<Vec<usize>> {
        self.0.sources(&missing).raise()
    }

    fn encode<'py>(&self, py: Python<'py>, data: Vec<Object<'py>>) -> PyResult<Vec<Bound<'py, PyBytes>>> {
        let mut inputs = Inputs::new(data.into_iter().map(Some).collect())?;
        self.0
            .check_data(&(0..inputs.0.len()).filter_map(|shard| inputs.length(shard)).collect::<Vec<_>>())
            .raise()?;
        inputs.0.resize_with(self.0.count(), || None);
        Ok(self.build(py, &inputs)?.0.into_iter().flatten().collect())
    }

    /// The shards that have changed; then the damaged ones, and the lost and the unchecked ranges.
    fn repair<'py>(
        &self,
        py: Python<'py>,
        given: Vec<Option<Object<'py>>>,
    ) -> PyResult<(Built<'py>, Vec<usize>, Ranges, Ranges)> {
        self.0.check_count(given.len()).raise()?;
        let (built, report) = self.build(py, &Inputs::new(given)?)?;
        let pairs =
            |ranges: Vec<Range<u64>>| ranges.into_iter().map(|range| (range.start, range.end)).collect();
        Ok((built, report.damaged, pairs(report.lost), pairs(report.unchecked)))
    }
}
