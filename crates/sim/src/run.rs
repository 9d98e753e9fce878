use std::{
    collections::VecDeque,
    ops::Range,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use crate::{Counts, Error, Experiment, Merged, ResultFile, Row, Task, codes::Outlook, store::check_label};

/// How long a batch of trials should take: short enough to stop at once, long enough to keep the threads busy.
const BATCH_TIME: Duration = Duration::from_millis(40);

/// A row is written after the first of these times, and then at doubling intervals up to the second.
const SAVE_TIMES: [Duration; 2] = [Duration::from_millis(200), Duration::from_secs(30)];

/// Where a run with no bound of its own stops, if it can fail only by lists that are too many to search.
const TRIALS_WITHIN_LIST_RADIUS: u64 = 10_000;

/// When a [`Run`] stops: at whichever of these comes first. With none of the three set, it stops at 100 failures.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Goal {
    /// After trials 0 to this number less one.
    pub trials: Option<u64>,
    /// With the trial that makes this many [lost](Counts::lost) ones.
    pub failures: Option<u64>,
    /// After this long.
    pub time: Option<Duration>,
    /// (i, n): run only part i of n of the trials. Parts n and 0 are the same, so they can be counted from either.
    pub shard: Option<(u64, u64)>,
}

impl Goal {
    /// The failures at which to stop, if any. A time limit alone keeps the default.
    pub fn most_lost(&self) -> Option<u64> {
        self.failures.or(self.trials.is_none().then_some(100))
    }

    /// This goal, kept from waiting for failures that may never come. None if there is nothing to wait for.
    #[doc(hidden)]
    pub fn bounded_for(&self, experiment: &Experiment) -> Option<Self> {
        if self.trials.is_some() || self.time.is_some() {
            return Some(self.clone());
        }
        match experiment.outlook() {
            Outlook::Certain => None,
            Outlook::AmongCandidates => Some(Self {
                trials: Some(TRIALS_WITHIN_LIST_RADIUS),
                failures: self.most_lost(),
                ..self.clone()
            }),
            Outlook::Open => Some(self.clone()),
        }
    }

    /// The indices of the trials that may be run.
    ///
    /// # Errors
    /// If a shard is out of range, has no number of trials, or has a number of failures.
    pub fn range(&self) -> Result<Range<u64>, Error> {
        let Some((index, count)) = self.shard else { return Ok(0..self.trials.unwrap_or(u64::MAX)) };
        match self.trials {
            _ if count == 0 || index > count => {
                Err(Error::Request("a shard i/n needs n ≥ 1 and i from 0 to n"))
            }
            Some(trials) if self.failures.is_none() => {
                let edge = |part: u64| (u128::from(trials) * u128::from(part) / u128::from(count)) as u64;
                let part = index.checked_sub(1).unwrap_or(count - 1);
                Ok(edge(part)..edge(part + 1))
            }
            _ => Err(Error::Request(
                "shards cannot see each other's failures, so they need a number of trials and no number of failures",
            )),
        }
    }
}

/// One task on its way to a [`Goal`], resuming from a [`ResultFile`] and adding to it.
///
/// [`Run::advance`] does the trials here. To do them elsewhere, pass the ranges of [`Run::assign`] to
/// [`Experiment::count`], and their counts in the same order to [`Run::record`]. Either way the counts are those of
/// one unbroken run.
pub struct Run {
    total: Counts,
    most_lost: u64,
    deadline: Option<Instant>,
    /// What is left, in order.
    stretches: VecDeque<Stretch>,
    /// Trials below this index have been assigned.
    assigned: u64,
    batch: u64,
    file: Option<ResultFile>,
    /// New counts that are not in the file yet.
    unsaved: Row,
    next_save: (Instant, Duration),
}

struct Stretch {
    trials: Range<u64>,
    stored: Stored,
}

#[derive(PartialEq)]
enum Stored {
    No,
    As(Counts),
    /// They are part of a row that cannot be cut, so they are run again, but not stored again.
    InLargerRow,
}

impl Run {
    /// Starts or resumes. New rows carry the label.
    ///
    /// # Errors
    /// As [`Goal::range`], [`ResultFile::append`] and [`Merged::new`].
    pub fn new(task: &Task, goal: &Goal, file: Option<&ResultFile>, label: &str) -> Result<Self, Error> {
        check_label(label)?;
        let range = goal.range()?;
        let stored = Merged::new(file.map_or(Ok(Vec::new()), |file| file.rows_of(task))?)?;
        // Writing nothing shows at once whether the file can be written.
        file.map_or(Ok(()), |file| file.append(&[]))?;
        // The time starts after any wait for the file's lock.
        let now = Instant::now();
        let (mut stretches, mut from) = (VecDeque::new(), range.start);
        for row in stored.rows {
            let trials = row.first_trial.max(range.start)..row.trials().end.min(range.end);
            if !trials.is_empty() {
                stretches.push_back(Stretch { trials: from..trials.start, stored: Stored::No });
                from = trials.end;
                let stored =
                    if trials == row.trials() { Stored::As(row.counts) } else { Stored::InLargerRow };
                stretches.push_back(Stretch { trials, stored });
            }
        }
        stretches.push_back(Stretch { trials: from..range.end, stored: Stored::No });
        let mut run = Self {
            total: Counts::default(),
            most_lost: goal.most_lost().unwrap_or(u64::MAX),
            deadline: goal.time.and_then(|time| now.checked_add(time)),
            stretches,
            assigned: 0,
            batch: rayon::current_num_threads() as u64,
            file: file.cloned(),
            unsaved: Row {
                task: task.clone(),
                label: label.to_owned(),
                first_trial: 0,
                counts: Counts::default(),
            },
            next_save: (now + SAVE_TIMES[0], SAVE_TIMES[0]),
        };
        run.take_stored();
        Ok(run)
    }

