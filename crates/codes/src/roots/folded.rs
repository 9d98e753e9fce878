//! The f with Q_0 + Σ_j Q_j·f·a^(j − 1) = 0.
//!
//! Under σ^(−N), coefficient N of that equation is linear in the g_i = σ^(−i)(f_i), and involves none with i > N:
//! σ^(−N)(Q_0,N) + Σ_i Σ_j a^(j − 1)·σ^(−N)(Q_j,(N − i))·g_i = 0. So each g_N enters as a new direction, which is
//! nearly always fixed at once, and the space stays small.

use super::RootSpace;
use crate::{
    Code,
    field::{Elem, Field, Matrix},
};

/// The roots of the given rows, whose weighted degrees are below `order`.
pub(crate) fn folded_roots<'a, const W: usize>(
    code: &'a Code<W>,
    rows: &[&[&[Elem<W>]]],
    order: usize,
) -> Option<RootSpace<'a, W>> {
    let (field, k) = (code.field(), code.dimensions[0]);
    let reach = (order + 1).saturating_sub(k).max(1);
    let reversed = |row: &[&[Elem<W>]]| {
        Matrix::from_fn(row.len() - 1, reach, |j, u| {
            row[j + 1].get(reach - 1 - u).copied().unwrap_or_default()
        })
    };
    let mut twisted: Vec<_> = rows.iter().map(|row| reversed(row)).collect();
    let powers: Vec<_> =
        field.powers(field.generator()).take(rows.first().map_or(0, |row| row.len() - 1)).collect();
    let mut space = Affine { particular: vec![Elem::ZERO; k], directions: Vec::new() };
    for step in 0..order.max(k) {
        if step < k {
            space.directions.push(vec![Elem::ZERO; k]);
            space.directions.last_mut()?[step] = Elem::ONE;
        }
        let involved = (step + 1).saturating_sub(reach)..k.min(step + 1);
        for (row, twisted) in rows.iter().zip(&mut twisted) {
            let mut factors = vec![Elem::ZERO; involved.len()];
            field.add_combination(
                &mut factors,
                &powers,
                &twisted.entries()[reach - 1 + involved.start - step..],
                reach,
            );
            let constant = field.sigma_pow(row[0].get(step).copied().unwrap_or_default(), -(step as isize));
            space.impose(field, constant, |g| field.dot(&factors, &g[involved.clone()]))?;
            field.sigma_each(twisted.entries_mut(), -1);
        }
    }
    let message = |g: &[Elem<W>]| vec![code.ring.opposite().to_opposite(g)];
    let generators = space.directions.iter().map(|g| (message(g), 1)).collect();
    Some(RootSpace { code, particular: message(&space.particular), generators })
}

struct Affine<const W: usize> {
    particular: Vec<Elem<W>>,
    directions: Vec<Vec<Elem<W>>>,
}

impl<const W: usize> Affine<W> {
    /// Keeps the points with constant + form(point) = 0; none if that leaves nothing.
    fn impose(
        &mut self,
        field: &Field<W>,
        constant: Elem<W>,
        form: impl Fn(&[Elem<W>]) -> Elem<W>,
    ) -> Option<()> {
        let value = field.add(constant, form(&self.particular));
        let Some(fixed) = self.directions.iter().rposition(|direction| !form(direction).is_zero()) else {
            return value.is_zero().then_some(());
        };
        let fixed = self.directions.remove(fixed);
        let scale = field.neg(field.inv_or_zero(form(&fixed)));
        field.add_scaled(&mut self.particular, field.mul(value, scale), &fixed);
        for direction in &mut self.directions {
            let factor = field.mul(form(direction), scale);
            field.add_scaled(direction, factor, &fixed);
        }
        Some(())
    }
}
