//! A low order, one condition at a time, by the KNH iteration.

use skewkit_poly::{
    SkewRing,
    engine::{Coefficients, Grid},
    field::{Elem, Field, Matrix},
};

use crate::tableau::{Conditions, Linear, Tableau};

pub(super) fn iterate<const W: usize>(
    ring: &SkewRing<W>,
    series: &Grid<Coefficients<W>>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Grid<Coefficients<W>> {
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
