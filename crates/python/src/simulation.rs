use std::{collections::BTreeMap, path::PathBuf, time::Duration};

use pyo3::prelude::*;
use skewkit_sim::{self as sim, Counts, Decoder, Goal, Merged, Plot, ResultFile, codes::Noise};

use crate::{
    code::Code,
    runtime::{Raise, compute},
    widths::with,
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
    fn new(
        code: &Code,
        noise: [usize; 6],
        list: bool,
        radius: Option<usize>,
        seed: u64,
        algorithm: &str,
    ) -> PyResult<Self> {
        let decoder = if list { Decoder::List(radius) } else { Decoder::Unique };
        let experiment =
            with!(&code.0, |code| sim::Experiment::new(code, Noise::from_counts(noise), decoder, seed))
                .raise()?;
        Ok(Self(experiment.algorithm(algorithm.parse().raise()?)))
    }

    fn decoder(&self) -> String {
        self.0.task().decoder.to_string()
    }

    fn never_fails(&self) -> bool {
        self.0.never_fails()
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

#[pyclass(module = "skewkit._native")]
pub(crate) struct Run(sim::Run);

/// Trials, failures, seconds and shard.
type Stops = (Option<u64>, Option<u64>, Option<f64>, Option<(u64, u64)>);

#[pymethods]
impl Run {
    #[new]
    fn new(experiment: &Experiment, stops: Stops, output: Option<PathBuf>, label: &str) -> PyResult<Self> {
        let (mut goal, time) =
            (Goal::default(), stops.2.map(Duration::try_from_secs_f64).transpose().raise()?);
        (goal.trials, goal.failures, goal.time, goal.shard) = (stops.0, stops.1, time, stops.3);
        sim::Run::new(experiment.0.task(), &goal, output.map(ResultFile::new).as_ref(), label)
            .map(Self)
            .raise()
    }

    fn counts(&self) -> Tally {
        tally(self.0.counts().clone())
    }

    fn is_done(&self) -> bool {
        self.0.is_done()
    }

    fn failures_left(&self) -> u64 {
        self.0.failures_left()
    }

    fn advance(&mut self, py: Python<'_>, experiment: &Experiment) -> PyResult<()> {
        compute(py, || self.0.advance(&experiment.0)).raise()
    }

    fn assign(&mut self, size: u64) -> Option<(u64, u64)> {
        self.0.assign(size).map(|trials| (trials.start, trials.end))
    }

    fn record(&mut self, trials: (u64, u64), tally: Tally) -> PyResult<bool> {
        self.0.record(trials.0..trials.1, &counts(tally)).raise()
    }

    fn save(&mut self) -> PyResult<()> {
        self.0.save().raise()
    }
}

#[pyfunction]
pub(crate) fn interval(events: u64, trials: u64, confidence: f64) -> (f64, f64) {
    sim::clopper_pearson(events, trials, confidence)
}

/// Code, decoder, label, noise and counts.
type Point = (String, String, String, [usize; 6], Tally);

/// The points, and the number of trials left out.
#[pyfunction]
pub(crate) fn merge(files: Vec<PathBuf>, output: Option<PathBuf>) -> PyResult<(Vec<Point>, u64)> {
    let merged = Merged::from_files(&files, output.as_deref()).raise()?;
    let point = |point: sim::Point| {
        (point.code, point.decoder.to_string(), point.label, point.noise.counts(), tally(point.counts))
    };
    Ok((merged.points().into_iter().map(point).collect(), merged.left_out))
}

/// The figure and the table.
#[pyfunction]
pub(crate) fn plot(files: Vec<PathBuf>) -> PyResult<(String, String)> {
    let plot = Merged::from_files(&files, None).and_then(|merged| Plot::new(&merged.points())).raise()?;
    Ok((plot.to_svg(), plot.to_table()))
}
