//! Time against the length and against the interleaving, for every algorithm.

use anyhow::Result;
use skewkit_format::codes::Algorithm;
use skewkit_sim::chart::{Chart, Sample, Series};

use super::{
    Options,
    page::table,
    shapes::{Shape, WORKLOADS},
};
use crate::{
    measure::{exponent, rounded, time},
    workload,
};

/// Exponents are fitted from this length up.
const FITTED_FROM: usize = 2048;

/// The seconds of each of `Algorithm::ALL` at each value of a parameter.
struct Grid {
    parameter: &'static str,
    rows: Vec<(usize, Vec<f64>)>,
}

impl Grid {
    fn measure(
        options: &Options,
        parameter: &'static str,
        shapes: impl Iterator<Item = (usize, Shape)>,
    ) -> Result<Self> {
        let row = |(value, shape): (usize, Shape)| {
            Ok((
                value,
                workload::compare(&*workload::load(&shape.description())?, Algorithm::ALL, options.budget())?,
            ))
        };
        Ok(Self { parameter, rows: shapes.map(row).collect::<Result<_>>()? })
    }

    fn table(&self) -> String {
        let row = |(value, times): &(usize, Vec<f64>)| {
            let best = times[1..].iter().copied().fold(f64::MAX, f64::min);
            [value.to_string()]
                .into_iter()
                .chain(times[1..].iter().map(|&seconds| time(seconds)))
                .chain([rounded(times[0] / best)])
                .collect()
        };
        let names: Vec<_> = Algorithm::ALL[1..].iter().map(|algorithm| format!("`{algorithm}`")).collect();
        table(
            &format!("{} | {} | `auto` / best", self.parameter, names.join(" | ")),
            &self.rows.iter().map(row).collect::<Vec<_>>(),
        )
    }

    fn plot(
        &self,
        options: &Options,
        file: &str,
        x_title: &str,
        note: impl Fn(usize) -> String,
    ) -> Result<()> {
        let series = |index: usize| Series {
            name: format!("{}{}", Algorithm::ALL[index], note(index)),
            samples: self
                .rows
                .iter()
                .map(|(value, times)| Sample { x: *value as f64, y: times[index], interval: None })
                .collect(),
            ..Series::default()
        };
        let (x_title, y_title, series) = (
            x_title.to_owned(),
            "seconds per word".to_owned(),
            (1..Algorithm::ALL.len()).map(series).collect(),
        );
        let chart =
            Chart { x_title, y_title, logarithmic_x: self.parameter == "n", series, mark_names: [""; 2] };
        if !options.quick {
            std::fs::write(format!("docs/figures/{file}.svg"), chart.to_svg())?;
        }
        Ok(())
    }

    fn exponent(&self, index: usize) -> f64 {
        let fitted = self.rows.iter().filter(|(n, _)| *n >= FITTED_FROM);
        exponent(&fitted.map(|(n, times)| (*n as f64, times[index])).collect::<Vec<_>>())
    }

    /// The value from which an algorithm always beats `naive` by more than the noise.
    fn crossover(&self, index: usize) -> Option<usize> {
        self.rows
            .iter()
            .rev()
            .take_while(|(_, times)| times[index] < 0.95 * times[1])
            .last()
            .map(|(value, _)| *value)
    }
}

pub(super) fn length(options: &Options) -> Result<String> {
    let [.., shape] = WORKLOADS;
    let lengths = (6..=if options.quick { 13 } else { 15 }).map(|power| 1 << power);
    let grid = Grid::measure(options, "n", lengths.map(|n| (n, shape.with_length(n))))?;
    let crossover = |index| grid.crossover(index).map(|n| format!("n = {n}"));
    grid.plot(options, "length", "length n", |index| {
        format!(
            ": exponent {:.1}{}",
            grid.exponent(index),
            crossover(index).map_or(String::new(), |from| format!(", beats naive from {from}"))
        )
    })?;
    let row = |index: usize| {
        let beats =
            crossover(index).unwrap_or_else(|| if index > 1 { "nowhere here" } else { "" }.to_owned());
        vec![format!("`{}`", Algorithm::ALL[index]), format!("{:.1}", grid.exponent(index)), beats]
    };
    let summary = table(
        &format!("Algorithm | Exponent, fitted from n = {FITTED_FROM} | Beats `naive` from"),
        &(1..Algorithm::ALL.len()).map(row).collect::<Vec<_>>(),
    );
    Ok(format!("{}\n{summary}", grid.table()))
}

pub(super) fn interleaving(options: &Options) -> Result<String> {
    let [.., shape] = WORKLOADS;
    let rows = [1, 2, 4, 8, 16, 32].into_iter().take(if options.quick { 4 } else { 6 });
    let grid = Grid::measure(options, "s", rows.map(|s| (s, Shape { s, ..shape.with_length(3000) })))?;
    grid.plot(options, "interleaving", "interleaving s", |_| String::new())?;
    Ok(grid.table())
}

pub(super) fn gabidulin(options: &Options) -> Result<String> {
    let lengths = [32, 64, 128, 256, 512, 1024].into_iter().take(if options.quick { 4 } else { 6 });
    Ok(Grid::measure(
        options,
        "n = m",
        lengths.map(|n| (n, Shape { name: "", e: 1, m: n, n, k: n / 2, s: 2 })),
    )?
    .table())
}
