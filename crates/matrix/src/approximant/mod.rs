//! Minimal approximant bases: the KNH iteration on coefficients, and its divide-and-conquer form.

mod conditions;
mod orders;

use skewkit_poly::{
    SkewRing,
    engine::{Coefficients, Engine, Grid, Side, part, shifted, trimmed},
    field::Elem,
};

use crate::{Error, PolyMatrix, tableau::make_monic};

/// From this many columns, their conditions are met together.
const MANY_COLUMNS: usize = 4;

/// The rows and columns from which a matrix is large.
const LARGE_SIZE: usize = 8;

const ORDER_LIMIT: usize = 1 << 28;

type Polynomials<const W: usize> = Grid<Coefficients<W>>;

/// Minimal approximant bases. Low orders are taken one at a time, and high ones by divide and conquer, in
/// quasi-linear time; both give the same matrix.
impl<const W: usize> PolyMatrix<W> {
    /// A basis of the rows v with v·self = u·x^order for some row u. It is in ordered weak Popov form under the
    /// weights, one for each row of `self`, and its diagonal is monic.
    ///
    /// # Errors
    /// If there is not one weight per row, or a weight or the order is past the limit.
    pub fn left_approximant_basis(&self, order: usize, weights: &[i64]) -> Result<Self, Error> {
        Error::check_weights(weights, self.rows())?;
        check_order(order)?;
        let series = Halves::at(&self.ring, &self.grid, order).low;
        let mut basis = approximate(&self.ring, &series, order, &mut weights.to_vec());
        make_monic(self.ring.field(), &mut basis);
        Ok(Self::wrap(&self.ring, basis))
    }

    /// A basis of the columns v with self·v = x^order·u for some column u. Its columns are in ordered weak Popov
    /// form under the weights, one for each column of `self`, and its diagonal is monic.
    ///
    /// # Errors
    /// If there is not one weight per column, or a weight or the order is past the limit.
    pub fn right_approximant_basis(&self, order: usize, weights: &[i64]) -> Result<Self, Error> {
        Ok(self.mirrored().left_approximant_basis(order, weights)?.mirrored_into(&self.ring))
    }

    /// [`left_approximant_basis`](Self::left_approximant_basis) with an order for each column of `self`.
    ///
    /// # Errors
    /// As that, and if there is not one order per column.
    pub fn left_approximant_basis_with_orders(
        &self,
        orders: &[usize],
        weights: &[i64],
    ) -> Result<Self, Error> {
        Error::check_count("orders", self.columns(), orders.len())?;
        let highest = orders.iter().copied().max().unwrap_or(0);
        check_order(highest)?;
        // x^order divides f on the right exactly when x^highest divides f·x^(highest − order).
        let powers = Grid::from_fn(orders.len(), orders.len(), |i, j| {
            if i == j { power_of_x(&self.ring, highest - orders[j]) } else { Vec::new() }
        });
        self.try_mul(&Self::wrap(&self.ring, powers))?.left_approximant_basis(highest, weights)
    }

    /// [`right_approximant_basis`](Self::right_approximant_basis) with an order for each row of `self`.
    ///
    /// # Errors
    /// As that, and if there is not one order per row.
    pub fn right_approximant_basis_with_orders(
        &self,
        orders: &[usize],
        weights: &[i64],
    ) -> Result<Self, Error> {
        Ok(self.mirrored().left_approximant_basis_with_orders(orders, weights)?.mirrored_into(&self.ring))
    }
}

fn check_order(order: usize) -> Result<(), Error> {
    if order <= ORDER_LIMIT { Ok(()) } else { Err(Error::OrderLimit(order)) }
}

fn power_of_x<const W: usize>(ring: &SkewRing<W>, exponent: usize) -> Coefficients<W> {
    ring.to_y(&[&shifted(&[Elem::ONE], exponent)]).swap_remove(0)
}

fn approximate<const W: usize>(
    ring: &SkewRing<W>,
    series: &Polynomials<W>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Polynomials<W> {
    let engine = ring.engine();
    let is_wide = series.columns >= MANY_COLUMNS && ring.derivation().is_zero();
    if is_wide && order <= highest_wide_order(engine, series) {
        return orders::iterate(ring.field(), series, order, degrees);
    }
    if !is_wide && order <= engine.cutoffs.approximant.max(1) {
        return conditions::iterate(ring, series, order, degrees);
    }
    let half = order / 2;
    let first = approximate(ring, &Halves::at(ring, series, half).low, half, degrees);
    let residual = Halves::at(ring, &residual(ring, &first, series, half), order - half).low;
    let second = approximate(ring, &residual, order - half, degrees);
    engine.mul_matrices(&second.view(), &first.view())
}

/// The order up to which a wide basis is iterated. Products gain only beyond the order of σ, and sooner on large
/// matrices, whose transforms serve many entries.
fn highest_wide_order<const W: usize>(engine: &Engine<W>, series: &Polynomials<W>) -> usize {
    let for_large = engine.cutoffs.wide_approximant.max(1).saturating_mul(engine.field.m());
    if series.rows.min(series.columns) >= LARGE_SIZE {
        for_large
    } else {
        for_large.max(engine.cutoffs.approximant)
    }
}

/// The u with basis·series = u·x^order, for approximants of that order.
pub(crate) fn residual<const W: usize>(
    ring: &SkewRing<W>,
    basis: &Polynomials<W>,
    series: &Polynomials<W>,
    order: usize,
) -> Polynomials<W> {
    let basis = basis.view();
    // Where x is y, terms that the basis cannot lift to x^order are left out.
    let dropped =
        if ring.derivation().is_zero() { (order + 1).saturating_sub(basis.longest().max(1)) } else { 0 };
    let high = series.map(|f| part(f, dropped..f.len().max(dropped)));
    Halves::at(ring, &ring.engine().mul_matrices(&basis, &high), order - dropped).high
}

/// A matrix as high·x^order + low.
struct Halves<const W: usize> {
    high: Polynomials<W>,
    low: Polynomials<W>,
}

impl<const W: usize> Halves<W> {
    fn at(ring: &SkewRing<W>, matrix: &Polynomials<W>, order: usize) -> Self {
        let (engine, view) = (ring.engine(), matrix.view());
        let mut high = Grid::zero(matrix.rows, matrix.columns);
        let mut low = Grid::zero(matrix.rows, matrix.columns);
        if ring.derivation().is_zero() || view.longest() <= order {
            for (index, f) in view.entries.iter().enumerate() {
                high.entries[index] = part(f, order..f.len().max(order)).to_vec();
                low.entries[index] = trimmed(part(f, 0..order).to_vec());
            }
        } else {
            let divisor = engine.divisor(power_of_x(ring, order), view.longest());
            for (index, (quotient, remainder)) in
                engine.divrem_all(Side::Right, &view.entries, &divisor).into_iter().enumerate()
            {
                high.entries[index] = quotient;
                low.entries[index] = remainder;
            }
        }
        Self { high, low }
    }
}
