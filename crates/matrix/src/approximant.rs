//! Minimal approximant bases: the KNH iteration on coefficients, and its divide-and-conquer form.

use skewkit_poly::{
    SkewRing,
    engine::{Coefficients, Grid, Side, part, trimmed},
    field::{Elem, Field},
};

use crate::{
    Error, PolyMatrix,
    tableau::{Conditions, Tableau, make_monic},
};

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
        if order > 1 << 28 {
            return Err(Error::OrderLimit(order));
        }
        let series = split(&self.ring, &self.grid, order).1;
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
    let first = approximate(ring, &split(ring, series, half).1, half, degrees);
    let residual = split(ring, &engine.mul_matrices(&first.view(), &series.view()), half).0;
    let second = approximate(ring, &split(ring, &residual, order - half).1, order - half, degrees);
    engine.mul_matrices(&second.view(), &first.view())
}

/// The quotients and remainders of the entries by x^order on the right.
fn split<const W: usize>(
    ring: &SkewRing<W>,
    matrix: &Polynomials<W>,
    order: usize,
) -> (Polynomials<W>, Polynomials<W>) {
    let (engine, view) = (ring.engine(), matrix.view());
    if ring.derivation().is_zero() || view.longest() <= order {
        return (
            matrix.map(|f| part(f, order..f.len().max(order)).to_vec()),
            matrix.map(|f| trimmed(part(f, 0..order).to_vec())),
        );
    }
    let monomial = [vec![Elem::ZERO; order], vec![Elem::ONE]].concat();
    let divisor = engine.divisor(ring.to_y(&[&monomial]).swap_remove(0), view.longest());
    let (quotients, remainders) = engine.divrem_all(Side::Right, &view.entries, &divisor).into_iter().unzip();
    let shaped = |entries| Grid { rows: matrix.rows, columns: matrix.columns, entries };
    (shaped(quotients), shaped(remainders))
}

fn iterate<const W: usize>(
    ring: &SkewRing<W>,
    series: &Polynomials<W>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Polynomials<W> {
    let (columns, in_x) = (series.columns, ring.to_x(series.entries.clone()));
    let coefficient =
        |j: usize, i: usize| in_x[j * columns + i % columns].get(i / columns).copied().unwrap_or_default();
    let table = Grid::from_fn(series.rows, order * columns, coefficient);
    let mut tableau = Tableau::new(&(0..table.rows).map(|j| table.row(j)).collect::<Vec<_>>(), degrees);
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
        [u, c]: [Elem<W>; 2],
        row: &[Elem<W>],
        after: &mut [Elem<W>],
    ) {
        let mut twisted = row.to_vec();
        field.sigma_each(&mut twisted, 1);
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
