//! The command `simulate`.

use std::time::{Duration, Instant};

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};
use skewkit_sim::{
    Counts, Decoder, Experiment, Goal, ResultFile, Run,
    codes::{Code, Noise},
};

use crate::{
    arguments::Simulate,
    failure::{Failure, Outcome, note, remark},
    output::print,
    results::Table,
    signals::Signals,
    values::{Replay, SWEEP_LIMIT},
};

/// One experiment for each combination of the sweeps, all checked before any runs.
pub(crate) fn experiments<const W: usize>(
    code: &Code<W>,
    options: &Simulate,
) -> Result<Vec<Experiment>, Failure> {
    let mut noises = vec![[0; 6]];
    for (kind, sweeps) in
        options.noise.kinds().into_iter().enumerate().filter(|(_, sweeps)| !sweeps.is_empty())
    {
        let values: Vec<_> = sweeps.iter().flat_map(|sweep| &sweep.0).collect();
        if noises.len() * values.len() > SWEEP_LIMIT {
            return Err(Failure::Refused(format!(
                "the sweeps give more combinations than the limit of {SWEEP_LIMIT}"
            )));
        }
        let with = |noise: [usize; 6], value: usize| {
            std::array::from_fn(|i| if i == kind { value } else { noise[i] })
        };
        noises = noises
            .into_iter()
            .flat_map(|noise| values.iter().map(move |&&value| with(noise, value)))
            .collect();
    }
    let decoder = if options.listing.list { Decoder::List(options.listing.radius) } else { Decoder::Unique };
    let experiment = |noise| {
        Ok(Experiment::new(code, Noise::from_counts(noise), decoder, options.seed)?
            .algorithm(options.method.algorithm))
    };
    noises.into_iter().map(experiment).collect()
}

pub(crate) fn simulate(
    experiments: Vec<Experiment>,
    options: &Simulate,
    json: bool,
) -> Result<Outcome, Failure> {
    let mut goal = Goal::default();
    (goal.trials, goal.failures, goal.time, goal.shard) =
        (options.trials, options.failures, options.time, options.shard);
    goal.range()?;
    if let Some(replay) = options.replay {
        return experiments
            .iter()
            .try_for_each(|experiment| print_words(experiment, replay, &goal))
            .map(|()| Outcome::Done);
    }
    let signals = Signals::catch()?;
    let file = options.output.as_ref().map(ResultFile::new);
    let mut table = Table::new(experiments.iter().map(|experiment| experiment.task().noise), json);
    for experiment in &experiments {
        let task = experiment.task();
        if goal.trials.is_none() && goal.time.is_none() && experiment.never_fails() {
            remark(&format!(
                "note: {} is always decoded, so it is skipped; give --trials or --time to run it",
                table.name(task.noise)
            ));
            continue;
        }
        let mut run =
            signals.with_nothing_to_save(|| Run::new(task, &goal, file.as_ref(), &options.label))?;
        file.iter().flat_map(ResultFile::take_notes).for_each(note);
        let (progress, mut outcome) = (Progress::new(&goal, run.counts(), table.name(task.noise))?, Ok(()));
        while outcome.is_ok() && !run.is_done() && !signals.ask_to_stop() {
            outcome = run.advance(experiment);
            progress.show(run.counts());
        }
        progress.bar.finish_and_clear();
        // Even if they cannot be stored, the counts are shown.
        let outcome = outcome.and_then(|()| run.save());
        file.iter().flat_map(ResultFile::take_notes).for_each(note);
        let printed = if outcome.is_ok() || run.counts().trials > 0 {
            table.print(task.decoder, task.noise, run.counts(), "")
        } else {
            Ok(())
        };
        outcome.map_err(Failure::from).and(printed)?;
        if signals.ask_to_stop() {
            remark(if file.is_some() { "interrupted; the same command resumes" } else { "interrupted" });
            return Ok(Outcome::Interrupted);
        }
    }
    Ok(Outcome::Done)
}

fn print_words(experiment: &Experiment, replay: Replay, goal: &Goal) -> Result<(), Failure> {
    let print_word = |&trial: &u64| print(&(experiment.replay(trial)? + "\n"));
    if let Replay::Trial(trial) = replay {
        return print_word(&trial);
    }
    if goal.trials.is_none() && experiment.never_fails() {
        return Ok(());
    }
    let (mut run, mut size) = (Run::new(experiment.task(), goal, None, "")?, 16);
    while let Some(trials) = run.assign(size) {
        // Counts list only so many failed trials, so a batch ends there and the rest is assigned again.
        let counts = experiment.count(trials.clone(), run.failures_left().min(Counts::KEPT as u64))?;
        counts.failed_trials.iter().try_for_each(print_word)?;
        run.record(trials.start..trials.start + counts.trials, &counts)?;
        run.unassign();
        size = (2 * counts.trials).min(1 << 16);
    }
    Ok(())
}

/// A bar on standard error, if that is a terminal.
struct Progress<'a> {
    bar: ProgressBar,
    goal: &'a Goal,
    trials: u64,
    start: Instant,
    resumed: u64,
}

impl<'a> Progress<'a> {
    const STEPS: u64 = 1000;

    fn new(goal: &'a Goal, resumed: &Counts, name: String) -> Result<Self, Failure> {
        let style = ProgressStyle::with_template("{prefix} {bar:20} {wide_msg}")?;
        let (bar, range) = (ProgressBar::new(Self::STEPS).with_style(style).with_prefix(name), goal.range()?);
        Ok(Self {
            bar,
            goal,
            trials: range.end - range.start,
            start: Instant::now(),
            resumed: resumed.trials,
        })
    }

    fn show(&self, counts: &Counts) {
        let elapsed = self.start.elapsed().as_secs_f64();
        let speed = (counts.trials - self.resumed) as f64 / elapsed;
        let by_failures = self.goal.most_lost().map_or(f64::INFINITY, |most| most as f64 / counts.rate());
        let by_trials = (by_failures.min(self.trials as f64) - counts.trials as f64) / speed;
        let left =
            by_trials.min(self.goal.time.map_or(f64::INFINITY, |time| time.as_secs_f64() - elapsed)).max(0.0);
        self.bar.set_position(
            (Self::STEPS as f64 * counts.trials as f64 / (counts.trials as f64 + left * speed)) as u64,
        );
        let left = if left < 1e9 {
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
