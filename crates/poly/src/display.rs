use std::fmt;

use skewkit_field::{Elem, Field};

use crate::SkewPoly;

/// Writes Σ c_i·monomial(i) by falling degree, as SageMath does. An empty monomial stands for 1.
pub(crate) fn write_terms<const W: usize>(
    f: &mut fmt::Formatter<'_>,
    field: &Field<W>,
    coefficients: &[Elem<W>],
    monomial: impl Fn(usize) -> String,
) -> fmt::Result {
    let term = |(i, &c): (usize, &Elem<W>)| match (field.display(c).to_string(), monomial(i)) {
        (factor, power) if power.is_empty() => factor,
        (_, power) if c == Elem::ONE => power,
        (factor, power) if factor.contains('+') => format!("({factor})*{power}"),
        (factor, power) => format!("{factor}*{power}"),
    };
    let terms: Vec<_> =
        coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).map(term).collect();
    f.pad(&if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") })
}

impl<const W: usize> fmt::Display for SkewPoly<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.ring.field(), &self.coefficients(), |i| match i {
            0 => String::new(),
            1 => "x".to_owned(),
            _ => format!("x^{i}"),
        })
    }
}

impl<const W: usize> fmt::Debug for SkewPoly<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
