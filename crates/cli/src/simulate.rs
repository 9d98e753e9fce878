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

pub(crate) fn simulate<const W: usize>(
    code: &Code<W>,
    options: &Simulate,
    json: bool,
) -> Result<Outcome, Failure> {
    let decoder = if options.listing.list { Decoder::List(options.listing.radius) } else { Decoder::Unique };
    let experiment =
        |noise| Ok(Experiment::new(code, noise, decoder, options.seed)?.algorithm(options.method.algorithm));
    sweep(&experiment, options, json)
}

/// Experiments are made one at a time, since each holds a copy of the code.
fn sweep(
    experiment: &dyn Fn(Noise) -> Result<Experiment, Failure>,
    options: &Simulate,
    json: bool,
) -> Result<Outcome, Failure> {
    let noises = combinations(options)?;
    // If the largest of each kind fit in a word together, then so do all the others.
    noises.iter().max().map(|&largest| experiment(largest)).transpose()?;
    let mut goal = Goal::default();
    (goal.trials, goal.failures, goal.time, goal.shard) =
        (options.trials, options.failures, options.time, options.shard);
    goal.range()?;
    if let Some(replay) = options.replay {
        for noise in noises {
            print_words(&experiment(noise)?, replay, &goal)?;
        }
        return Ok(Outcome::Done);
    }
    let mut session = Session {
        signals: Signals::catch()?,
        file: options.output.as_ref().map(ResultFile::new),
        label: &options.label,
        table: Table::new(noises.iter().copied(), json),
    };
    for noise in noises {
        session.measure(&experiment(noise)?, &goal)?;
        if session.signals.ask_to_stop() {
            remark(if session.file.is_some() {
                "interrupted; the same command resumes"
            } else {
                "interrupted"
            });
            return Ok(Outcome::Interrupted);
        }
    }
    Ok(Outcome::Done)
}

/// Every combination of the sweeps, with the last kind changing fastest.
fn combinations(options: &Simulate) -> Result<Vec<Noise>, Failure> {
    let mut noises = vec![Noise::default()];
    for (kind, sweeps) in options.noise.kinds().into_iter().enumerate() {
        let values: Vec<_> = sweeps.iter().flat_map(|sweep| sweep.0.clone()).collect();
        if values.is_empty() {
            continue;
        }
        if noises.len() * values.len() > SWEEP_LIMIT {
            return Err(Failure::Refused(format!(
                "the sweeps give more combinations than the limit of {SWEEP_LIMIT}"
            )));
        }
        let with = |noise: Noise, value| {
            let mut counts = noise.counts();
            counts[kind] = value;
            Noise::from_counts(counts)
        };
        noises = noises
            .into_iter()
            .flat_map(|noise| values.iter().map(move |&value| with(noise, value)))
            .collect();
    }
    Ok(noises)
}

/// What the runs of one command share.
struct Session<'a> {
    signals: Signals,
    file: Option<ResultFile>,
    label: &'a str,
    table: Table,
}

impl Session<'_> {
    fn measure(&mut self, experiment: &Experiment, asked: &Goal) -> Result<(), Failure> {
        let name = self.table.name(experiment.task().noise);
        let Some(goal) = asked.bounded_for(experiment) else {
            note(format_args!(
                "{name} is always decoded, so it is skipped; give --trials or --time to run it"
            ));
            return Ok(());
        };
        if let Some(radius) = experiment.reduced_radius() {
            note(format_args!("{name}: the erasures leave room for radius {radius} only"));
        }
        let trials = self.run(experiment, &goal)?;
        if goal != *asked && goal.trials == Some(trials) {
            note(format_args!(
                "{name} can fail only by too many candidates, so it stopped at {trials} trials; \
                 give --trials or --time to run more"
            ));
        }
        Ok(())
    }

    /// Runs, saves and prints. Returns the number of trials.
    fn run(&mut self, experiment: &Experiment, goal: &Goal) -> Result<u64, Failure> {
        let task = experiment.task();
        let mut run =
            self.signals.with_nothing_to_save(|| Run::new(task, goal, self.file.as_ref(), self.label))?;
        self.tell_notes();
        let progress = Progress::new(goal, run.counts(), self.table.name(task.noise))?;
        let mut outcome = Ok(());
        while outcome.is_ok() && !run.is_done() && !self.signals.ask_to_stop() {
            outcome = run.advance(experiment);
            progress.show(run.counts());
        }
        progress.bar.finish_and_clear();
        let outcome = outcome.and_then(|()| run.save());
        self.tell_notes();
        // Even if they cannot be stored, the counts are shown.
        let has_counts = outcome.is_ok() || run.counts().trials > 0;
        let printed =
            if has_counts { self.table.print(task.decoder, task.noise, run.counts(), "") } else { Ok(()) };
        outcome?;
        printed.map(|()| run.counts().trials)
    }

    fn tell_notes(&self) {
        self.file.iter().flat_map(ResultFile::take_notes).for_each(note);
    }
}

fn print_words(experiment: &Experiment, replay: Replay, goal: &Goal) -> Result<(), Failure> {
    let print_word = |&trial: &u64| print(&(experiment.replay(trial)? + "\n"));
    if let Replay::Trial(trial) = replay {
        return print_word(&trial);
    }
    let Some(goal) = goal.bounded_for(experiment) else { return Ok(()) };
    let (mut run, mut size) = (Run::new(experiment.task(), &goal, None, "")?, 16);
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
