//! The commands `merge` and `plot`, and the table of counts.

use std::path::{Path, PathBuf};

use skewkit_sim::{Counts, Decoder, Merged, Plot, ResultFile, codes::Noise};

use crate::{
    arguments,
    failure::{Failure, Outcome, note},
    output::{json_string, print},
};

/// Prints counts, a line each.
pub(crate) struct Table {
    /// The kinds of noise that occur, as indices into `Noise::NAMES`.
    kinds: Vec<usize>,
    json: bool,
    has_heading: bool,
}

impl Table {
    pub(crate) fn new(noises: impl Iterator<Item = Noise> + Clone, json: bool) -> Self {
        let kinds: Vec<_> = (0..Noise::NAMES.len())
            .filter(|&kind| noises.clone().any(|noise| noise.counts()[kind] > 0))
            .collect();
        Self { kinds: if kinds.is_empty() { vec![0] } else { kinds }, json, has_heading: false }
    }

    /// Such as `errors 3, erasures 1`.
    pub(crate) fn name(&self, noise: Noise) -> String {
        self.kinds
            .iter()
            .map(|&kind| format!("{} {}", Noise::NAMES[kind], noise.counts()[kind]))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// `more` holds further members of the JSON object, each after a comma.
    pub(crate) fn print(
        &mut self,
        decoder: Decoder,
        noise: Noise,
        counts: &Counts,
        more: &str,
    ) -> Result<(), Failure> {
        let (Counts { trials, failures, miscorrections, too_many, .. }, (low, high)) =
            (counts, counts.interval());
        let (rate, is_list) = (counts.rate(), decoder != Decoder::Unique);
        let sizes = |entry: &dyn Fn(&u64, &u64) -> String| {
            counts.list_sizes.iter().map(|(size, count)| entry(size, count)).collect::<Vec<_>>()
        };
        if self.json {
            let noise: String = Noise::NAMES
                .iter()
                .zip(noise.counts())
                .map(|(name, count)| format!("\"{name}\":{count},"))
                .collect();
            let sizes = sizes(&|size, count| format!("\"{size}\":{count}")).join(",");
            let list = if is_list {
                format!(",\"too_many\":{too_many},\"list_sizes\":{{{sizes}}}")
            } else {
                String::new()
            };
            let failed = format!("{:?}", counts.failed_trials).replace(' ', "");
            return print(&format!(
                "{{{noise}\"trials\":{trials},\"failures\":{failures},\"miscorrections\":{miscorrections},\
                 \"rate\":{rate:e},\"interval\":[{low:e},{high:e}]{list},\"failed_trials\":{failed}{more}}}\n"
            ));
        }
        if !std::mem::replace(&mut self.has_heading, true) {
            let names: String = self.kinds.iter().map(|&kind| format!("{}  ", Noise::NAMES[kind])).collect();
            let list = if is_list { "          list size × trials" } else { "" };
            print(&format!(
                "{names}{:>12}  {:>9}  miscorrections  {:>8}  95% interval{list}\n",
                "trials", "failures", "rate"
            ))?;
        }
        let noise: String = self
            .kinds
            .iter()
            .map(|&kind| format!("{:>1$}  ", noise.counts()[kind], Noise::NAMES[kind].len()))
            .collect();
        let mut sizes = sizes(&|size, count| format!("{size} × {count}"));
        sizes.extend((*too_many > 0).then(|| format!("too many × {too_many}")));
        let [rate, low, high] = [rate, low, high].map(|value| match value {
            0.0 | 1.0 => value.to_string(),
            0.1.. => format!("{value:.6}"),
            _ => format!("{value:.2e}"),
        });
        let line = format!(
            "{noise}{trials:>12}  {failures:>9}  {miscorrections:>14}  {rate:>8}  {:<20}  {}",
            format!("[{low}, {high}]"),
            sizes.join(", ")
        );
        print(&(line.trim_end().to_owned() + "\n"))
    }
}

fn merged(files: &[PathBuf], output: Option<&Path>) -> Result<Merged, Failure> {
    let merged = Merged::from_files(files, output)?;
    merged.remarks().iter().for_each(note);
    Ok(merged)
}

pub(crate) fn merge(options: &arguments::Merge, json: bool) -> Result<Outcome, Failure> {
    let points = merged(&options.files, options.output.as_deref())?.points();
    for (index, curve) in (0..).zip(points.chunk_by(|a, b| (&a.code, a.decoder) == (&b.code, b.decoder))) {
        let (first, mut table) = (&curve[0], Table::new(curve.iter().map(|point| point.noise), json));
        if !json {
            let label = if first.label.is_empty() {
                String::new()
            } else {
                format!("{}: ", first.label.escape_debug())
            };
            print(&format!(
                "{}# {label}{} decoder, {:.200}\n",
                crate::output::separator(index),
                first.decoder,
                first.code
            ))?;
        }
        for point in curve {
            let [label, code] = [&point.label, &point.code].map(|text| json_string(text));
            let more = format!(
                ",\"label\":{label},\"decoder\":\"{}\",\"seeds\":{:?},\"code\":{code}",
                point.decoder, point.seeds
            );
            table.print(point.decoder, point.noise, &point.counts, &more)?;
        }
    }
    Ok(Outcome::Done)
}

pub(crate) fn plot(options: &arguments::Plot, json: bool) -> Result<Outcome, Failure> {
    let plot = Plot::new(&merged(&options.files, None)?.points())?;
    let figure = options.output.clone().unwrap_or_else(|| options.files[0].with_extension("svg"));
    let table = options.table.clone().unwrap_or_else(|| figure.with_extension("dat"));
    if figure == table {
        return Err(Failure::Refused(format!("the figure and the table would both be {}", figure.display())));
    }
    if let Some(results) = [&figure, &table].into_iter().find(|path| ResultFile::new(path).holds_results()) {
        return Err(Failure::Refused(format!("{} holds results, and is not overwritten", results.display())));
    }
    for (path, text) in [(&figure, plot.to_svg()), (&table, plot.to_table())] {
        std::fs::write(path, text)
            .map_err(|cause| Failure::Refused(format!("cannot write {}: {cause}", path.display())))?;
    }
    let [figure, table] = [figure, table].map(|path| path.display().to_string());
    print(&match json {
        true => format!("{{\"figure\":{},\"table\":{}}}\n", json_string(&figure), json_string(&table)),
        false => format!("wrote {figure} and {table}\n"),
    })?;
    Ok(Outcome::Done)
}
