//! Interpolation and division on the points of a word's syndrome.

use std::borrow::Cow;

use super::table::{Reencoded, Reencoder};
use crate::{
    Algorithm, Error,
    code::{Base, InY},
    decode::{
        basis::interpolate,
        points::{ColumnCounts, Received},
        roots::Root,
        shortcuts::many_rows::{has_many_rows, through_basis},
    },
    field::Matrix,
    interp::points::has_nearest_degrees,
    matrix::Triangular,
    poly::engine::Side,
};

/// The word less its re-encoding is zero on the first positions, so there Q_0 = Q·G vanishes, for their minimal
/// polynomial G. Only Q is interpolated, on the values of G, under a weight that is higher by deg G.
pub(crate) fn by_syndrome<const W: usize>(
    base: &Base<W>,
    reencoder: &Reencoder<W>,
    symbols: &Matrix<W>,
) -> Result<Option<Root<W>>, Error> {
    let engine = base.engine();
    let Reencoded { mut polynomials, syndromes } = reencoder.reencode(engine, &base.layout, symbols);
    if syndromes.entries().iter().all(|c| c.is_zero()) {
        return Ok(Some(Root { message: InY(polynomials), disagreements: 0 }));
    }
    let solve = |received: &Received<'_, W>| {
        let mut weights = base.weights[..=received.symbols.rows()].to_vec();
        weights[0] = reencoder.positions() as i64;
        let basis = interpolate(base, received, &weights, Algorithm::Auto)?;
        let degrees = basis.degrees();
        if !has_nearest_degrees(degrees) {
            return Ok(None);
        }
        let mut view = basis.view();
        let quotients = (1..view.rows).map(|j| view[(j, 0)]).collect();
        let products = engine.mul_all(Side::Right, quotients, &reencoder.minimal);
        for (j, product) in products.iter().enumerate() {
            view[(j + 1, 0)] = product;
        }
        let root = Triangular::new(&view.entries[view.columns..], &degrees[1..]).root(engine);
        Ok(root.map(|root| Root::nearest(root, degrees, &weights)))
    };
    let received = Received {
        parameters: Cow::Borrowed(&base.layout.parameters[reencoder.positions()..]),
        locators: Cow::Borrowed(&reencoder.values),
        symbols: Cow::Owned(syndromes),
        counts: ColumnCounts::default(),
    };
    if has_many_rows(&base.sizes) {
        return through_basis(base, &received, polynomials, &solve);
    }
    let Some(Root { message, disagreements }) = solve(&received)? else { return Ok(None) };
    for (sum, term) in polynomials.iter_mut().zip(&message.0) {
        engine.add_shifted(sum, term, 0);
    }
    Ok(Some(Root { message: InY(polynomials), disagreements }))
}
