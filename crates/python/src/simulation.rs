use std::{
    collections::BTreeMap,
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use pyo3::{prelude::*, types::PyString};
use skewkit_sim::{self as sim, Counts, Goal, Merged, Plot};

use crate::{
    code::Code,
    convert::write_text,
    exception::Raise,
    guard::{Cost, run},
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
pub(crate) struct Experiment {
    trials: Arc<sim::Experiment>,
    cost_of_trial: Cost,
}

/// Whatever touches a file may wait for its lock.
const COST_OF_FILE: Cost = Cost::UNBOUNDED.on_one_thread();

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
            cost_of_trial: code.cost(1).unbounded(),
        })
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
    fn count(&self, py: Python<'_>, start: u64, end: u64, most_lost: u64) -> PyResult<Tally> {
        let trials = self.trials.clone();
        run(py, self.cost_of_trial.on_one_thread(), move || {
            trials.count(start..end, most_lost).map(tally).raise()
        })
    }

    fn replay<'py>(&self, py: Python<'py>, trial: u64) -> PyResult<Bound<'py, PyString>> {
        let trials = self.trials.clone();
        write_text(py, &run(py, self.cost_of_trial, move || trials.replay(trial).raise())?)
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
        let (shared, trials) = (self.0.clone(), experiment.trials.clone());
        run(py, experiment.cost_of_trial, move || sim::Run::advance_shared(&shared, &trials).raise())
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

/// The points, and the remarks on the files.
#[pyfunction]
pub(crate) fn merge(
    py: Python<'_>,
    files: Vec<PathBuf>,
    output: Option<PathBuf>,
) -> PyResult<(Vec<PointOut>, Vec<String>)> {
    let point = |sim::Point { code, decoder, label, noise, counts, seeds, .. }| {
        (code, decoder.to_string(), label, write_noise(noise), tally(counts), seeds)
    };
    run(py, COST_OF_FILE, move || {
        let merged = Merged::from_files(&files, output.as_deref()).raise()?;
        Ok((merged.points().into_iter().map(point).collect(), merged.remarks()))
    })
}

/// The figure, the table, and the remarks on the files.
#[pyfunction]
pub(crate) fn plot(py: Python<'_>, files: Vec<PathBuf>) -> PyResult<(String, String, Vec<String>)> {
    run(py, COST_OF_FILE, move || {
        let merged = Merged::from_files(&files, None).raise()?;
        let plot = Plot::new(&merged.points()).raise()?;
        Ok((plot.to_svg(), plot.to_table(), merged.remarks()))
    })
}
