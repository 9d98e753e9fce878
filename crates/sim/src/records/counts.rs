use std::collections::BTreeMap;

use crate::{
    clopper_pearson,
    codes::dynamic::{Trial, Verdict},
};

/// What happened in some trials.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// The number of trials.
    pub trials: u64,
    /// Trials in which the decoder returned no message.
    pub failures: u64,
    /// Trials in which it returned only wrong ones.
    pub miscorrections: u64,
    /// Those failures of a list decoder in which there were too many candidates to search.
    pub too_many: u64,
    /// For a list decoder, the number of trials with each list size.
    pub list_sizes: BTreeMap<u64, u64>,
    /// The indices of the first [`Counts::KEPT`] trials that failed or were miscorrected.
    pub failed_trials: Vec<u64>,
    /// The index of the last such trial.
    pub last_failed_trial: Option<u64>,
}

impl Counts {
    /// How many indices of failed trials are kept.
    pub const KEPT: usize = 100;

    /// Failures and miscorrections together: the trials that did not give back the message.
    pub fn lost(&self) -> u64 {
        self.failures.saturating_add(self.miscorrections)
    }

    /// The share of [lost](Counts::lost) trials; 0 if there are no trials.
    pub fn rate(&self) -> f64 {
        self.lost() as f64 / self.trials.max(1) as f64
    }

    /// The 95% Clopper–Pearson interval of the rate.
    pub fn interval(&self) -> (f64, f64) {
        clopper_pearson(self.lost(), self.trials, 0.95)
    }

    /// Adds one later trial.
    #[doc(hidden)]
    pub fn record(&mut self, index: u64, Trial { verdict, list_size }: Trial) {
        self.trials += 1;
        if let Some(size) = list_size {
            *self.list_sizes.entry(size as u64).or_default() += 1;
        }
        match verdict {
            Verdict::Right => return,
            Verdict::Wrong => self.miscorrections += 1,
            Verdict::Empty => self.failures += 1,
            Verdict::TooMany => {
                self.failures += 1;
                self.too_many += 1;
            }
        }
        if self.failed_trials.len() < Self::KEPT {
            self.failed_trials.push(index);
        }
        self.last_failed_trial = Some(index);
    }

    /// Adds the counts of later trials.
    pub fn add(&mut self, later: &Self) {
        self.trials = self.trials.saturating_add(later.trials);
        self.failures = self.failures.saturating_add(later.failures);
        self.miscorrections = self.miscorrections.saturating_add(later.miscorrections);
        self.too_many = self.too_many.saturating_add(later.too_many);
        for (&size, &count) in &later.list_sizes {
            let total = self.list_sizes.entry(size).or_default();
            *total = total.saturating_add(count);
        }
        let capacity = Self::KEPT.saturating_sub(self.failed_trials.len());
        self.failed_trials.extend(later.failed_trials.iter().take(capacity));
        self.last_failed_trial = later.last_failed_trial.or(self.last_failed_trial);
    }
}
