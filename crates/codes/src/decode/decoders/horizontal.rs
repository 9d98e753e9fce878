//! The decoder of horizontally interleaved codes, where one error-span polynomial Λ annihilates the errors of all rows.
//!
//! With N_j = Λ·f_j, the decoder looks for the least row (N_s, …, N_1, Λ) with N_j(β_i) = Λ(r_ji) at every position,
//! under the weights k − k_j and k − 1. If that row is strictly least and Λ divides each N_j, the quotients are the
//! strictly nearest message, at the distance deg Λ.

use crate::{
    Algorithm, Error,
    code::{Base, InY},
    decode::{points::Received, roots::Root},
    interp::Basis,
    matrix::PolyMatrix,
    poly::SkewPoly,
};

pub(super) fn nearest<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let Some(lambda) = error_span_polynomial(base, received, algorithm)? else { return Ok(None) };
    let disagreements = lambda.degree().expect("a pivot is not zero");
    Ok(quotients(base, received, &lambda)?.map(|message| Root { message, disagreements }))
}

/// The Λ of the basis's last row, if that row has strictly the least degree.
///
/// The rows of the word are taken one at a time, and each brings its own N_j. Later conditions do not involve that
/// entry, so of the basis only the column of Λ and the degrees are kept. A row whose degree reaches n is dropped: the
/// winner is below n, and a KNH step changes a row only by rows of no higher degree.
fn error_span_polynomial<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<SkewPoly<W>>, Error> {
    let (ring, parameters) = (&base.ring_in_y, &received.parameters[..]);
    let n = parameters.len() as i64;
    let k = base.sizes.largest_k() as i64;
    if n < k {
        return Ok(None);
    }
    let mut lambdas = vec![ring.one()];
    let mut degrees = vec![k - 1];
    for (j, (symbols, &k_j)) in received.symbols.iter_rows().zip(&base.sizes.dimensions).enumerate() {
        // The new row has N_j = −1 and Λ = 0. It goes first, so that Λ wins all ties.
        let values;
        let mut table = vec![&received.locators[..], symbols];
        if j > 0 {
            values = base.evaluate(&InY::of(&lambdas), parameters, symbols);
            table.splice(1.., values.iter_rows());
        }
        degrees.insert(0, k - k_j as i64);

        let change = Basis::interpolate(ring, &degrees, parameters, &table, algorithm)?;
        let winner = change.degrees()[table.len() - 1];
        if winner >= n {
            return Ok(None);
        }
        // In the end, only a row that ties with the last or beats it still matters.
        let bound = if j + 1 == base.sizes.rows() { winner + 1 } else { n };
        let mut rows = change.rows_below(bound);
        // For the first row, Λ was 1, so the new ones are the last column as it stands.
        if j > 0 {
            lambdas.insert(0, ring.zero());
            rows = rows.try_mul(&PolyMatrix::from_rows(ring, &lambdas.chunks(1).collect::<Vec<_>>())?)?;
        }
        lambdas = (0..rows.rows()).filter_map(|i| rows.get(i, rows.columns() - 1)).collect();
        degrees.clear();
        degrees.extend(change.degrees().iter().filter(|&&degree| degree < bound));
    }
    Ok(lambdas.pop().filter(|_| lambdas.is_empty()))
}

/// The f_j with N_j = Λ·f_j, if there are such.
fn quotients<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    lambda: &SkewPoly<W>,
) -> Result<Option<InY<W>>, Error> {
    // N_j has a degree below k + deg Λ, so its values at that many positions fix it.
    let count = base.sizes.largest_k() + lambda.degree().unwrap_or(0);
    let parameters = &received.parameters[..count];
    let mut values = Vec::with_capacity(base.sizes.rows());
    for symbols in received.symbols.iter_rows() {
        values.push(lambda.operator_eval_many(&symbols[..count], parameters)?);
    }
    let products = base.with_values(parameters, &received.locators[..count], &values);

    let mut message = Vec::with_capacity(values.len());
    for product in &products.0 {
        let (quotient, remainder) = base.ring_in_y.poly(product)?.left_divrem(lambda)?;
        if !remainder.is_zero() {
            return Ok(None);
        }
        message.push(quotient.coefficients());
    }
    Ok(Some(InY(message)))
}
