//! How far long work has come.

use std::time::{Duration, Instant};

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};
use skewkit_sim::{Counts, Goal};

use crate::terminal::failure::Failure;

/// A bar for a pass over files, on standard error if that is a terminal.
pub(crate) fn byte_bar() -> Result<ProgressBar, Failure> {
    let style =
        ProgressStyle::with_template("{bar:20} {bytes} of {total_bytes}, {bytes_per_sec}, {eta} left")?;
    Ok(ProgressBar::no_length().with_style(style))
}

/// The same for a simulation.
pub(crate) struct Progress<'a> {
    bar: ProgressBar,
    goal: &'a Goal,
    trials: u64,
    start: Instant,
    resumed: u64,
}

impl<'a> Progress<'a> {
    const STEPS: u64 = 1000;
    /// In seconds: some decades.
    const LONGEST_FORECAST: f64 = 1e9;

    pub(crate) fn new(goal: &'a Goal, resumed: &Counts, name: String) -> Result<Self, Failure> {
        let style = ProgressStyle::with_template("{prefix} {bar:20} {wide_msg}")?;
        let bar = ProgressBar::new(Self::STEPS).with_style(style).with_prefix(name);
        let range = goal.range()?;
        Ok(Self {
            bar,
            goal,
            trials: range.end - range.start,
            start: Instant::now(),
            resumed: resumed.trials,
        })
    }

    pub(crate) fn finish(self) {
        self.bar.finish_and_clear();
    }

    pub(crate) fn show(&self, counts: &Counts) {
        let elapsed = self.start.elapsed().as_secs_f64();
        let speed = (counts.trials - self.resumed) as f64 / elapsed;
        let done = counts.trials as f64;
        let trials_until_failures =
            self.goal.most_lost().map_or(f64::INFINITY, |most| most as f64 / counts.rate());
        let seconds_of_trials = (trials_until_failures.min(self.trials as f64) - done) / speed;
        let seconds_allowed = self.goal.time.map_or(f64::INFINITY, |time| time.as_secs_f64() - elapsed);
        let left = seconds_of_trials.min(seconds_allowed).max(0.0);
        self.bar.set_position((Self::STEPS as f64 * done / (done + left * speed)) as u64);
        let left = if left < Self::LONGEST_FORECAST {
            format!(", {} left", HumanDuration(Duration::from_secs_f64(left)))
        } else {
            String::new()
        };
        self.bar.set_message(format!(
            "{} lost in {}, {}/s{left}",
            counts.lost(),
            HumanCount(counts.trials),
            HumanCount(speed as u64)
        ));
    }
}
