//! The roots of a basis that has a column for each message polynomial.

use super::{Root, RootSpace, space::Generator, unique::quotient, unique_root};
use crate::{
    Error,
    code::{Base, InY},
    field::Elem,
    interp::{self, points::Basis},
    matrix::PolyMatrix,
    poly::engine::{Engine, Grid, View},
};

/// A row (Q_0, …, Q_s) of a basis.
pub(crate) type Row<'a, const W: usize> = &'a [&'a [Elem<W>]];

/// Whether row 0 has the highest degree. A common root of the others is then the strictly nearest message.
#[inline]
pub(crate) fn has_nearest_degrees(degrees: &[i64]) -> bool {
    degrees[1..].iter().all(|&degree| degree < degrees[0])
}

/// The strictly nearest message, if the basis shows one.
#[inline]
pub(crate) fn nearest_root<const W: usize>(
    engine: &Engine<W>,
    basis: &View<'_, W>,
    degrees: &[i64],
    weights: &[i64],
) -> Option<Root<W>> {
    if !has_nearest_degrees(degrees) {
        return None;
    }
    Some(raising_root(unique_root(engine, basis, degrees, weights)?, degrees, weights))
}

/// The only message that [`nearest_root`] could give, from the top k coefficients of each entry, for equal dimensions.
pub(crate) fn leading_root<const W: usize>(
    engine: &Engine<W>,
    basis: &View<'_, W>,
    degrees: &[i64],
    weights: &[i64],
) -> Option<Root<W>> {
    has_nearest_degrees(degrees)
        .then(|| raising_root(quotient(engine, basis, degrees, weights), degrees, weights))
}

/// Each column that a root misses has raised one of rows 1 to s.
#[inline]
fn raising_root<const W: usize>(message: InY<W>, degrees: &[i64], weights: &[i64]) -> Root<W> {
    Root { message, misses: growth(&degrees[1..], &weights[1..]) }
}

/// A space with every message of at most this many misses; none if there is no such message.
pub(crate) fn root_space<'a, const W: usize>(
    base: &'a Base<W>,
    basis: &Basis<W>,
    misses: usize,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    let (view, degrees) = (basis.view(), basis.degrees());
    let independent_points = growth(degrees, &base.weights);
    let agreement = independent_points.saturating_sub(misses);
    let Some(rows) = vanishing_rows(&view, degrees, agreement) else { return Ok(None) };
    if rows.len() < base.sizes.rows() {
        return roots_of_some_rows(base, &rows, agreement);
    }
    let root = unique_root(base.engine(), &view, degrees, &base.weights);
    Ok(root.map(|root| RootSpace::point(base, root)))
}

/// The rows that vanish on every message that agrees with this many points. None if row 0 is among them: its first
/// entry has the highest degree, so it has no root.
pub(crate) fn vanishing_rows<'a, const W: usize>(
    basis: &'a View<'a, W>,
    degrees: &[i64],
    agreement: usize,
) -> Option<Vec<Row<'a, W>>> {
    let vanishes = |j: usize| degrees[j] < agreement as i64;
    if vanishes(0) {
        return None;
    }
    Some((1..basis.rows).filter(|&j| vanishes(j)).map(|j| basis.row(j)).collect())
}

/// How often the interpolation has raised these rows.
#[inline]
fn growth(degrees: &[i64], weights: &[i64]) -> usize {
    degrees.iter().zip(weights).map(|(degree, weight)| (degree - weight) as usize).sum()
}

/// The roots of the given rows, whose weighted degrees are below `order`.
///
/// A root is a column (f_1, …, f_s, 1) of the rows' right kernel with shifted degree 0, under the shift that takes
/// k_j − 1 from each degree. Such a column is in the kernel as soon as it is an approximant of this order.
fn roots_of_some_rows<'a, const W: usize>(
    base: &'a Base<W>,
    rows: &[Row<'_, W>],
    order: usize,
) -> Result<Option<RootSpace<'a, W>>, Error> {
    let s = base.sizes.rows();
    // Q_0 goes last, so that it wins all ties.
    let entry_at = |l: usize| (l + 1) % (s + 1);
    let system = Grid::from_fn(rows.len(), s + 1, |j, l| rows[j][entry_at(l)].to_vec());
    let shift: Vec<_> = (0..=s).map(|l| -base.weights[entry_at(l)]).collect();
    let system = PolyMatrix::wrap(&base.ring.without_derivation(), system);
    let approximants = system.right_approximant_basis(order, &shift).map_err(interp::Error::from)?;

    let basis = approximants.grid();
    let pivot_degree = |l: usize| basis[(l, l)].len() - 1;
    let message_in = |l: usize| InY((0..s).map(|j| basis[(j, l)].clone()).collect());
    if pivot_degree(s) > 0 {
        return Ok(None);
    }
    let mut generators = Vec::new();
    for (l, &k) in base.sizes.dimensions.iter().enumerate() {
        if pivot_degree(l) < k {
            generators.push(Generator { message: message_in(l), count: k - pivot_degree(l) });
        }
    }
    Ok(Some(RootSpace { base, particular: message_in(s), generators }))
}
