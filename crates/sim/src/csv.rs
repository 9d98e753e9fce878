//! A row of results as one line of CSV.

use crate::{Counts, Decoder, Row, Task, codes::Noise};

const VERSION: &str = "skewkit-1";

pub(crate) const HEADER: &str = "format,label,decoder,errors,erasures,row_erasures,column_erasures,insertions,\
    deletions,seed,first_trial,trials,failures,miscorrections,too_many,list_sizes,failed_trials,\
    last_failed_trial,code";

/// The last cell is always in quotes, so a line that was cut short never passes for a row.
pub(crate) fn write(Row { task, label, first_trial, counts }: &Row) -> String {
    let noise = task.noise.counts().map(|count| count.to_string()).join(",");
    let sizes: Vec<_> = counts.list_sizes.iter().map(|(size, count)| format!("{size}={count}")).collect();
    // A spreadsheet would take a bare list of digits for one number.
    let failed: Vec<_> = counts.failed_trials.iter().map(|trial| format!("#{trial}")).collect();
    let Counts { trials, failures, miscorrections, too_many, .. } = counts;
    format!(
        "{VERSION},\"{}{}\",{},{noise},{},{first_trial},{trials},\
         {failures},{miscorrections},{too_many},{},{},{},\"{}\"\n",
        if needs_apostrophe(label) { "'" } else { "" },
        label.replace('"', "\"\""),
        task.decoder,
        task.seed,
        sizes.join(" "),
        failed.join(" "),
        counts.last_failed_trial.map_or(String::new(), |trial| trial.to_string()),
        task.code,
    )
}

/// Whether a spreadsheet could take the label for a formula, a number, a date or a truth value.
fn needs_apostrophe(label: &str) -> bool {
    const SPECIAL: [&str; 14] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec", "true", "false"];
    let plain = label.starts_with(char::is_alphabetic)
        && !SPECIAL.iter().any(|start| label.to_lowercase().starts_with(start));
    !label.is_empty() && !plain
}

pub(crate) fn read(line: &str) -> Result<Row, String> {
    let cells = split(line).ok_or("a quote is not closed")?;
    if cells[0] != VERSION {
        let is_later = cells[0].starts_with("skewkit-");
        return Err(format!(
            "expected a row of format {VERSION}{}",
            if is_later { "; this one needs a later skewkit" } else { "" }
        ));
    }
    let names: Vec<_> = HEADER.split(',').collect();
    if cells.len() != names.len() {
        return Err(format!("expected {} cells, found {}", names.len(), cells.len()));
    }
    let refuse = |index: usize| {
        format!("`{:.40}` is no value for `{}`", cells[index].escape_debug().to_string(), names[index])
    };
    let number = |index: usize| cells[index].parse::<u64>().map_err(|_| refuse(index));
    let mut noise = [0; 6];
    for (index, count) in (3..).zip(&mut noise) {
        *count = cells[index].parse().map_err(|_| refuse(index))?;
    }
    let size = |pair: &str| {
        pair.split_once('=').and_then(|(size, count)| Some((size.parse().ok()?, count.parse().ok()?)))
    };
    let failed = |trial: &str| trial.strip_prefix('#')?.parse().ok();
    let counts = Counts {
        trials: number(11)?,
        failures: number(12)?,
        miscorrections: number(13)?,
        too_many: number(14)?,
        list_sizes: cells[15]
            .split_whitespace()
            .map(size)
            .collect::<Option<_>>()
            .ok_or_else(|| refuse(15))?,
        failed_trials: cells[16]
            .split_whitespace()
            .map(failed)
            .collect::<Option<_>>()
            .ok_or_else(|| refuse(16))?,
        last_failed_trial: (!cells[17].is_empty()).then(|| number(17)).transpose()?,
    };
    let first_trial = number(10)?;
    if counts.trials == 0 || counts.lost() > counts.trials || first_trial.checked_add(counts.trials).is_none()
    {
        return Err("the counts do not fit the number of trials".to_owned());
    }
    let decoder = Decoder::from_name(&cells[2]).ok_or_else(|| refuse(2))?;
    let task = Task { code: cells[18].clone(), decoder, noise: Noise::from_counts(noise), seed: number(9)? };
    if !task.code.contains(",k=") {
        return Err(refuse(18));
    }
    Ok(Row { task, label: cells[1].strip_prefix('\'').unwrap_or(&cells[1]).to_owned(), first_trial, counts })
}

fn split(line: &str) -> Option<Vec<String>> {
    let (mut cells, mut in_quotes, mut previous) = (vec![String::new()], false, ',');
    for c in line.chars() {
        match c {
            ',' if !in_quotes => cells.push(String::new()),
            '"' => {
                cells.last_mut()?.extend((!in_quotes && previous == '"').then_some('"'));
                in_quotes = !in_quotes;
            }
            _ => cells.last_mut()?.push(c),
        }
        previous = c;
    }
    (!in_quotes).then_some(cells)
}
