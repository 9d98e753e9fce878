//! The commands `merge` and `plot`.

use std::path::{Path, PathBuf};

use skewkit_format::{file_name, json::Object};
use skewkit_sim::{Merged, Plot, Point, ResultFile};

use super::curve::with_curve_in;
use crate::{
    arguments,
    report::Table,
    terminal::{
        failure::{Failure, Outcome, note},
        output::{Mode, print, separator},
    },
};

fn merged(files: &[PathBuf], output: Option<&Path>) -> Result<Merged, Failure> {
    let merged = Merged::from_files(files, output)?;
    merged.remarks().iter().for_each(note);
    Ok(merged)
}

pub(crate) fn merge(options: &arguments::Merge, mode: Mode) -> Result<Outcome, Failure> {
    let points = merged(&options.files, options.output.as_deref())?.points();
    for (index, curve) in (0..).zip(points.chunk_by(|a, b| (&a.code, a.decoder) == (&b.code, b.decoder))) {
        if mode == Mode::Text {
            print(&format!("{}# {}\n", separator(index), title(&curve[0])))?;
        }
        let noises: Vec<_> = curve.iter().map(|point| point.noise).collect();
        // Only the counts tell whether a user's decoder answers with lists.
        let has_lists = |Point { decoder, counts, .. }: &Point| {
            decoder.lists() || !counts.list_sizes.is_empty() || counts.too_many > 0
        };
        let mut table = Table::new(curve.iter().any(has_lists), &noises, mode);
        for point in curve {
            table.print(point.noise, &point.counts, &|object| with_source(object, point))?;
        }
    }
    Ok(Outcome::Done)
}

fn title(Point { label, decoder, code, .. }: &Point) -> String {
    let label = if label.is_empty() { String::new() } else { format!("{}: ", label.escape_debug()) };
    format!("{label}{decoder} decoder, {code:.200}")
}

fn with_source(object: Object, point: &Point) -> Object {
    object
        .with("label", &point.label)
        .with("decoder", &point.decoder.to_string())
        .with("seeds", &point.seeds)
        .with("code", &point.code)
}

pub(crate) fn plot(options: &arguments::Plot, mode: Mode) -> Result<Outcome, Failure> {
    let mut plot = Plot::new(&merged(&options.files, None)?.points())?;
    if options.estimate {
        plot = plot.with_estimates()?;
    }
    for path in &options.curve {
        plot = with_curve_in(plot, path)?;
    }
    let figure = options.output.clone().unwrap_or_else(|| options.files[0].with_extension("svg"));
    let table = options.table.clone().unwrap_or_else(|| figure.with_extension("dat"));
    let shown = |path: &Path| file_name(&path.to_string_lossy());
    if figure == table {
        return Err(Failure::Refused(format!("the figure and the table would both be {}", shown(&figure))));
    }
    if let Some(results) = [&figure, &table].into_iter().find(|path| ResultFile::new(path).holds_results()) {
        return Err(Failure::Refused(format!("{} holds results, and is not overwritten", shown(results))));
    }
    if let Some(curve) =
        options.curve.iter().find(|curve| is_same_file(curve, &figure) || is_same_file(curve, &table))
    {
        return Err(Failure::Refused(format!("{} holds a curve, and is not overwritten", shown(curve))));
    }
    for (path, text) in [(&figure, plot.to_svg()), (&table, plot.to_table())] {
        std::fs::write(path, text)
            .map_err(|cause| Failure::Refused(format!("cannot write {}: {cause}", shown(path))))?;
    }
    let [figure, table] = [figure, table].map(|path| path.display().to_string());
    print(&match mode {
        Mode::Text => format!("wrote {figure} and {table}\n"),
        Mode::Json => Object::new().with("figure", &figure).with("table", &table).line(),
    })?;
    Ok(Outcome::Done)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
