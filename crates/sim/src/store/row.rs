//! A row of results as one line of CSV.

use super::{
    column::Column,
    layout::{Layout, has_open_quote, quoted, split, unquoted},
};
use crate::{
    Counts, Row, Task,
    codes::{Decoder, Noise, NoiseKind, field::excerpt},
    format::{ErrorKind, is_spreadsheet_error, parse_count},
};

const VERSION: &str = "skewkit-1";

/// The significant digits that a spreadsheet keeps of a number.
const SPREADSHEET_DIGITS: usize = 15;

/// The line, with its end.
pub(super) fn write(row: &Row, layout: &Layout) -> String {
    let cell = |(index, column): (usize, &Option<Column>)| {
        let text = column.map(|column| value(row, column)).unwrap_or_default();
        if layout.is_quoted(index) { quoted(&text) } else { text }
    };
    let cells: Vec<_> = layout.columns.iter().enumerate().map(cell).collect();
    cells.join(&layout.separator.to_string()) + "\n"
}

fn value(Row { task, label, first_trial, counts }: &Row, column: Column) -> String {
    match column {
        Column::Format => VERSION.to_owned(),
        Column::Label if needs_apostrophe(label) => format!("'{label}"),
        Column::Label => label.clone(),
        Column::Decoder => task.decoder.to_string(),
        Column::Seed => task.seed.to_string(),
        Column::FirstTrial => first_trial.to_string(),
        Column::Trials => counts.trials.to_string(),
        Column::Failures => counts.failures.to_string(),
        Column::Miscorrections => counts.miscorrections.to_string(),
        Column::TooMany => counts.too_many.to_string(),
        Column::ListSizes => spaced(counts.list_sizes.iter().map(|(size, count)| format!("{size}={count}"))),
        // A spreadsheet would take a bare list of digits for one number.
        Column::FailedTrials => spaced(counts.failed_trials.iter().map(|trial| format!("#{trial}"))),
        Column::LastFailedTrial => {
            counts.last_failed_trial.map(|trial| trial.to_string()).unwrap_or_default()
        }
        Column::Code => task.code.clone(),
        Column::Noise(kind) => task.noise[kind].to_string(),
    }
}

fn spaced(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(" ")
}

/// Whether a spreadsheet or pandas could take the label for a formula, a number, a date, a truth value or a gap.
fn needs_apostrophe(label: &str) -> bool {
    const STARTS: [&str; 14] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec", "true", "false"];
    const WORDS: [&str; 7] = ["na", "n/a", "nan", "none", "null", "inf", "infinity"];
    let lower = label.to_lowercase();
    let is_special = STARTS.iter().any(|start| lower.starts_with(start)) || WORDS.contains(&lower.as_str());
    is_special || label.starts_with(|c: char| !c.is_alphabetic())
}

/// Whether the line is the start of one that we write, and less than all of it.
pub(super) fn is_torn(line: &str, layout: &Layout) -> bool {
    let cells = split(line, layout.separator);
    let last = cells.len() - 1;
    let is_short =
        cells.len() < layout.columns.len() || cells[last].is_empty() || has_open_quote(cells[last]);
    let is_ours = |(index, cell): (usize, &&str)| match index == last {
        true => cell.is_empty() || starts_as_ours(cell, index, layout),
        false => is_spelt_as_ours(cell, index, layout),
    };
    is_short && cells.len() <= layout.columns.len() && cells.iter().enumerate().all(is_ours)
}

fn is_spelt_as_ours(cell: &str, index: usize, layout: &Layout) -> bool {
    let is_whole = layout.columns[index] != Some(Column::Format) || unquoted(cell) == VERSION;
    is_whole && starts_as_ours(cell, index, layout)
}

fn starts_as_ours(cell: &str, index: usize, layout: &Layout) -> bool {
    if layout.is_quoted(index) {
        return cell.starts_with('"');
    }
    let has_only = |others: &str| cell.chars().all(|c| c.is_ascii_digit() || others.contains(c));
    match layout.columns[index] {
        None => cell.is_empty(),
        Some(Column::Format) => VERSION.starts_with(cell),
        Some(Column::Decoder) => Decoder::could_be_named(cell),
        Some(Column::ListSizes) => has_only("= "),
        Some(Column::FailedTrials) => has_only("# "),
        Some(_) => has_only(""),
    }
}

