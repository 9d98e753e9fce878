use std::{ops::Range, time::Duration};

use crate::{Error, Experiment, codes::Guarantee};

/// Enough failures to know a rate to about a fifth.
const DEFAULT_FAILURES: u64 = 100;

/// Where a run with no bound of its own stops, if it may well never fail: within the list radius, or for a user's
/// decoder below half the distance.
const TRIALS_IF_FAILURE_IS_UNLIKELY: u64 = 10_000;

/// When a [`Run`](crate::Run) stops: at whichever of these comes first. With none of the three set, it stops at 100
/// failures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Goal {
    /// After trials 0 to this number less one.
    pub trials: Option<u64>,
    /// With the trial that makes this many [lost](crate::Counts::lost) ones.
    pub failures: Option<u64>,
    /// After this long.
    pub time: Option<Duration>,
    /// (i, n): run only part i of n of the trials. Parts n and 0 are the same, so they can be counted from either.
    pub shard: Option<(u64, u64)>,
}

impl Goal {
    /// The failures at which to stop, if any. A time limit alone keeps the default.
    pub fn most_lost(&self) -> Option<u64> {
        self.failures.or(self.trials.is_none().then_some(DEFAULT_FAILURES))
    }

    /// This goal, kept from waiting for failures that may never come. None if there is nothing to wait for.
    #[doc(hidden)]
    pub fn bounded_for(&self, experiment: &Experiment) -> Option<Self> {
        if self.trials.is_some() || self.time.is_some() {
            return Some(self.clone());
        }
        match experiment.guarantee() {
            Guarantee::Certain => None,
            Guarantee::AmongCandidates | Guarantee::Attainable => Some(Self {
                trials: Some(TRIALS_IF_FAILURE_IS_UNLIKELY),
                failures: self.most_lost(),
                ..self.clone()
            }),
            Guarantee::Open => Some(self.clone()),
        }
    }

    /// The indices of the trials that may be run.
    ///
    /// # Errors
    /// If a shard is out of range, has no number of trials, or has a number of failures.
    pub fn range(&self) -> Result<Range<u64>, Error> {
        let Some((index, count)) = self.shard else { return Ok(0..self.trials.unwrap_or(u64::MAX)) };
        if count == 0 || index > count {
            return Err(Error::Request("a shard i/n needs n ≥ 1 and i from 0 to n"));
        }
        let (Some(trials), None) = (self.trials, self.failures) else {
            return Err(Error::Request(
                "shards cannot see each other's failures, so they need a number of trials and no number of failures",
            ));
        };
        let edge = |part: u64| (u128::from(trials) * u128::from(part) / u128::from(count)) as u64;
        let part = if index == 0 { count } else { index };
        Ok(edge(part - 1)..edge(part))
    }
}
