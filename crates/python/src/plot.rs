use std::sync::Arc;

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::{self as sim, Counts, Point};

use crate::{
    exception::Raise,
    guard::{Cost, run},
    words::{NamedNoise, read_noise},
};

/// Code, decoder, label and noise; then trials, failures and miscorrections.
type PointIn = (String, String, String, NamedNoise, (u64, u64, u64));

/// Building the codes of a plot, and finding its intervals, may take any time.
const COST: Cost = Cost::UNBOUNDED.on_one_thread();

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Plot(Arc<sim::Plot>);

fn read_point((code, decoder, label, noise, numbers): PointIn) -> PyResult<Point> {
    let mut counts = Counts::default();
    (counts.trials, counts.failures, counts.miscorrections) = numbers;
    if counts.lost() > counts.trials {
        return Err(PyValueError::new_err("a point has more failures and miscorrections than trials"));
    }
    let mut point = Point::new(code, decoder.parse().raise()?, read_noise(noise)?, counts);
    point.label = label;
    Ok(point)
}

#[pymethods]
impl Plot {
    #[new]
    fn new(py: Python<'_>, points: Vec<PointIn>) -> PyResult<Self> {
        let points = points.into_iter().map(read_point).collect::<PyResult<Vec<_>>>()?;
        run(py, COST, move || Ok(Self(Arc::new(sim::Plot::new(&points).raise()?))))
    }

    fn weights(&self) -> Vec<usize> {
        self.0.weights()
    }

    /// The figure and the table.
    fn draw(
        &self,
        py: Python<'_>,
        estimate: bool,
        curves: Vec<(String, Vec<(f64, f64)>)>,
    ) -> PyResult<(String, String)> {
        let shared = self.0.clone();
        run(py, COST, move || {
            let mut plot = Arc::unwrap_or_clone(shared);
            if estimate {
                plot = plot.with_estimates().raise()?;
            }
            for (name, points) in curves {
                plot = plot.with_curve(&name, points).raise()?;
            }
            Ok((plot.to_svg(), plot.to_table()))
        })
    }
}
