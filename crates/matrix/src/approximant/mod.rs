//! Minimal approximant bases: the KNH iteration on coefficients, and its divide-and-conquer form.

use skewkit_poly::{
    SkewRing,
    engine::{Coefficients, Grid, Side, part, shifted, trimmed},
    field::{Elem, Field, Matrix},
};

use crate::{
    Error, PolyMatrix,
    tableau::{Conditions, Linear, Tableau, make_monic},
};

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
        if order > ORDER_LIMIT {
            return Err(Error::OrderLimit(order));
        }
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
        Ok(self.mirrored(self.ring.opposite()).left_approximant_basis(order, weights)?.mirrored(&self.ring))
    }

    /// The transpose over the opposite ring, which exchanges left and right.
    fn mirrored(&self, opposite: &SkewRing<W>) -> Self {
        Self::wrap(
            opposite,
            Grid::from_fn(self.columns(), self.rows(), |i, j| self.ring.to_opposite(&self.grid[(j, i)])),
        )
    }
}

fn approximate<const W: usize>(
    ring: &SkewRing<W>,
    series: &Polynomials<W>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Polynomials<W> {
    let engine = ring.engine();
    if order <= engine.cutoffs.approximant.max(1) {
        return iterate(ring, series, order, degrees);
    }
    let half = order / 2;
    let first = approximate(ring, &Halves::at(ring, series, half).low, half, degrees);
    // first·series is a multiple of x^half.
    let residual = Halves::at(ring, &engine.mul_matrices(&first.view(), &series.view()), half).high;
    let second = approximate(ring, &Halves::at(ring, &residual, order - half).low, order - half, degrees);
    engine.mul_matrices(&second.view(), &first.view())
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
            let x_to_order = ring.to_y(&[&shifted(&[Elem::ONE], order)]).swap_remove(0);
            let divisor = engine.divisor(x_to_order, view.longest());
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

fn iterate<const W: usize>(
    ring: &SkewRing<W>,
    series: &Polynomials<W>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Polynomials<W> {
    let columns = series.columns;
    let in_x = ring.to_x(series.entries.clone());
    let discrepancy = |j: usize, condition: usize| {
        let entry = &in_x[j * columns + condition % columns];
        entry.get(condition / columns).copied().unwrap_or(Elem::ZERO)
    };
    let table = Matrix::from_fn(series.rows, order * columns, discrepancy);
    let mut tableau = Tableau::new(&table.iter_rows().collect::<Vec<_>>(), degrees);
    tableau.run(ring.engine(), &LowCoefficients { columns, b: ring.derivation() });
    degrees.clone_from(&tableau.degrees);
    tableau.basis()
}

/// Condition i·columns + l says that x^i has coefficient zero in column l.
struct LowCoefficients<const W: usize> {
    columns: usize,
    b: Elem<W>,
}

impl<const W: usize> Conditions<W> for LowCoefficients<W> {
    fn parameter(&self, _: usize) -> Elem<W> {
        self.b
    }

    /// y·c·x^i = σ(c)·x^(i + 1) + b·σ(c)·x^i
    fn advance(
        &self,
        field: &Field<W>,
        _: usize,
        Linear { u, c }: Linear<W>,
        row: &[Elem<W>],
        after: &mut [Elem<W>],
    ) {
        let mut twisted = row.to_vec();
        field.sigma_each(&mut twisted, 1);
        // x^(i + 1) is a whole row of conditions further on.
        let unreached = after.len().min(self.columns - 1);
        let (low, high) = after.split_at_mut(unreached);
        low.fill(Elem::ZERO);
        high.copy_from_slice(&twisted[..high.len()]);
        if !self.b.is_zero() {
            field.add_scaled(after, self.b, &twisted[1..]);
        }
        field.combine(after, u, c, &row[1..]);
    }
}
