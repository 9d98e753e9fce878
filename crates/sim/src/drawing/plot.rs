use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Write,
    sync::Arc,
};

use super::{
    chart::Chart,
    curve::{Curve, Rates},
};
use crate::{
    Error, Point,
    codes::{Decoder, Noise, NoiseKind, dynamic::DynCode},
    format::Description,
    records::linear_title,
};

/// The largest weight of a user's curve. No code is nearly so long.
const WEIGHT_LIMIT: f64 = 1e15;

/// An estimate is drawn down to this share of the least rate that the trials could show, so that those stay readable.
const ESTIMATE_FLOOR: f64 = 1e-10;

/// Failure rates against the weight, with a curve for each code and decoder.
///
/// The horizontal axis is the kind of noise that takes the most values. Points that differ in another kind go on
/// curves of their own.
#[derive(Clone, Debug)]
pub struct Plot {
    axis: NoiseKind,
    curves: Vec<Curve>,
    /// The curves of [`Plot::with_estimates`], until they are asked for.
    estimates: Vec<Curve>,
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
        let mut plot = Self { axis, curves: Vec::new(), estimates: Vec::new() };
        let most_trials = points.iter().map(|point| point.counts.trials).fold(1, u64::max);
        let floor = ESTIMATE_FLOOR / most_trials as f64;
        let mut estimated = BTreeSet::new();
        for ((label, description, decoder, others), mut points) in groups {
            points.sort_by_key(|(weight, _)| *weight);
            let (title, code) = title_and_code(description)?;
            // The radii and the estimate count errors or insertions alone.
            let code = code.filter(|_| {
                others == Noise::default() && matches!(axis, NoiseKind::Errors | NoiseKind::Insertions)
            });
            if let Some(code) = &code
                && estimated.insert(description)
            {
                plot.estimates.extend(estimate(&**code, points[0].0, plot.curves.len(), floor));
            }
            let marks = code.map_or([None; 2], |code| marks(&*code, decoder));
            let name = curve_name(label, &title, decoder, others);
            plot.curves.push(Curve { name, marks, rates: Rates::Simulated(points) });
        }
        Ok(plot)
    }

    /// Adds the [estimate](crate::codes::Code::failure_estimate) for the unique decoder of each code that has one, from
    /// the first simulated weight to just past the radius. The figure shows it down to ten decades below what the
    /// trials could measure, and the table has all of it.
    ///
    /// # Errors
    /// If no curve has one.
    pub fn with_estimates(mut self) -> Result<Self, Error> {
        if self.estimates.is_empty() {
            return Err(Error::Request(
                "there is no estimate to draw: it needs errors alone, and a code of the four families whose rows have \
                 one dimension, and that is not folded, lifted, padded or extended",
            ));
        }
        self.curves.extend_from_slice(&self.estimates);
        Ok(self)
    }

    /// Adds a curve of your own, such as a bound, through pairs of a weight and a rate. A rate of zero is not drawn.
    ///
    /// # Errors
    /// If there are no pairs, or a number is negative or not finite.
    pub fn with_curve(
        mut self,
        name: &str,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Result<Self, Error> {
        let refuse = |cause: String| Err(Error::Curve { name: name.to_owned(), cause });
        let mut points: Vec<_> = points.into_iter().collect();
        if points.is_empty() {
            return refuse("it has no points".to_owned());
        }
        for &(weight, rate) in &points {
            if !(0.0..=WEIGHT_LIMIT).contains(&weight) {
                return refuse(format!("a weight is {weight:?}, but must be from 0 to {WEIGHT_LIMIT:e}"));
            }
            if !(0.0..f64::INFINITY).contains(&rate) {
                return refuse(format!(
                    "the rate at {weight} is {rate:?}, but must be finite and not negative"
                ));
            }
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let rates = Rates::Computed { points, colour_of: self.curves.len(), floor: 0.0 };
        self.curves.push(Curve { name: name.to_owned(), marks: [None; 2], rates });
        Ok(self)
    }

    /// The weights that were simulated, in order.
    #[doc(hidden)]
    pub fn weights(&self) -> Vec<usize> {
        let mut weights = BTreeSet::new();
        for curve in &self.curves {
            if let Rates::Simulated(points) = &curve.rates {
                weights.extend(points.iter().map(|(weight, _)| *weight));
            }
        }
        weights.into_iter().collect()
    }

    /// The figure: rates on a logarithmic axis, with their 95% intervals. A rate of zero shows as its upper bound.
    pub fn to_svg(&self) -> String {
        let chart = Chart {
            x_title: if self.axis == NoiseKind::Errors {
                "error weight".to_owned()
            } else {
                in_words(self.axis)
            },
            y_title: "failure rate".to_owned(),
            logarithmic_x: false,
            series: self.curves.iter().map(Curve::series).collect(),
            mark_names: ["half the distance", "decoding radius"],
        };
        chart.to_svg()
    }

    /// The same as a table for pgfplots, with the columns `curve weight rate minus plus low high trials failures
    /// miscorrections`. The curves are named in comments, and blank lines separate them. An estimate or a curve of
    /// your own has 0 trials.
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
            curve.write_rows(&mut table, index);
        }
        table
    }
}

/// A line such as `gabidulin [7, 2] code over GF(2^7)`, and the code if it is of a family.
fn title_and_code(description: &str) -> Result<(String, Option<Arc<dyn DynCode>>), Error> {
    if let Some(title) = linear_title(description) {
        return Ok((title, None));
    }
    let code = Description::parse(description, "code")?.dyn_code()?;
    Ok((code.to_string(), Some(code)))
}

fn curve_name(label: &str, code: &str, decoder: Decoder, others: Noise) -> String {
    let mut name = match decoder {
        _ if !label.is_empty() => label.to_owned(),
        Decoder::Unique => code.to_owned(),
        Decoder::Own(own) => format!("{code}, own decoder {}", own.as_str()),
        _ => format!("{code}, {decoder}"),
    };
    for kind in others.kinds() {
        _ = write!(name, ", {} {}", others[kind], in_words(kind));
    }
    name
}

fn marks(code: &dyn DynCode, decoder: Decoder) -> [Option<f64>; 2] {
    let parameters = code.parameters();
    [Some(parameters.distance() as f64 / 2.0), decoder.radius(parameters).map(|radius| radius as f64)]
}

/// The estimate from this weight on, and at least at the radius. None if the formula does not hold for the code.
fn estimate(code: &dyn DynCode, first: usize, colour_of: usize, floor: f64) -> Option<Curve> {
    let parameters = code.parameters();
    let mut points = Vec::new();
    for errors in first.min(parameters.radius())..=parameters.radius() + 1 {
        let rate = parameters.failure_estimate(code.field(), errors).ok()?;
        // The least positive value stands for any rate that is too small to write.
        if rate > f64::MIN_POSITIVE {
            points.push((errors as f64, rate));
        }
    }
    let name = format!("estimate for the {code}");
    Some(Curve { name, marks: [None; 2], rates: Rates::Computed { points, colour_of, floor } })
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
