use std::{
    collections::BTreeMap,
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use pyo3::prelude::*;
use skewkit_sim::{self as sim, Counts, Goal, Merged, Plot};

use crate::{
    code::Code,
    runtime::{Raise, compute, interruptible},
    words::{NamedNoise, read_noise, write_noise},
};

/// The fields of [`Counts`], as a tuple that Python can pickle.
type Tally = (u64, u64, u64, u64, BTreeMap<u64, u64>, Vec<u64>, Option<u64>);

fn tally(counts: Counts) -> Tally {
    let Counts {
        trials,
        failures,
        miscorrections,
        too_many,
        list_sizes,
        failed_trials,
        last_failed_trial,
        ..
    } = counts;
    (trials, failures, miscorrections, too_many, list_sizes, failed_trials, last_failed_trial)
}

fn counts(tally: Tally) -> Counts {
    let mut c = Counts::default();
    (
        c.trials,
        c.failures,
        c.miscorrections,
        c.too_many,
        c.list_sizes,
        c.failed_trials,
        c.last_failed_trial,
    ) = tally;
    c
}

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Experiment(sim::Experiment);

#[pymethods]
impl Experiment {
    #[new]
    fn new(code: &Code, noise: NamedNoise, decoder: &str, seed: u64, algorithm: &str) -> PyResult<Self> {
        let experiment =
            sim::Experiment::on(code.0.clone(), read_noise(noise)?, decoder.parse().raise()?, seed)
                .raise()?;
        Ok(Self(experiment.algorithm(algorithm.parse().raise()?)))
    }

    fn decoder(&self) -> String {
        self.0.task().decoder.to_string()
    }

    fn reduced_radius(&self) -> Option<usize> {
        self.0.reduced_radius()
    }

    /// The trials and failures to stop at, in a run with no bound of its own. None if it cannot fail.
    fn bounds(&self, failures: Option<u64>) -> Option<(Option<u64>, Option<u64>)> {
        let mut goal = Goal::default();
        goal.failures = failures;
        goal.bounded_for(&self.0).map(|goal| (goal.trials, goal.failures))
    }

    /// On one thread, since an executor runs one of these for each of its own.
    fn count(&self, py: Python<'_>, start: u64, end: u64, most_lost: u64) -> PyResult<Tally> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().raise()?;
        py.detach(|| pool.install(|| self.0.count(start..end, most_lost))).map(tally).raise()
    }

    fn replay(&self, py: Python<'_>, trial: u64) -> PyResult<String> {
        compute(py, || self.0.replay(trial)).raise()
    }
}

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
        interruptible(py, move |_| file.holds_results())
    }
}

/// Whatever touches the file may wait for its lock, and so runs on another thread while this one watches for Ctrl-C.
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
        let run = self.0.clone();
        interruptible(py, move |_| work(&mut locked(&run)))?.raise()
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
        let (task, file) = (experiment.0.task().clone(), output.map(|file| file.0.clone()));
        let run = interruptible(py, move |_| sim::Run::new(&task, &goal, file.as_ref(), &label))?.raise()?;
        Ok(Self(Arc::new(Mutex::new(run))))
    }

    fn counts(&self) -> Tally {
        tally(locked(&self.0).counts().clone())
    }

    fn is_done(&self) -> bool {
        locked(&self.0).is_done()
    }

    fn failures_left(&self) -> u64 {
        locked(&self.0).failures_left()
    }

    fn advance(&self, py: Python<'_>, experiment: &Experiment) -> PyResult<()> {
        let (run, experiment) = (self.0.clone(), experiment.0.clone());
        interruptible(py, move |_| sim::Run::advance_shared(&run, &experiment))?.raise()
    }

    fn assign(&self, size: u64) -> Option<(u64, u64)> {
        locked(&self.0).assign(size).map(|trials| (trials.start, trials.end))
    }

    fn record(&self, py: Python<'_>, trials: (u64, u64), tally: Tally) -> PyResult<bool> {
        self.with_file(py, move |run| run.record(trials.0..trials.1, &counts(tally)))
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
type PointOut = (String, String, String, NamedNoise, Tally, Vec<u64>);

fn merged(py: Python<'_>, files: Vec<PathBuf>, output: Option<PathBuf>) -> PyResult<Merged> {
    interruptible(py, move |_| Merged::from_files(&files, output.as_deref()))?.raise()
}

/// The points, and the remarks on the files.
#[pyfunction]
pub(crate) fn merge(
    py: Python<'_>,
    files: Vec<PathBuf>,
    output: Option<PathBuf>,
) -> PyResult<(Vec<PointOut>, Vec<String>)> {
    let merged = merged(py, files, output)?;
    let point = |sim::Point { code, decoder, label, noise, counts, seeds, .. }| {
        (code, decoder.to_string(), label, write_noise(noise), tally(counts), seeds)
    };
    Ok((merged.points().into_iter().map(point).collect(), merged.remarks()))
}

/// The figure, the table, and the remarks on the files.
#[pyfunction]
pub(crate) fn plot(py: Python<'_>, files: Vec<PathBuf>) -> PyResult<(String, String, Vec<String>)> {
    let merged = merged(py, files, None)?;
    let plot = Plot::new(&merged.points()).raise()?;
    Ok((plot.to_svg(), plot.to_table(), merged.remarks()))
}
