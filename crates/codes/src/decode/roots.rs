//! basis → roots. The root finding itself is [`PolyMatrix::roots`](crate::matrix::PolyMatrix::roots), in
//! `skewkit-matrix`.
//!
//! A row of the basis vanishes on every message that agrees with more points than the row's weighted degree.

use crate::{
    Error,
    code::{Base, InY},
    field::Elem,
    interp::Basis,
    matrix::Roots,
};

/// A message, and its disagreements with the received columns.
pub(crate) struct Root<const W: usize> {
    pub(crate) message: InY<W>,
    pub(crate) disagreements: usize,
}

impl<const W: usize> Root<W> {
    /// From the root of rows 1 to s of a basis with these degrees. Each disagreement has raised one of those rows.
    #[inline]
    pub(crate) fn nearest(polynomials: Vec<Vec<Elem<W>>>, degrees: &[i64], weights: &[i64]) -> Self {
        Self { message: InY(polynomials), disagreements: growth(&degrees[1..], &weights[1..]) }
    }
}

/// A space with every message of at most this many disagreements; none if there is no such message.
pub(crate) fn roots_within<const W: usize>(
    base: &Base<W>,
    basis: &Basis<'_, W>,
    disagreements: usize,
) -> Result<Option<Roots<W>>, Error> {
    let independent_points = growth(basis.degrees(), &base.weights);
    let agreement = independent_points.saturating_sub(disagreements);
    Ok(basis.rows_below(agreement as i64).roots(&base.sizes.dimensions)?)
}

/// How often the interpolation has raised these rows.
#[inline]
fn growth(degrees: &[i64], weights: &[i64]) -> usize {
    degrees.iter().zip(weights).map(|(degree, weight)| (degree - weight) as usize).sum()
}
