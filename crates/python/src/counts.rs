//! The counts of trials, as the package holds them.

use std::collections::BTreeMap;

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::{
    Counts,
    codes::dynamic::{Trial, Verdict},
};

/// The fields of [`Counts`], as a tuple that Python can pickle.
pub(crate) type CountsTuple = (u64, u64, u64, u64, BTreeMap<u64, u64>, Vec<u64>, Option<u64>);

pub(crate) fn write_counts(counts: Counts) -> CountsTuple {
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

pub(crate) fn read_counts(counts: CountsTuple) -> Counts {
    let mut c = Counts::default();
    (
        c.trials,
        c.failures,
        c.miscorrections,
        c.too_many,
        c.list_sizes,
        c.failed_trials,
        c.last_failed_trial,
    ) = counts;
    c
}

/// The counts of consecutive trials, each with its verdict and the size of any list.
#[pyfunction]
pub(crate) fn count_outcomes(first: u64, outcomes: Vec<(String, Option<usize>)>) -> PyResult<CountsTuple> {
    let mut counts = Counts::default();
    for (index, (verdict, list_size)) in (first..).zip(outcomes) {
        let verdict = match verdict.as_str() {
            "right" => Verdict::Right,
            "wrong" => Verdict::Wrong,
            "empty" => Verdict::Empty,
            "too many" => Verdict::TooMany,
            _ => return Err(PyValueError::new_err(format!("{verdict} is no verdict"))),
        };
        counts.record(index, Trial { verdict, list_size });
    }
    Ok(write_counts(counts))
}