/// The row, or why the line is none.
pub(super) fn read(line: &str, layout: &Layout) -> Result<Row, String> {
    let cells = Cells::new(line, layout)?;
    let task = Task {
        code: cells.text(Column::Code),
        decoder: cells.text(Column::Decoder).parse().map_err(|_| cells.refuse(Column::Decoder))?,
        noise: cells.noise()?,
        seed: cells.number(Column::Seed)?,
    };
    if !task.code.contains(",k=") {
        return Err(cells.refuse(Column::Code));
    }
    let first_trial = cells.number(Column::FirstTrial)?;
    let counts = cells.counts()?;
    if counts.trials == 0 || counts.lost() > counts.trials || first_trial.checked_add(counts.trials).is_none()
    {
        return Err("the counts do not fit the number of trials".to_owned());
    }
    let label = cells.text(Column::Label);
    let label = label.strip_prefix('\'').unwrap_or(&label).to_owned();
    Ok(Row { task, label, first_trial, counts })
}

/// The cells of a line, by the names of their columns.
struct Cells<'a> {
    cells: Vec<&'a str>,
    layout: &'a Layout,
}

impl<'a> Cells<'a> {
    fn new(line: &'a str, layout: &'a Layout) -> Result<Self, String> {
        if has_open_quote(line) {
            return Err("a quote is not closed".to_owned());
        }
        let cells = Self { cells: split(line, layout.separator), layout };
        for &column in layout.columns.iter().flatten() {
            let text = cells.text(column);
            if is_spreadsheet_error(&text) {
                return Err(format!(
                    "`{}` in the column `{column}` is a spreadsheet's error",
                    excerpt(&text)
                ));
            }
        }
        let version = cells.text(Column::Format);
        if version != VERSION {
            let hint = if version.starts_with("skewkit-") { "; this one needs a later skewkit" } else { "" };
            return Err(format!("expected a row of format {VERSION}{hint}"));
        }
        let (expected, found) = (layout.columns.len(), cells.cells.len());
        if found != expected {
            return Err(format!("expected {expected} cells, found {found}"));
        }
        Ok(cells)
    }

    fn text(&self, column: Column) -> String {
        let index = self.layout.index_of(column);
        index.and_then(|index| self.cells.get(index)).map(|cell| unquoted(cell)).unwrap_or_default()
    }

    fn noise(&self) -> Result<Noise, String> {
        let mut noise = Noise::default();
        for &kind in NoiseKind::ALL {
            let column = Column::Noise(kind);
            if self.layout.index_of(column).is_some() {
                noise[kind] = self.number(column)?.try_into().map_err(|_| self.refuse(column))?;
            }
        }
        Ok(noise)
    }

    fn counts(&self) -> Result<Counts, String> {
        let size_and_count = |pair: &str| {
            let (size, count) = pair.split_once('=')?;
            Some((size.parse().ok()?, count.parse().ok()?))
        };
        let has_failed_trial = !self.text(Column::LastFailedTrial).is_empty();
        Ok(Counts {
            trials: self.number(Column::Trials)?,
            failures: self.number(Column::Failures)?,
            miscorrections: self.number(Column::Miscorrections)?,
            too_many: self.number(Column::TooMany)?,
            list_sizes: self.list(Column::ListSizes, size_and_count)?,
            failed_trials: self.list(Column::FailedTrials, |trial| trial.strip_prefix('#')?.parse().ok())?,
            last_failed_trial: has_failed_trial.then(|| self.number(Column::LastFailedTrial)).transpose()?,
        })
    }

    fn list<T, L: FromIterator<T>>(
        &self,
        column: Column,
        item: impl Fn(&str) -> Option<T>,
    ) -> Result<L, String> {
        self.text(column)
            .split_whitespace()
            .map(item)
            .collect::<Option<_>>()
            .ok_or_else(|| self.refuse(column))
    }

    /// An integer, also as a float in which every digit is written: `1936.0`, or `1936,0` with a decimal comma.
    fn number(&self, column: Column) -> Result<u64, String> {
        let text = self.text(column);
        let may_be_rounded = || {
            let advice = "use the file as skewkit wrote it, or save the column as text";
            format!(
                "`{}` in the column `{column}` may have been rounded or regrouped; {advice}",
                excerpt(&text)
            )
        };
        let ends_in_padding =
            text.len() > SPREADSHEET_DIGITS && text.trim_end_matches('0').len() <= SPREADSHEET_DIGITS;
        if ends_in_padding && self.was_saved_again() {
            return Err(may_be_rounded());
        }
        parse_count(&text.replace(',', ".")).map_err(|cause| match cause.kind() {
            ErrorKind::Ambiguous => may_be_rounded(),
            ErrorKind::Limit => format!("in the column `{column}`, {}", cause.message()),
            _ => self.refuse(column),
        })
    }

    fn was_saved_again(&self) -> bool {
        !self.cells.iter().enumerate().all(|(index, cell)| is_spelt_as_ours(cell, index, self.layout))
    }

    fn refuse(&self, column: Column) -> String {
        format!("`{}` is no value for `{column}`", excerpt(&self.text(column)))
    }
}
