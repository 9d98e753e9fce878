//! Interpolation and division, on all the points of a word or on those of its syndrome.

use std::borrow::Cow;

use super::table::{Reencoded, Reencoder};
use crate::{
    Algorithm, Error,
    code::{Base, FULL_ROWS_LIMIT, InY},
    decode::{
        points::{ColumnCounts, Received},
        roots::{Root, has_nearest_degrees, nearest_root},
        shortcuts::many_rows::RowBasis,
    },
    field::{Elem, Matrix},
    poly::engine::Side,
};

/// From this many rows, `auto` replaces them by a basis of their span. Other algorithms do so only where they must.
const MANY_ROWS: usize = 8;

#[inline]
pub(crate) fn on_all_points<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let many = if algorithm == Algorithm::Auto { MANY_ROWS } else { FULL_ROWS_LIMIT + 1 };
    let solve = |received: &Received<'_, W>| {
        let weights = &base.weights[..=received.symbols.rows()];
        let basis = received.interpolate_under(base, weights, algorithm)?;
        Ok(nearest_root(base.engine(), &basis.view(), basis.degrees(), weights))
    };
    if base.sizes.rows() < many || base.sizes.common_k().is_none() {
        return solve(received);
    }
    through_basis(base, received, vec![Vec::new(); base.sizes.rows()], &solve)
}

/// The word less its re-encoding is zero on the first positions, so there Q_0 = Q·G vanishes, for their minimal polynomial
/// G. Only Q is interpolated, on the values of G, under a weight that is higher by deg G.
pub(crate) fn by_syndrome<const W: usize>(
    base: &Base<W>,
    reencoder: &Reencoder<W>,
    symbols: &Matrix<W>,
) -> Result<Option<Root<W>>, Error> {
    let engine = base.engine();
    let Reencoded { mut polynomials, syndromes } = reencoder.reencode(engine, &base.layout, symbols);
    if syndromes.entries().iter().all(|c| c.is_zero()) {
        return Ok(Some(Root { message: InY(polynomials), misses: 0 }));
    }
    let solve = |received: &Received<'_, W>| {
        let mut weights = base.weights[..=received.symbols.rows()].to_vec();
        weights[0] = reencoder.positions() as i64;
        let basis = received.interpolate_under(base, &weights, Algorithm::Auto)?;
        if !has_nearest_degrees(basis.degrees()) {
            return Ok(None);
        }
        let mut view = basis.view();
        let quotients = (1..view.rows).map(|j| view[(j, 0)]).collect();
        let products = engine.mul_all(Side::Right, quotients, &reencoder.minimal);
        for (j, product) in products.iter().enumerate() {
            view[(j + 1, 0)] = product;
        }
        Ok(nearest_root(engine, &view, basis.degrees(), &weights))
    };
    let received = Received {
        parameters: Cow::Borrowed(&base.layout.parameters[reencoder.positions()..]),
        locators: Cow::Borrowed(&reencoder.values),
        symbols: Cow::Owned(syndromes),
        counts: ColumnCounts::default(),
    };
    if base.sizes.rows() >= MANY_ROWS && base.sizes.common_k().is_some() {
        return through_basis(base, &received, polynomials, &solve);
    }
    let Some(Root { message, misses }) = solve(&received)? else { return Ok(None) };
    for (sum, term) in polynomials.iter_mut().zip(&message.0) {
        engine.add_shifted(sum, term, 0);
    }
    Ok(Some(Root { message: InY(polynomials), misses }))
}

type Solve<'a, const W: usize> = &'a dyn Fn(&Received<'_, W>) -> Result<Option<Root<W>>, Error>;

/// With equal dimensions, an invertible matrix over F on the rows changes no degree, and zero rows take no part. So this
/// solves for a basis of the rows, and adds to each of `sums` its row's combination of those messages.
fn through_basis<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    mut sums: Vec<Vec<Elem<W>>>,
    solve: Solve<'_, W>,
) -> Result<Option<Root<W>>, Error> {
    let (field, k) = (base.field(), base.sizes.largest_k());
    let RowBasis { rows, pivots } = RowBasis::new(field, &received.symbols);
    let reduced = Received {
        parameters: Cow::Borrowed(&received.parameters),
        locators: Cow::Borrowed(&received.locators),
        symbols: Cow::Owned(rows),
        counts: received.counts,
    };
    let Some(Root { message, misses }) = solve(&reduced)? else { return Ok(None) };
    let messages = message.0.concat();
    debug_assert_eq!(messages.len(), message.0.len() * k);
    let mut coordinates = vec![Elem::ZERO; pivots.len()];
    for (sum, row) in sums.iter_mut().zip(received.symbols.iter_rows()) {
        for (coordinate, &pivot) in coordinates.iter_mut().zip(&pivots) {
            *coordinate = row[pivot];
        }
        sum.resize(k, Elem::ZERO);
        field.add_combination(sum, &coordinates, &messages, k);
    }
    Ok(Some(Root { message: InY(sums), misses }))
}
