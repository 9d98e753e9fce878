//! Horizontal interleaving: the rows are written side by side, so their errors share a subspace of the field, and one
//! error-span polynomial Λ annihilates them all.
//!
//! With N_j = Λ·f_j, the decoder looks for the least row (N_s, …, N_1, Λ) with N_j(β_i) = Λ(r_ji) at every position,
//! under the weights k − k_j and k − 1. If that row is strictly least and Λ divides each N_j, the quotients are the
//! strictly nearest message, at the distance deg Λ.

use super::interleaved::{Geometry, Interleaved, Variant, check_matrix};
use crate::{
    Algorithm, CodeBuilder, Error, Key, Noise, Refusal, Word,
    code::{
        Base, FULL_ROWS_LIMIT, InY, Orientation, Sizes,
        keys::{Settings, Value},
    },
    decode::{points::Received, roots::Root},
    error::Blame,
    family::{Layout, Rules},
    field::{Elem, Field},
    interp::points::{self, Points},
    poly::engine::{Coefficients, Grid, Side, slices},
};

impl<const W: usize> CodeBuilder<W> {
    /// Interleaves a Gabidulin or linearized RS code horizontally: a block's weight is then the dimension over GF(q)
    /// of the span of all its symbols. A word still has s rows of n symbols. The default is false, which is vertical.
    pub fn horizontal(self, horizontal: bool) -> Self {
        self.with(Key::Horizontal, Value::Flag(horizontal))
    }
}

pub(super) struct Horizontal;

impl Horizontal {
    pub(super) fn select(settings: &Settings, family: &Rules) -> Result<Option<Self>, Refusal> {
        if !settings.selects(Key::Horizontal) {
            return Ok(None);
        }
        settings.check_without(Key::Horizontal, &[Key::Folding, Key::Lifted, Key::Padding, Key::Extended])?;
        family.check_has_blocks(Key::Horizontal)?;
        // One row is the same code either way.
        Ok((settings.rows() > 1).then_some(Self))
    }
}

impl Geometry for Horizontal {
    fn title(&self) -> String {
        "horizontally ".to_owned()
    }

    fn reshape(&self, sizes: &mut Sizes) -> Result<(), Refusal> {
        Error::check_limit("the horizontal interleaving", sizes.rows(), FULL_ROWS_LIMIT)
            .blame(Key::Interleaving)?;
        sizes.orientation = Orientation::Horizontal;
        Ok(())
    }

    fn check_lists(&self) -> Result<(), Error> {
        Err(Error::Conflict("list decoding", "horizontal interleaving"))
    }

    fn check_noise(&self, sizes: &Sizes, noise: Noise) -> Result<(), Error> {
        check_no_rank_erasures(noise.row_erasures.max(noise.column_erasures))?;
        Interleaved.check_noise(sizes, noise)
    }

    fn list_radius(&self, sizes: &Sizes) -> usize {
        self.radius(sizes)
    }
}

impl<const W: usize> Variant<W> for Horizontal {
    fn arrange(&self, _: &Field<W>, sizes: &Sizes, layout: Layout<W>) -> Result<Layout<W>, Refusal> {
        layout.check_nonzero_classes(&sizes.blocks)?;
        Ok(layout)
    }

    fn check_word(&self, base: &Base<W>, word: &Word<W>) -> Result<(), Error> {
        check_no_rank_erasures(word.row_erasures.len() + word.column_erasures.len())?;
        check_matrix(base, word)
    }

    fn nearest(
        &self,
        base: &Base<W>,
        received: &Received<'_, W>,
        algorithm: Algorithm,
    ) -> Result<Option<Root<W>>, Error> {
        let Some(lambda) = error_span_polynomial(base, received, algorithm)? else { return Ok(None) };
        let misses = lambda.len() - 1;
        Ok(quotients(base, received, lambda).map(|message| Root { message, misses }))
    }
}

fn check_no_rank_erasures(count: usize) -> Result<(), Error> {
    Error::check_apart(count > 0, "row and column erasures", "horizontal interleaving; erase positions")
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
) -> Result<Option<Coefficients<W>>, Error> {
    let engine = base.engine();
    let parameters = &received.parameters[..];
    let n = parameters.len() as i64;
    let k = base.sizes.largest_k() as i64;
    if n < k {
        return Ok(None);
    }
    let mut lambdas = vec![vec![Elem::ONE]];
    let mut degrees = vec![k - 1];
    for (symbols, &k_j) in received.symbols.iter_rows().zip(&base.sizes.dimensions) {
        // The new row has N_j = −1 and Λ = 0. It goes first, so that Λ wins all ties.
        let values = engine.evaluate(&Grid::column_of(slices(&lambdas)), parameters, &[symbols]);
        let mut table = slices(&values);
        table.insert(0, &received.locators);
        lambdas.insert(0, Vec::new());
        degrees.insert(0, k - k_j as i64);

        let change = points::solve(&base.ring, algorithm, &degrees, Points { parameters, table: &table })?;
        if change.degrees()[table.len() - 1] >= n {
            return Ok(None);
        }
        let column = engine.mul_matrices(&change.view(), &Grid::column_of(slices(&lambdas)));
        let rows = column.entries.into_iter().zip(change.degrees().iter().copied());
        (lambdas, degrees) = rows.filter(|&(_, degree)| degree < n).unzip();
    }
    let last = degrees.pop().expect("the row of Λ is kept");
    let is_strictly_least = degrees.iter().all(|&degree| degree > last);
    Ok(lambdas.pop().filter(|_| is_strictly_least))
}

/// The f_j with N_j = Λ·f_j, if there are such.
fn quotients<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    lambda: Coefficients<W>,
) -> Option<InY<W>> {
    let engine = base.engine();
    // N_j has a degree below k + deg Λ, so its values at that many positions fix it.
    let count = base.sizes.largest_k() + lambda.len() - 1;
    let parameters = &received.parameters[..count];
    let mut table = vec![received.locators[..count].to_vec()];
    for symbols in received.symbols.iter_rows() {
        table.extend(engine.evaluate(&Grid::column_of(vec![&lambda[..]]), parameters, &[&symbols[..count]]));
    }
    let products = engine.newton(parameters, &slices(&table)).polynomials;

    let divisor = engine.divisor(lambda, count);
    let mut message = Vec::with_capacity(base.sizes.rows());
    for (quotient, remainder) in engine.divrem_all(Side::Left, &slices(&products[1..]), &divisor) {
        if !remainder.is_empty() {
            return None;
        }
        message.push(quotient);
    }
    Some(InY(message))
}