    /// The counts so far, stored ones included.
    pub fn counts(&self) -> &Counts {
        &self.total
    }

    /// Whether the goal is reached.
    pub fn is_done(&self) -> bool {
        self.stretches.is_empty()
            || self.failures_left() == 0
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// How many more lost trials end the run: the `most_lost` for [`Experiment::count`].
    pub fn failures_left(&self) -> u64 {
        self.most_lost.saturating_sub(self.total.lost())
    }

    /// Runs some tens of milliseconds' worth of trials, or at least one per thread.
    ///
    /// # Errors
    /// As [`Experiment::count`] and [`Run::record`].
    pub fn advance(&mut self, experiment: &Experiment) -> Result<(), Error> {
        let Some(trials) = self.assign(self.batch) else { return Ok(()) };
        let start = Instant::now();
        let counts = experiment.count(trials.clone(), self.failures_left())?;
        self.record_batch(trials, &counts, start)
    }

    /// [`Run::advance`] with the run unlocked during the trials, so that another thread can save it at any moment.
    ///
    /// # Errors
    /// As [`Run::advance`].
    #[doc(hidden)]
    pub fn advance_shared(shared: &Mutex<Self>, experiment: &Experiment) -> Result<(), Error> {
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let mut run = lock();
        let (batch, most_lost) = (run.batch, run.failures_left());
        let Some(trials) = run.assign(batch) else { return Ok(()) };
        drop(run);
        let start = Instant::now();
        let counts = experiment.count(trials.clone(), most_lost)?;
        lock().record_batch(trials, &counts, start)
    }

    fn record_batch(&mut self, trials: Range<u64>, counts: &Counts, start: Instant) -> Result<(), Error> {
        if start.elapsed() < BATCH_TIME && counts.trials == self.batch {
            self.batch *= 2;
        }
        self.record(trials, counts).map(drop)
    }

    /// The next trials to run, at most `size` of them. None when the run is done, or must wait for assigned trials.
    pub fn assign(&mut self, size: u64) -> Option<Range<u64>> {
        let is_open = |stretch: &&Stretch| {
            !matches!(stretch.stored, Stored::As(_))
                && stretch.trials.end > self.assigned.max(stretch.trials.start)
        };
        let open = &self.stretches.iter().find(is_open).filter(|_| !self.is_done())?.trials;
        let start = open.start.max(self.assigned);
        self.assigned = open.end.min(start.saturating_add(size.max(1)));
        Some(start..self.assigned)
    }

    /// Voids all assignments that have not been recorded.
    pub fn unassign(&mut self) {
        self.assigned = 0;
    }

    /// Takes the counts of the oldest assigned trials, and writes a row when one is due.
    ///
    /// False means that the counts were not used, because they may run past the last failure that the goal wants or
    /// do not come next. All assignments are then void, and [`Run::assign`] hands the trials out again.
    ///
    /// # Errors
    /// As [`ResultFile::append`].
    pub fn record(&mut self, trials: Range<u64>, counts: &Counts) -> Result<bool, Error> {
        let (left, end) = (self.failures_left(), trials.start.saturating_add(counts.trials));
        let fits = ends_by(counts, end, left) && (end == trials.end || counts.lost() == left);
        let Some(next) = self
            .stretches
            .front_mut()
            .filter(|next| fits && next.trials.start == trials.start && end <= next.trials.end)
        else {
            self.unassign();
            return Ok(false);
        };
        next.trials.start = end;
        self.total.add(counts);
        if next.stored == Stored::No {
            self.unsaved.first_trial = trials.start - self.unsaved.counts.trials;
            self.unsaved.counts.add(counts);
        }
        if next.trials.is_empty() || self.is_done() || Instant::now() >= self.next_save.0 {
            self.save()?;
        }
        self.take_stored();
        Ok(true)
    }

    /// Writes the counts that are not in the file yet. Call it before giving up a run, and after a time limit.
    ///
    /// # Errors
    /// As [`ResultFile::append`].
    pub fn save(&mut self) -> Result<(), Error> {
        if let Some(file) = self.file.as_ref().filter(|_| self.unsaved.counts.trials > 0) {
            file.append(std::slice::from_ref(&self.unsaved))?;
        }
        let interval = SAVE_TIMES[1].min(2 * self.next_save.1);
        (self.unsaved.counts, self.next_save) = (Counts::default(), (Instant::now() + interval, interval));
        Ok(())
    }

    /// Counts the stored rows that come next.
    fn take_stored(&mut self) {
        while let (left @ 1.., Some(next)) = (self.failures_left(), self.stretches.front_mut()) {
            match &next.stored {
                Stored::As(counts) if ends_by(counts, next.trials.end, left) => self.total.add(counts),
                Stored::As(_) => {
                    next.stored = Stored::InLargerRow;
                    return self.unassign();
                }
                _ if next.trials.is_empty() => {}
                _ => return,
            }
            self.stretches.pop_front();
        }
    }
}

/// Whether counts that end before trial `end` stop no later than with their lost trial number `most_lost`.
fn ends_by(counts: &Counts, end: u64, most_lost: u64) -> bool {
    counts.lost() < most_lost || counts.lost() == most_lost && counts.last_failed_trial == end.checked_sub(1)
}
