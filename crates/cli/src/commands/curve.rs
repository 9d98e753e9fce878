//! The files of `plot --curve`.

use std::path::Path;

use skewkit_format::{codes::field::excerpt, file_name};
use skewkit_sim::Plot;

use crate::terminal::failure::Failure;

/// Adds the file's curve, under the file's name without its ending.
pub(super) fn with_curve_in(plot: Plot, path: &Path) -> Result<Plot, Failure> {
    let shown = file_name(&path.to_string_lossy());
    let text = std::fs::read_to_string(path)
        .map_err(|cause| Failure::Refused(format!("cannot read {shown}: {cause}")))?;
    let mut points = Vec::new();
    let mut may_be_header = true;
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        let cells = cells(line);
        if cells.is_empty() {
            continue;
        }
        let numbers: Vec<Option<f64>> = cells.iter().map(|cell| cell.parse().ok()).collect();
        match numbers[..] {
            [Some(weight), Some(rate)] => points.push((weight, rate)),
            [None, None] if may_be_header => {}
            _ => {
                let cause =
                    format!("{shown}:{number}: expected a weight and a rate, found `{}`", excerpt(line));
                return Err(Failure::Refused(cause));
            }
        }
        may_be_header = false;
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    Ok(plot.with_curve(&name, points)?)
}

fn cells(line: &str) -> Vec<&str> {
    let before_comment = line.split('#').next().unwrap_or_default();
    before_comment.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty()).collect()
}
