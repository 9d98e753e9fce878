//! The trials of one task.

use std::sync::Arc;

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::{
    self as sim, Decoder, Goal,
    codes::{DecoderName, dynamic::AnyCode},
};

use crate::{
    code::{Code, cost_of_words},
    convert::{List, Object, read_rows, write_list, write_rows},
    counts::{CountsTuple, write_counts},
    exception::Raise,
    guard::{Cost, run},
    linear::LinearCode,
    words::{NamedNoise, read_noise, write_word},
};

/// The most trials, and about the most symbols, that are drawn ahead of a decoder in Python.
const DRAWN_TRIALS: usize = 256;
const DRAWN_SYMBOLS: usize = 1 << 14;

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Experiment {
    pub(crate) trials: Arc<sim::Experiment>,
    code: AnyCode,
}

#[derive(FromPyObject)]
enum EitherCode<'py> {
    OfFamily(PyRef<'py, Code>),
    Linear(PyRef<'py, LinearCode>),
}

impl Experiment {
    /// For drawing this many words.
    fn cost(&self, count: usize) -> Cost {
        match &self.code {
            AnyCode::OfFamily(code) => cost_of_words(&**code, count),
            AnyCode::Linear(code) => LinearCode(code.clone()).cost_of_words(count),
        }
    }

    pub(crate) fn cost_of_trial(&self) -> Cost {
        self.cost(1).unbounded()
    }

    fn symbols_in_word(&self) -> usize {
        match &self.code {
            AnyCode::OfFamily(code) => {
                let (rows, columns) = code.parameters().word_shape();
                rows * columns
            }
            AnyCode::Linear(code) => code.n(),
        }
    }
}

#[pymethods]
impl Experiment {
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        noise: NamedNoise,
        decoder: &str,
        seed: u64,
        algorithm: &str,
    ) -> PyResult<Self> {
        let (noise, decoder, algorithm) =
            (read_noise(noise)?, decoder.parse().raise()?, algorithm.parse().raise()?);
        let shared = code.0.clone();
        let build = move || sim::Experiment::on(shared, noise, decoder, seed).raise();
        let experiment = run(py, code.cost_of_building(), build)?;
        Ok(Self {
            trials: Arc::new(experiment.algorithm(algorithm)),
            code: AnyCode::OfFamily(code.0.clone()),
        })
    }

    /// For a decoder in Python, which is given the words of `draw`.
    #[staticmethod]
    fn for_words(
        py: Python<'_>,
        code: EitherCode<'_>,
        noise: NamedNoise,
        decoder: &str,
        seed: u64,
    ) -> PyResult<Self> {
        let (noise, decoder) = (read_noise(noise)?, decoder.parse().raise()?);
        let (code, cost) = match code {
            EitherCode::OfFamily(code) => (AnyCode::OfFamily(code.0.clone()), code.cost_of_building()),
            // Its description has the generator matrix in decimal.
            EitherCode::Linear(code) => {
                let cost = Cost::over(code.0.field()).elements(&[8, code.0.k(), code.0.n()]).unbounded();
                (AnyCode::Linear(code.0.clone()), cost)
            }
        };
        let shared = code.clone();
        let build = move || sim::Experiment::for_words(shared, noise, decoder, seed).raise();
        Ok(Self { trials: Arc::new(run(py, cost.on_one_thread(), build)?), code })
    }

    fn code(&self) -> &str {
        &self.trials.task().code
    }

    fn decoder(&self) -> String {
        self.trials.task().decoder.to_string()
    }

    fn reduced_radius(&self) -> Option<usize> {
        self.trials.reduced_radius()
    }

    /// The trials and failures to stop at, in a run with no bound of its own. None if it cannot fail.
    fn bounds(&self, failures: Option<u64>) -> Option<(Option<u64>, Option<u64>)> {
        let mut goal = Goal::default();
        goal.failures = failures;
        goal.bounded_for(&self.trials).map(|goal| (goal.trials, goal.failures))
    }

    /// On one thread, since an executor runs one of these for each of its own.
    fn count(&self, py: Python<'_>, start: u64, end: u64, most_lost: u64) -> PyResult<CountsTuple> {
        let trials = self.trials.clone();
        run(py, self.cost_of_trial().on_one_thread(), move || {
            trials.count(start..end, most_lost).map(write_counts).raise()
        })
    }

    /// The message and the received word of each trial from `first` on: one at least, and `most` at most.
    fn draw<'py>(&self, py: Python<'py>, first: u64, most: usize) -> PyResult<List<'py>> {
        let count = (DRAWN_SYMBOLS / self.symbols_in_word()).min(DRAWN_TRIALS).min(most).max(1);
        let trials = self.trials.clone();
        let draw = move || trials.draw((first..=u64::MAX).take(count)).raise();
        let drawn = run(py, self.cost(count).on_one_thread(), draw)?;
        write_list(py, 0, drawn.into_iter(), |(message, word)| {
            Ok((write_rows(py, &message)?, write_word(py, word)?))
        })
    }

    /// Refuses rows that are no message of the code.
    fn check_message(&self, message: &Object<'_>) -> PyResult<()> {
        let (field, expected) = match &self.code {
            AnyCode::OfFamily(code) => (code.field(), code.parameters().k().to_vec()),
            AnyCode::Linear(code) => (code.field(), vec![code.k()]),
        };
        let found: Vec<_> = read_rows(field, message)?.iter().map(|row| row.len()).collect();
        let cause = match found.iter().zip(&expected).find(|(found, expected)| found != expected) {
            _ if found.len() != expected.len() => {
                format!("expected {} row(s), found {}", expected.len(), found.len())
            }
            Some((found, expected)) => format!("expected {expected} symbol(s) in a row, found {found}"),
            None => return Ok(()),
        };
        Err(PyValueError::new_err(cause))
    }
}

/// What results call a user's decoder of this name. One that is written so already is kept.
#[pyfunction]
pub(crate) fn own_decoder(name: &str) -> PyResult<String> {
    Ok(match name.parse() {
        Ok(Decoder::Own(_)) => name.to_owned(),
        _ => Decoder::Own(DecoderName::new(name).raise()?).to_string(),
    })
}
