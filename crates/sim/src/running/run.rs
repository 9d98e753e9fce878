use std::{
    collections::VecDeque,
    ops::Range,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use crate::{
    Counts, Error, Experiment, Goal, Merged, ResultFile, Row, Task, codes::poly::threads, store::check_label,
};

/// How long a batch of trials should take: short enough to stop at once, long enough to keep the threads busy.
const BATCH_TIME: Duration = Duration::from_millis(40);

/// Rows are written at intervals that double from the first of these to the second.
const FIRST_SAVE: Duration = Duration::from_millis(200);
const LONGEST_UNSAVED: Duration = Duration::from_secs(30);

/// One task on its way to a [`Goal`], resuming from a [`ResultFile`] and adding to it.
///
/// [`Run::advance`] does the trials here. To do them elsewhere, pass the ranges of [`Run::assign`] to
/// [`Experiment::count`], and their counts in the same order to [`Run::record`]. Either way the counts are those of
/// one unbroken run.
#[derive(Debug)]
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
    last_save: Instant,
    save_interval: Duration,
}

#[derive(Debug)]
struct Stretch {
    trials: Range<u64>,
    stored: Stored,
}

#[derive(Debug, PartialEq)]
enum Stored {
    No,
    As(Counts),
    /// They are part of a row that cannot be cut, so they are run again, but not stored again.
    InLargerRow,
}

impl Stretch {
    /// Cuts the range where the stored rows, which are in order and apart, start and end.
    fn all(range: Range<u64>, rows: Vec<Row>) -> VecDeque<Self> {
        let mut stretches = VecDeque::new();
        let mut from = range.start;
        for row in rows {
            let trials = row.first_trial.max(range.start)..row.trials().end.min(range.end);
            if trials.is_empty() {
                continue;
            }
            stretches.push_back(Self { trials: from..trials.start, stored: Stored::No });
            from = trials.end;
            let stored = if trials == row.trials() { Stored::As(row.counts) } else { Stored::InLargerRow };
            stretches.push_back(Self { trials, stored });
        }
        stretches.push_back(Self { trials: from..range.end, stored: Stored::No });
        stretches
    }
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
        let mut run = Self {
            total: Counts::default(),
            most_lost: goal.most_lost().unwrap_or(u64::MAX),
            deadline: goal.time.and_then(|time| now.checked_add(time)),
            stretches: Stretch::all(range, stored.rows),
            assigned: 0,
            batch: threads::available() as u64,
            file: file.cloned(),
            unsaved: Row {
                task: task.clone(),
                label: label.to_owned(),
                first_trial: 0,
                counts: Counts::default(),
            },
            last_save: now,
            save_interval: FIRST_SAVE,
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
    /// As [`Experiment::count`] and [`Run::record`]. At an [`Error::Decoder`], all trials before its own have been
    /// counted and saved.
    pub fn advance(&mut self, experiment: &Experiment) -> Result<(), Error> {
        let Some(trials) = self.assign(self.batch) else { return Ok(()) };
        let start = Instant::now();
        let counts = experiment.count(trials.clone(), self.failures_left());
        self.record_batch(trials, counts, start)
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
        let counts = experiment.count(trials.clone(), most_lost);
        lock().record_batch(trials, counts, start)
    }

    fn record_batch(
        &mut self,
        trials: Range<u64>,
        counts: Result<Counts, Error>,
        start: Instant,
    ) -> Result<(), Error> {
        if let Err(Error::Decoder { trial, finished, .. }) = &counts {
            self.unassign();
            self.record(trials.start..*trial, finished)?;
            self.save()?;
        }
        let counts = counts?;
        if start.elapsed() < BATCH_TIME && counts.trials == self.batch {
            self.batch *= 2;
        }
        self.record(trials, &counts).map(drop)
    }

    /// The next trials to run, at most `size` of them. None when the run is done, or must wait for assigned trials.
    pub fn assign(&mut self, size: u64) -> Option<Range<u64>> {
        if self.is_done() {
            return None;
        }
        let is_open = |stretch: &&Stretch| {
            !matches!(stretch.stored, Stored::As(_))
                && stretch.trials.end > self.assigned.max(stretch.trials.start)
        };
        let open = &self.stretches.iter().find(is_open)?.trials;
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
        let left = self.failures_left();
        let end = trials.start.saturating_add(counts.trials);
        let stop_where_they_should =
            ends_by(counts, end, left) && (end == trials.end || counts.lost() == left);
        let next = match self.stretches.front_mut() {
            Some(next)
                if stop_where_they_should && next.trials.start == trials.start && end <= next.trials.end =>
            {
                next
            }
            _ => {
                self.unassign();
                return Ok(false);
            }
        };
        next.trials.start = end;
        self.total.add(counts);
        if next.stored == Stored::No {
            self.unsaved.first_trial = trials.start - self.unsaved.counts.trials;
            self.unsaved.counts.add(counts);
        }
        if next.trials.is_empty() || self.is_done() || self.last_save.elapsed() >= self.save_interval {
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
        if let Some(file) = &self.file
            && self.unsaved.counts.trials > 0
        {
            file.append(std::slice::from_ref(&self.unsaved))?;
        }
        self.unsaved.counts = Counts::default();
        self.last_save = Instant::now();
        self.save_interval = LONGEST_UNSAVED.min(2 * self.save_interval);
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
