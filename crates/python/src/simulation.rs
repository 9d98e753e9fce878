//! Runs and their result files.

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use pyo3::prelude::*;
use skewkit_sim::{self as sim, Goal, Merged};

use crate::{
    counts::{CountsTuple, read_counts, write_counts},
    exception::Raise,
    experiment::Experiment,
    guard::{Cost, run},
    words::{NamedNoise, write_noise},
};

/// Whatever touches a file may wait for its lock.
const COST_OF_FILE: Cost = Cost::UNBOUNDED.on_one_thread();

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct ResultFile(sim::ResultFile);

#[pymethods]
impl ResultFile {
    #[new]
    fn new(path: PathBuf) -> Self {
        Self(sim::ResultFile::new(path))
    }

    fn take_notes(&self) -> Vec<String> {
        self.0.take_notes().iter().map(ToString::to_string).collect()
    }

    fn holds_results(&self, py: Python<'_>) -> PyResult<bool> {
        let file = self.0.clone();
        run(py, COST_OF_FILE, move || Ok(file.holds_results()))
    }
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Run(Arc<Mutex<sim::Run>>);

/// Trials, failures, seconds and shard.
type Stops = (Option<u64>, Option<u64>, Option<f64>, Option<(u64, u64)>);

fn locked(run: &Mutex<sim::Run>) -> MutexGuard<'_, sim::Run> {
    run.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Run {
    fn with_file<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut sim::Run) -> Result<T, sim::Error> + Send + 'static,
    ) -> PyResult<T> {
        let shared = self.0.clone();
        run(py, COST_OF_FILE, move || work(&mut locked(&shared)).raise())
    }
}

#[pymethods]
impl Run {
    #[new]
    fn new(
        py: Python<'_>,
        experiment: &Experiment,
        stops: Stops,
        output: Option<&ResultFile>,
        label: String,
    ) -> PyResult<Self> {
        let (trials, failures, seconds, shard) = stops;
        let mut goal = Goal::default();
        goal.trials = trials;
        goal.failures = failures;
        goal.time = seconds.map(Duration::try_from_secs_f64).transpose().raise()?;
        goal.shard = shard;
        let (task, file) = (experiment.trials.task().clone(), output.map(|file| file.0.clone()));
        // On all threads, since the first batch has a trial for each.
        let started =
            run(py, Cost::UNBOUNDED, move || sim::Run::new(&task, &goal, file.as_ref(), &label).raise())?;
        Ok(Self(Arc::new(Mutex::new(started))))
    }

    fn counts(&self) -> CountsTuple {
        write_counts(locked(&self.0).counts().clone())
    }

    fn is_done(&self) -> bool {
        locked(&self.0).is_done()
    }

    fn failures_left(&self) -> u64 {
        locked(&self.0).failures_left()
    }

    fn advance(&self, py: Python<'_>, experiment: &Experiment) -> PyResult<()> {
        let (shared, trials) = (self.0.clone(), experiment.trials.clone());
        run(py, experiment.cost_of_trial(), move || sim::Run::advance_shared(&shared, &trials).raise())
    }

    fn assign(&self, size: u64) -> Option<(u64, u64)> {
        locked(&self.0).assign(size).map(|trials| (trials.start, trials.end))
    }

    fn record(&self, py: Python<'_>, trials: (u64, u64), counts: CountsTuple) -> PyResult<bool> {
        self.with_file(py, move |run| run.record(trials.0..trials.1, &read_counts(counts)))
    }

    fn save(&self, py: Python<'_>) -> PyResult<()> {
        self.with_file(py, sim::Run::save)
    }
}

#[pyfunction]
pub(crate) fn interval(events: u64, trials: u64, confidence: f64) -> (f64, f64) {
    sim::clopper_pearson(events, trials, confidence)
}

/// Code, decoder, label, noise, counts and seeds.
type PointOut = (String, String, String, NamedNoise, CountsTuple, Vec<u64>);

/// The points, and the remarks on the files.
#[pyfunction]
pub(crate) fn merge(
    py: Python<'_>,
    files: Vec<PathBuf>,
    output: Option<PathBuf>,
) -> PyResult<(Vec<PointOut>, Vec<String>)> {
    let point = |sim::Point { code, decoder, label, noise, counts, seeds, .. }| {
        (code, decoder.to_string(), label, write_noise(noise), write_counts(counts), seeds)
    };
    run(py, COST_OF_FILE, move || {
        let merged = Merged::from_files(&files, output.as_deref()).raise()?;
        Ok((merged.points().into_iter().map(point).collect(), merged.remarks()))
    })
}
