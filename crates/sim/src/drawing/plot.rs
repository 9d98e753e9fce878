use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Write,
};

use super::chart::{Chart, Sample, Series};
use crate::{
    Counts, Error, Point,
    codes::{Decoder, Noise, NoiseKind},
    format::Description,
};

/// Failure rates against the weight, with a curve for each code and decoder.
///
/// The horizontal axis is the kind of noise that takes the most values. Points that differ in another kind go on
/// curves of their own.
#[derive(Clone, Debug)]
pub struct Plot {
    axis: NoiseKind,
    curves: Vec<Curve>,
}

#[derive(Clone, Debug)]
struct Curve {
    name: String,
    /// Half the distance and the radius, where they apply.
    marks: [Option<f64>; 2],
    points: Vec<(usize, Counts)>,
}

impl Plot {
    /// Sorts points into curves.
    ///
    /// # Errors
    /// If there are no points, or a point's code cannot be read.
    pub fn new(points: &[Point]) -> Result<Self, Error> {
        if points.is_empty() {
            return Err(Error::Request("there are no results to plot"));
        }
        let axis = most_varied(points);
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for point in points {
            let mut others = point.noise;
            let weight = std::mem::take(&mut others[axis]);
            let curve = (&point.label, &point.code, point.decoder, others);
            groups.entry(curve).or_default().push((weight, point.counts.clone()));
        }
        let mut curves = Vec::new();
        for ((label, code, decoder, others), mut points) in groups {
            points.sort_by_key(|(weight, _)| *weight);
            let code = Description::parse(code, "code")?.dyn_code()?;
            let mut name = match decoder {
                _ if !label.is_empty() => label.clone(),
                Decoder::Unique => code.to_string(),
                _ => format!("{code}, {decoder}"),
            };
            for kind in others.kinds() {
                _ = write!(name, ", {} {}", others[kind], in_words(kind));
            }
            // The radii count errors or insertions alone.
            let has_marks =
                others == Noise::default() && matches!(axis, NoiseKind::Errors | NoiseKind::Insertions);
            let marks = [code.parameters().distance() as f64 / 2.0, decoder.radius(code.parameters()) as f64];
            curves.push(Curve { name, marks: marks.map(|mark| has_marks.then_some(mark)), points });
        }
        Ok(Self { axis, curves })
    }

    /// The figure: rates on a logarithmic axis, with their 95% intervals. A rate of zero shows as its upper bound.
    pub fn to_svg(&self) -> String {
        let sample = |(weight, counts): &(usize, Counts)| Sample {
            x: *weight as f64,
            y: counts.rate(),
            interval: Some(counts.interval()),
        };
        let series = |curve: &Curve| Series {
            name: curve.name.clone(),
            samples: curve.points.iter().map(sample).collect(),
            marks: curve.marks,
        };
        let chart = Chart {
            x_title: if self.axis == NoiseKind::Errors {
                "error weight".to_owned()
            } else {
                in_words(self.axis)
            },
            y_title: "failure rate".to_owned(),
            logarithmic_x: false,
            series: self.curves.iter().map(series).collect(),
            mark_names: ["half the distance", "decoding radius"],
        };
        chart.to_svg()
    }

    /// The same as a table for pgfplots, with the columns `curve weight rate minus plus low high trials failures
    /// miscorrections`. The curves are named in comments, and blank lines separate them.
    pub fn to_table(&self) -> String {
        let mut table: String = self
            .curves
            .iter()
            .enumerate()
            .map(|(index, curve)| format!("# curve {index}: {}\n", tex_text(&curve.name)))
            .collect();
        table += "curve weight rate minus plus low high trials failures miscorrections\n";
        for (index, curve) in self.curves.iter().enumerate() {
            table += if index > 0 { "\n" } else { "" };
            for (weight, counts) in &curve.points {
                let (rate, (low, high)) = (counts.rate(), counts.interval());
                let rates =
                    [rate, rate - low, high - rate, low, high].map(|value| format!("{value:.4e}")).join(" ");
                _ = writeln!(
                    table,
                    "{index} {weight} {rates} {} {} {}",
                    counts.trials, counts.failures, counts.miscorrections
                );
            }
        }
        table
    }
}

/// TeX reads even the comments of a table, and an open brace there swallows the rows that follow.
fn tex_text(name: &str) -> String {
    let escaped = |c| match c {
        '{' => "\\textbraceleft{}".to_owned(),
        '}' => "\\textbraceright{}".to_owned(),
        '\\' => "\\textbackslash{}".to_owned(),
        '%' => "\\%".to_owned(),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    };
    // Two carets give a character by its code.
    name.chars().map(escaped).collect::<String>().replace("^^", "\\^{}\\^{}")
}

/// The first kind that takes the most values; among those, one that occurs at all.
fn most_varied(points: &[Point]) -> NoiseKind {
    let variety = |&kind: &NoiseKind| {
        let values: BTreeSet<_> = points.iter().map(|point| point.noise[kind]).collect();
        (values.len(), values.iter().any(|&value| value > 0))
    };
    NoiseKind::ALL.iter().copied().rev().max_by_key(variety).expect("there are kinds of noise")
}

fn in_words(kind: NoiseKind) -> String {
    kind.name().replace('_', " ")
}
