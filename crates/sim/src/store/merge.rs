use std::{
    collections::{BTreeMap, HashSet},
    path::Path,
};

use crate::{
    Counts, Error, Note, ResultFile, Row, Task,
    codes::{Decoder, Noise},
};

/// Rows from any number of runs, with no trial counted twice.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merged {
    /// For each task, in order of its trials, the rows that cover the most without overlapping.
    pub rows: Vec<Row>,
    /// Trials that are only in rows which partly overlap those. A row cannot be cut, so they are left out; running
    /// the simulation again on the merged rows fills them in.
    pub left_out: u64,
    /// What came up in the files.
    pub notes: Vec<Note>,
}

/// All that is known of one code, decoder and noise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Point {
    /// The code, as an inline description.
    pub code: String,
    /// The decoder.
    pub decoder: Decoder,
    /// What the channel does.
    pub noise: Noise,
    /// The last label given to this code and decoder; it may be empty.
    pub label: String,
    /// The seeds. Their trials are independent, and so are added up.
    pub seeds: Vec<u64>,
    /// What happened. The failed trials are listed only if there is one seed.
    pub counts: Counts,
}

impl Point {
    /// A point with no label and no seeds.
    #[doc(hidden)]
    pub fn new(code: String, decoder: Decoder, noise: Noise, counts: Counts) -> Self {
        Self { code, decoder, noise, label: String::new(), seeds: Vec::new(), counts }
    }
}

impl Merged {
    /// Merges rows.
    ///
    /// # Errors
    /// [`Error::Contradiction`] if two rows disagree on the same trials.
    pub fn new(rows: impl IntoIterator<Item = Row>) -> Result<Self, Error> {
        let mut by_task = BTreeMap::<Task, Vec<Row>>::new();
        let mut labels = BTreeMap::new();
        for row in rows {
            if !row.label.is_empty() {
                labels.insert((row.task.code.clone(), row.task.decoder), row.label.clone());
            }
            by_task.entry(row.task.clone()).or_default().push(row);
        }
        let mut merged = Self { rows: Vec::new(), left_out: 0, notes: Vec::new() };
        for (task, mut rows) in by_task {
            rows.sort_by_key(|row| (row.trials().end, row.first_trial));
            check_agreement(&rows)?;
            let covered = covered(&rows);
            let chosen = most_covering(rows);
            let counted: u64 = chosen.iter().map(|row| row.counts.trials).sum();
            merged.left_out = merged.left_out.saturating_add(covered - counted);
            let label = labels.get(&(task.code, task.decoder)).cloned().unwrap_or_default();
            merged.rows.extend(chosen.into_iter().map(|row| Row { label: label.clone(), ..row }));
        }
        Ok(merged)
    }

    /// Merges the rows of files. With an `output`, its rows count too, and those that it lacks are appended to it.
    ///
    /// # Errors
    /// As [`ResultFile::read`], [`Merged::new`] and [`ResultFile::append`].
    pub fn from_files(files: &[impl AsRef<Path>], output: Option<&Path>) -> Result<Self, Error> {
        let inputs: Vec<_> = files.iter().map(ResultFile::new).collect();
        let target = output.map(ResultFile::new);
        let present = match &target {
            Some(target) if output.is_some_and(Path::exists) => target.read()?,
            _ => Vec::new(),
        };
        let given = inputs.iter().map(ResultFile::read).collect::<Result<Vec<_>, _>>()?;
        let mut merged = Self::new(present.iter().cloned().chain(given.into_iter().flatten()))?;
        if let Some(target) = &target {
            let present: HashSet<_> = present.iter().map(|row| (&row.task, row.trials())).collect();
            let new = merged.rows.iter().filter(|row| !present.contains(&(&row.task, row.trials())));
            target.append(&new.cloned().collect::<Vec<_>>())?;
        }
        merged.notes = inputs.iter().chain(&target).flat_map(ResultFile::take_notes).collect();
        Ok(merged)
    }

    /// The notes, and what was left out, for a person to read.
    #[doc(hidden)]
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks: Vec<_> = self.notes.iter().map(Note::to_string).collect();
        if self.left_out > 0 {
            remarks.push(format!(
                "{} trials are left out, because their rows partly overlap others",
                self.left_out
            ));
        }
        remarks
    }

    /// The totals, in order of code, decoder and noise.
    pub fn points(&self) -> Vec<Point> {
        let same = |Row { task: a, .. }: &Row, Row { task: b, .. }: &Row| {
            (&a.code, a.decoder, a.noise) == (&b.code, b.decoder, b.noise)
        };
        self.rows.chunk_by(same).map(total).collect()
    }
}

/// The sum of rows that differ only in their seeds and trials.
fn total(rows: &[Row]) -> Point {
    let mut counts = Counts::default();
    for row in rows {
        counts.add(&row.counts);
    }
    let mut seeds: Vec<_> = rows.iter().map(|row| row.task.seed).collect();
    seeds.dedup();
    if seeds.len() > 1 {
        counts.failed_trials.clear();
        counts.last_failed_trial = None;
    }
    let Row { task, label, .. } = rows[0].clone();
    Point { code: task.code, decoder: task.decoder, noise: task.noise, label, seeds, counts }
}

/// Tests that rows of the same trials, which stand together, have the same counts.
fn check_agreement(rows: &[Row]) -> Result<(), Error> {
    for (row, next) in rows.iter().zip(&rows[1..]) {
        if row.trials() == next.trials() && row.counts != next.counts {
            return Err(Error::Contradiction { first: row.first_trial, last: row.trials().end - 1 });
        }
    }
    Ok(())
}

/// The number of trials in any of the rows, which are sorted by their ends.
fn covered(rows: &[Row]) -> u64 {
    let mut total = 0;
    let mut counted_from = u64::MAX;
    for row in rows.iter().rev() {
        total += row.trials().end.min(counted_from).saturating_sub(row.first_trial);
        counted_from = counted_from.min(row.first_trial);
    }
    total
}

/// Weighted interval scheduling, on rows sorted by their ends.
fn most_covering(mut rows: Vec<Row>) -> Vec<Row> {
    // How many rows end before each starts, and the most trials that the first i rows can cover.
    let before: Vec<_> =
        rows.iter().map(|row| rows.partition_point(|other| other.trials().end <= row.first_trial)).collect();
    let mut best = vec![0];
    for (i, row) in rows.iter().enumerate() {
        best.push(best[i].max(best[before[i]] + row.counts.trials));
    }
    let mut chosen = Vec::new();
    while let Some(row) = rows.pop() {
        if best[rows.len() + 1] > best[rows.len()] {
            rows.truncate(before[rows.len()]);
            chosen.push(row);
        }
    }
    chosen.reverse();
    chosen
}
