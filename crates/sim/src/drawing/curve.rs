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
        /// The figure leaves out what lies below this rate, and the table does not.
        floor: f64,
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
            Rates::Computed { points, colour_of, floor } => (
                above(points, *floor).iter().map(computed).collect(),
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

/// The part of a line that lies above the floor on a logarithmic axis, which has no place for zero.
fn above(points: &[(f64, f64)], floor: f64) -> Vec<(f64, f64)> {
    let positive: Vec<_> = points.iter().copied().filter(|&(_, rate)| rate > 0.0).collect();
    let mut kept = Vec::new();
    for (index, &(weight, rate)) in positive.iter().enumerate() {
        if rate >= floor {
            kept.push((weight, rate));
        } else if let Some(&(next_weight, next_rate)) = positive.get(index + 1).filter(|next| next.1 > floor)
        {
            let share = (floor.ln() - rate.ln()) / (next_rate.ln() - rate.ln());
            kept.push((weight + share * (next_weight - weight), floor));
        }
    }
    kept
}
