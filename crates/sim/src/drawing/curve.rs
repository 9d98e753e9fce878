//! The curves of a plot.

use std::fmt::Write;

use super::chart::{Sample, Series, Style};
use crate::Counts;

#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) name: String,
    /// Half the distance and the radius, where they apply.
    pub(super) marks: [Option<f64>; 2],
    pub(super) rates: Rates,
}

/// Each beside its weight, in order of the weights.
#[derive(Clone, Debug)]
pub(super) enum Rates {
    Simulated(Vec<(usize, Counts)>),
    Computed {
        points: Vec<(f64, f64)>,
        /// The curve whose colour it takes.
        colour_of: usize,
    },
}

impl Curve {
    pub(super) fn series(&self) -> Series {
        let simulated = |(weight, counts): &(usize, Counts)| Sample {
            x: *weight as f64,
            y: counts.rate(),
            interval: Some(counts.interval()),
        };
        let computed = |&(x, y): &(f64, f64)| Sample { x, y, interval: None };
        let (samples, style) = match &self.rates {
            Rates::Simulated(points) => (points.iter().map(simulated).collect(), Style::Measured),
            // A logarithmic axis has no place for zero.
            Rates::Computed { points, colour_of } => (
                points.iter().filter(|(_, rate)| *rate > 0.0).map(computed).collect(),
                Style::Computed { colour_of: *colour_of },
            ),
        };
        Series { name: self.name.clone(), samples, marks: self.marks, style }
    }

    /// Adds a line for each point. One that is computed has no interval and no trials.
    pub(super) fn write_rows(&self, table: &mut String, index: usize) {
        let mut write_row = |weight: f64, rate: f64, (low, high): (f64, f64), counts: &Counts| {
            let rates =
                [rate, rate - low, high - rate, low, high].map(|value| format!("{value:.4e}")).join(" ");
            let Counts { trials, failures, miscorrections, .. } = counts;
            _ = writeln!(table, "{index} {weight} {rates} {trials} {failures} {miscorrections}");
        };
        match &self.rates {
            Rates::Simulated(points) => {
                for (weight, counts) in points {
                    write_row(*weight as f64, counts.rate(), counts.interval(), counts);
                }
            }
            Rates::Computed { points, .. } => {
                for &(weight, rate) in points {
                    write_row(weight, rate, (rate, rate), &Counts::default());
                }
            }
        }
    }
}
