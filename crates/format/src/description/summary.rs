use std::fmt;

use num_bigint::BigUint;

use super::keys::LINEAR_FAMILY;
use crate::{
    codes::{
        Code, CodeParameters, Key,
        dynamic::{CodeView, DynLinearCode, Form, Setting, Value},
        field::dynamic::DynField,
    },
    stated::modulus,
    write::{
        decimal,
        json::{Json, Object, Raw},
    },
};

/// A code's description with every default filled in, and its distance and radii. Each of its forms can be read
/// back as a [`Description`](crate::Description).
///
/// ```
/// use skewkit_format::{Summary, codes::{Code, Family, field::Field, poly::SkewRing}};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(11, 1)?);
/// let summary = Summary::new(&Code::builder(Family::ReedSolomon, &ring).n(5).k(3).build()?);
/// assert_eq!(summary.to_inline(), "family=reed-solomon,q=11,m=1,n=5,k=3");
/// assert!(summary.to_toml().contains("distance = 3"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Summary {
    title: String,
    lines: Vec<Line>,
}

#[derive(Clone, Debug)]
struct Line {
    key: &'static str,
    /// In JSON, which is TOML too.
    value: String,
    /// It has its default, or follows from the other keys.
    is_implied: bool,
}

impl Line {
    fn new(key: &'static str, value: &dyn Json, is_implied: bool) -> Self {
        Self { key, value: value.to_json(), is_implied }
    }

    fn of(Setting { key, value, is_default }: &Setting) -> Self {
        let value: &dyn Json = match value {
            Value::Count(count) => count,
            Value::Counts(counts) => counts,
            Value::Flag(flag) => flag,
            Value::Elements(only) if key.form() == Form::Element => &decimal::text(only.limbs()),
            Value::Elements(integers) => integers,
        };
        Self::new(key.name(), value, *is_default)
    }
}

impl Summary {
    /// Describes a code.
    pub fn new<const W: usize>(code: &Code<W>) -> Self {
        Self::of(code)
    }

    #[doc(hidden)]
    pub fn of(code: &dyn CodeView) -> Self {
        let b = code.derivation();
        let mut lines = vec![Line::new(Key::Family.name(), &code.parameters().family().name(), false)];
        lines.extend(field_lines(code.field()));
        lines.push(Line::new(
            Key::Derivation.name(),
            &decimal::text(b.limbs()),
            b.limbs().iter().all(|&limb| limb == 0),
        ));
        // The long lists come last.
        let (lists, counts): (Vec<_>, Vec<_>) =
            code.settings().into_iter().partition(|setting| setting.key.form() == Form::Elements);
        lines.extend(counts.iter().map(Line::of));
        lines.extend(derived_lines(code.parameters(), code.field()));
        lines.extend(lists.iter().map(Line::of));
        Self { title: code.to_string(), lines }
    }

    /// What results say of a linear code. It cannot be read back.
    #[doc(hidden)]
    pub fn of_linear(code: &dyn DynLinearCode) -> Self {
        let metric = match code.blocks().len() {
            count if count == code.n() => "Hamming",
            1 => "rank",
            _ => "sum-rank",
        };
        let mut lines = vec![Line::new(Key::Family.name(), &LINEAR_FAMILY, false)];
        lines.extend(field_lines(code.field()));
        lines.extend([
            Line::new(Key::N.name(), &code.n(), false),
            Line::new(Key::K.name(), &code.k(), false),
            Line::new("metric", &metric, false),
            Line::new(Key::Blocks.name(), &code.blocks().to_vec(), metric != "sum-rank"),
            Line::new("generator", &code.generator_matrix(), false),
        ]);
        Self { title: code.to_string(), lines }
    }

    /// One line of JSON.
    pub fn to_json(&self) -> String {
        self.lines
            .iter()
            .fold(Object::new(), |object, line| object.with(line.key, &Raw(&line.value)))
            .to_json()
    }

    /// TOML, under a comment that names the code.
    pub fn to_toml(&self) -> String {
        self.to_string()
    }

    /// The short inline form, without the keys that have their defaults. Equal codes give equal text in every
    /// release, since simulations are keyed by it.
    pub fn to_inline(&self) -> String {
        let needed = self.lines.iter().filter(|line| !line.is_implied);
        let pairs: Vec<_> =
            needed.map(|line| format!("{}={}", line.key, line.value.replace(['"', ' '], ""))).collect();
        pairs.join(",")
    }
}

/// Writes the TOML.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# {}", self.title)?;
        for Line { key, value, .. } in &self.lines {
            if value.starts_with('[') {
                writeln!(f, "{key} = {}", value.replace(',', ", "))?;
            } else {
                writeln!(f, "{key} = {value}")?;
            }
        }
        Ok(())
    }
}

fn field_lines(field: &dyn DynField) -> [Line; 4] {
    let q = BigUint::from(field.characteristic()).pow(field.subfield_degree() as u32);
    let digits = q.to_string();
    // Many readers of JSON hold a number in a double.
    let q: &dyn Json = if q.bits() <= f64::MANTISSA_DIGITS.into() { &Raw(&digits) } else { &digits };
    [
        Line::new("q", q, false),
        Line::new("m", &field.m(), false),
        Line::new("modulus", &modulus::in_full(field.modulus()), field.degree() == 1),
        Line::new("twist", &field.twist(), field.twist() == 1),
    ]
}

fn derived_lines(code: CodeParameters<'_>, field: &dyn DynField) -> Vec<Line> {
    let mut lines =
        vec![Line::new("distance", &code.distance(), true), Line::new("radius", &code.radius(), true)];
    if code.has_lists() {
        lines.push(Line::new("list_radius", &code.list_radius(), true));
    }
    lines.extend(code.johnson_radius().map(|radius| Line::new("johnson_radius", &radius, true)));
    lines.push(Line::new("region", &code.region(), true));
    let at_radius = code.failure_estimate(field, code.radius()).ok().filter(|&rate| rate > 0.0);
    lines.extend(at_radius.map(|rate| Line::new("failure_estimate", &rate, true)));
    lines
}
