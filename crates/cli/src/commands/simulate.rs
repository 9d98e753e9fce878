//! The command `simulate`.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    time::Duration,
};

use skewkit_format::Description;
use skewkit_sim::{Counts, Experiment, Goal, ResultFile, Run, Task, codes::Noise};

use crate::{
    arguments::{
        Simulate, Sweeps,
        values::{Replay, SWEEP_LIMIT, Sweep},
    },
    report::Table,
    terminal::{
        failure::{Failure, INTERRUPTED_STATUS, Outcome, REFUSED_STATUS, note, remark},
        memory,
        output::{Mode, print},
        progress::Progress,
        signals::Signals,
    },
};

/// The first and the largest number of trials in which `--replay` looks for failures at a time.
const FIRST_REPLAY_BATCH: u64 = 16;
const LARGEST_REPLAY_BATCH: u64 = 1 << 16;

/// How often the progress is shown, and signals are looked for.
const WATCH_INTERVAL: Duration = Duration::from_millis(40);

pub(crate) fn simulate(options: &Simulate, mode: Mode) -> Result<Outcome, Failure> {
    let code = Description::load(&options.code)?.dyn_code()?;
    let decoder = options.decoding.decoder();
    let experiment = |noise| -> Result<_, Failure> {
        Ok(Experiment::on(code.clone(), noise, decoder, options.seed)?.algorithm(options.method.algorithm))
    };
    let noises = combinations(&options.noise)?;
    // If the largest of each kind fit in a word together, then so do all the others.
    if let Some(&largest) = noises.iter().max() {
        experiment(largest)?;
    }
    let mut goal = Goal::default();
    goal.trials = options.trials;
    goal.failures = options.failures;
    goal.time = options.time;
    goal.shard = options.shard;
    goal.range()?;
    if let Some(replay) = options.replay {
        for noise in noises {
            print_words(&experiment(noise)?, replay, &goal)?;
        }
        return Ok(Outcome::Done);
    }
    let mut runner = Runner {
        signals: Signals::catch()?,
        file: options.output.as_ref().map(ResultFile::new),
        label: &options.label,
        table: Table::new(decoder.lists(), &noises, mode),
    };
    for noise in noises {
        let experiment = runner.signals.with_nothing_to_save(|| experiment(noise))?;
        runner.measure(&experiment, &goal)?;
    }
    Ok(Outcome::Done)
}

/// Every combination of the sweeps, with the last kind changing fastest.
fn combinations(sweeps: &Sweeps) -> Result<Vec<Noise>, Failure> {
    let weights = |sweeps: &[Sweep]| sweeps.iter().map(|sweep| sweep.0.clone().count() as u128).sum();
    let total = sweeps.0.iter().map(|(_, sweeps)| weights(sweeps)).fold(1, u128::saturating_mul);
    if total > SWEEP_LIMIT as u128 {
        let cause = format!("the sweeps give {total} combinations, past the limit of {SWEEP_LIMIT}");
        return Err(Failure::Refused(cause));
    }
    let mut noises = vec![Noise::default()];
    for (kind, sweeps) in &sweeps.0 {
        let counts: Vec<_> = sweeps.iter().flat_map(|sweep| sweep.0.clone()).collect();
        for mut noise in std::mem::take(&mut noises) {
            for &count in &counts {
                noise[*kind] = count;
                noises.push(noise);
            }
        }
    }
    Ok(noises)
}

/// What the runs of one command share.
struct Runner<'a> {
    signals: Signals,
    file: Option<ResultFile>,
    label: &'a str,
    table: Table,
}

impl Runner<'_> {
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
        let run =
            self.signals.with_nothing_to_save(|| Run::new(task, goal, self.file.as_ref(), self.label))?;
        self.tell_notes();
        let progress = Progress::new(goal, run.counts(), self.table.name(task.noise))?;
        let run = &Mutex::new(run);
        memory::leave_time_to_save();
        let (end, ended) = mpsc::channel();
        std::thread::scope(|scope| {
            let watcher = scope.spawn(move || self.watch(task, run, progress, &ended));
            let mut outcome = Ok(());
            while outcome.is_ok() && !locked(run).is_done() {
                outcome = Run::advance_shared(run, experiment);
            }
            _ = end.send(outcome);
            drop(end);
            watcher.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    /// Saves and prints when the run ends, at a signal, or when the memory runs out. That does not wait for the trials
    /// under way: one of a long code can outlast the time that a scheduler allows.
    fn watch(
        &mut self,
        task: &Task,
        run: &Mutex<Run>,
        progress: Progress<'_>,
        ended: &Receiver<Result<(), skewkit_sim::Error>>,
    ) -> Result<u64, Failure> {
        let outcome = loop {
            match ended.recv_timeout(WATCH_INTERVAL) {
                Ok(outcome) => break outcome,
                Err(RecvTimeoutError::Timeout) if !self.signals.ask_to_stop() && !memory::has_run_out() => {
                    progress.show(locked(run).counts())
                }
                Err(_) => break Ok(()),
            }
        };
        progress.finish();
        let mut run = locked(run);
        let outcome = outcome.and_then(|()| run.save());
        self.tell_notes();
        if memory::has_run_out() {
            std::process::exit(
                outcome.map_or_else(|cause| Failure::from(cause).report(), |()| REFUSED_STATUS).into(),
            );
        }
        // Even if they cannot be stored, the counts are shown.
        let has_counts = outcome.is_ok() || run.counts().trials > 0;
        let printed =
            if has_counts { self.table.print(task.noise, run.counts(), &|object| object) } else { Ok(()) };
        if self.signals.ask_to_stop() {
            let status = match outcome {
                Err(cause) => Failure::from(cause).report(),
                Ok(()) => {
                    remark(if self.file.is_some() {
                        "interrupted; the same command resumes"
                    } else {
                        "interrupted"
                    });
                    INTERRUPTED_STATUS
                }
            };
            std::process::exit(status.into());
        }
        outcome?;
        printed.map(|()| run.counts().trials)
    }

    fn tell_notes(&self) {
        self.file.iter().flat_map(ResultFile::take_notes).for_each(note);
    }
}

fn locked(run: &Mutex<Run>) -> MutexGuard<'_, Run> {
    run.lock().unwrap_or_else(PoisonError::into_inner)
}

fn print_words(experiment: &Experiment, replay: Replay, goal: &Goal) -> Result<(), Failure> {
    let print_word = |&trial: &u64| print(&(experiment.replay(trial)? + "\n"));
    if let Replay::Trial(trial) = replay {
        return print_word(&trial);
    }
    let Some(goal) = goal.bounded_for(experiment) else { return Ok(()) };
    let mut run = Run::new(experiment.task(), &goal, None, "")?;
    let mut size = FIRST_REPLAY_BATCH;
    while let Some(trials) = run.assign(size) {
        // Counts list only so many failed trials, so a batch ends there and the rest is assigned again.
        let counts = experiment.count(trials.clone(), run.failures_left().min(Counts::KEPT as u64))?;
        counts.failed_trials.iter().try_for_each(print_word)?;
        run.record(trials.start..trials.start + counts.trials, &counts)?;
        run.unassign();
        size = (2 * counts.trials).min(LARGEST_REPLAY_BATCH);
    }
    Ok(())
}
