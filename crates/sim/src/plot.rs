use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Write,
};

use crate::{
    Counts, Decoder, Error, Point,
    chart::{Chart, Sample, Series},
    codes::{Code, Noise, field::with_field},
    format::Description,
};

/// Failure rates against the weight, with a curve for each code and decoder.
///
/// The horizontal axis is the kind of noise that takes the most values. Points that differ in another kind go on
/// curves of their own.
pub struct Plot {
    /// An index into [`Noise::NAMES`].
    axis: usize,
    curves: Vec<Curve>,
}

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
    #[inline] // So that the codes of every width are compiled only into programs that call it.
    pub fn new(points: &[Point]) -> Result<Self, Error> {
        if points.is_empty() {
            return Err(Error::Request("there are no results to plot"));
        }
        let values =
            |kind: usize| points.iter().map(|point| point.noise.counts()[kind]).collect::<BTreeSet<_>>();
        let axis = (0..Noise::NAMES.len())
            .rev()
            .max_by_key(|&kind| (values(kind).len(), values(kind).last() > Some(&0)))
            .unwrap_or(0);
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for point in points {
            let mut others = point.noise.counts();
            let weight = std::mem::take(&mut others[axis]);
            groups
                .entry((&point.label, &point.code, point.decoder, others))
                .or_default()
                .push((weight, point.counts.clone()));
        }
        let mut curves = Vec::new();
        for ((label, code, decoder, others), mut points) in groups {
            let description = Description::parse(code, "code")?;
            let (title, marks) =
                with_field!(&description.field()?, |field| describe(&description.code(field)?, decoder));
            let others: Vec<_> = Noise::NAMES.iter().zip(others).filter(|&(_, count)| count > 0).collect();
            let is_plain = others.is_empty() && matches!(Noise::NAMES[axis], "errors" | "insertions");
            let others: String =
                others.iter().map(|(kind, count)| format!(", {count} {}", kind.replace('_', " "))).collect();
            points.sort_by_key(|(weight, _)| *weight);
            let name = if label.is_empty() { title } else { label.clone() } + &others;
            curves.push(Curve { name, marks: marks.map(|mark| is_plain.then_some(mark)), points });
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
            x_title: if self.axis == 0 {
                "error weight".to_owned()
            } else {
                Noise::NAMES[self.axis].replace('_', " ")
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

fn describe<const W: usize>(code: &Code<W>, decoder: Decoder) -> (String, [f64; 2]) {
    let (name, radius) = match decoder {
        Decoder::Unique => (code.to_string(), code.radius()),
        Decoder::List(radius) => (format!("{code}, {decoder}"), radius.unwrap_or_else(|| code.list_radius())),
    };
    (name, [code.distance() as f64 / 2.0, radius as f64])
}
