use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use skewkit_sim::codes::field::dynamic::Integers;

use crate::{
    answer::{DecodedOut, write_decoded},
    code::Code,
    convert::{List, Object, read_integers, write_integers, write_list},
    dynamic::steps::{DynSteps, DynStream},
    guard::{Cost, run, run_on},
};

type Borrowing<'a> = Box<dyn DynStream + 'a>;

self_cell::self_cell!(
    /// A decoder, with the code that it borrows.
    struct Owning {
        owner: Arc<dyn DynSteps>,
        #[covariant]
        dependent: Borrowing,
    }
);

struct State {
    decoder: Owning,
    /// The independent packets with their shots, from which a pickle is rebuilt.
    packets: Vec<(usize, Integers)>,
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct StreamDecoder {
    code: Py<Code>,
    state: Arc<Mutex<State>>,
}

impl StreamDecoder {
    /// Runs the work, whose cost depends on the number of packets so far.
    fn call<T: Send + 'static>(
        &self,
        py: Python<'_>,
        cost: impl FnOnce(&Code, usize) -> Cost,
        work: impl FnOnce(&mut State) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        // Another thread may hold the lock for long, and so may work that was left at Ctrl-C.
        let cost =
            self.state.try_lock().map_or(Cost::UNBOUNDED, |state| cost(self.code.get(), state.packets.len()));
        run_on(py, cost, &self.state, |state| work(&mut state.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

/// A packet is tested against those before it, and takes one step on the basis.
fn cost_of_push(code: &Code, length: usize, dimension: usize) -> Cost {
    let field = code.0.field();
    Cost::over(field).products(&[4, length + 1, dimension + length + field.degree()]).elements(&[4, length])
}

#[pymethods]
impl StreamDecoder {
    #[new]
    fn new(py: Python<'_>, code: Py<Code>) -> PyResult<Self> {
        let steps = code.get().1.clone();
        let decoder = run(py, code.get().cost(1), || Owning::try_new(steps, |steps| steps.stream_decoder()))?;
        Ok(Self { code, state: Arc::new(Mutex::new(State { decoder, packets: Vec::new() })) })
    }

    fn push(&self, py: Python<'_>, shot: usize, packet: &Object<'_>) -> PyResult<bool> {
        let packet = read_integers(self.code.get().0.field(), packet)?;
        let length = packet.len();
        let push = move |state: &mut State| {
            let is_new = state.decoder.with_dependent_mut(|_, decoder| decoder.push(shot, &packet))?;
            state.packets.extend(is_new.then_some((shot, packet)));
            Ok(is_new)
        };
        self.call(py, |code, dimension| cost_of_push(code, length, dimension), push)
    }

    fn dimension(&self, py: Python<'_>) -> PyResult<usize> {
        self.call(py, |_, _| Cost::NOTHING, |state| Ok(state.packets.len()))
    }

    fn answer<'py>(&self, py: Python<'py>) -> PyResult<Option<DecodedOut<'py>>> {
        let answer =
            self.call(py, Code::cost_of_packets, |state| Ok(state.decoder.borrow_dependent().answer()))?;
        answer.map(|decoded| write_decoded(py, decoded)).transpose()
    }

    fn packets<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        let packets = self.call(py, Code::cost_of_packets, |state| Ok(state.packets.clone()))?;
        write_list(py, 0, packets.iter(), |(shot, packet)| Ok((*shot, write_integers(py, packet)?)))
    }
}
