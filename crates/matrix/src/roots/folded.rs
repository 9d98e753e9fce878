//! The f with Q_0 + Σ_j Q_j·f·a^(j − 1) = 0.
//!
//! Under σ^(−N), coefficient N of that equation is linear in the g_i = σ^(−i)(f_i), and involves none with i > N:
//! σ^(−N)(Q_0,N) + Σ_i Σ_j a^(j − 1)·σ^(−N)(Q_j,(N − i))·g_i = 0. So each g_N enters as a new direction, which is
//! nearly always fixed at once, and the space stays small.

use super::{RootSpace, interleaved::Row, space::Generator};
use crate::{
    code::{Base, InY},
    field::{Elem, Field, Matrix},
};

/// The roots of the given rows, whose weighted degrees are below `order`.
pub(crate) fn folded_roots<'a, const W: usize>(
    base: &'a Base<W>,
    rows: &[Row<'_, W>],
    order: usize,
) -> Option<RootSpace<'a, W>> {
    let field = base.field();
    let k = base.sizes.dimensions[0];
    // No Q_j with j ≥ 1 has more coefficients.
    let length = (order + 1).saturating_sub(k).max(1);
    let window = rows.first().map_or(0, |row| row.len() - 1);
    let powers: Vec<_> = field.powers(field.generator()).take(window).collect();
    // For each row, σ^(−N) of its Q_1, Q_2, …, with the top coefficient first.
    let mut twisted: Vec<_> = rows.iter().map(|row| reversed(&row[1..], length)).collect();

    let mut space = Affine { particular: vec![Elem::ZERO; k], directions: Vec::new() };
    for step in 0..order.max(k) {
        if step < k {
            let mut unknown = vec![Elem::ZERO; k];
            unknown[step] = Elem::ONE;
            space.directions.push(unknown);
        }
        // The i for which the Q_j have a coefficient N − i, and where the first of those stands.
        let involved = (step + 1).saturating_sub(length)..k.min(step + 1);
        let first_place = length - 1 + involved.start - step;
        for (row, twisted) in rows.iter().zip(&mut twisted) {
            let mut factors = vec![Elem::ZERO; involved.len()];
            field.add_combination(&mut factors, &powers, &twisted.entries()[first_place..], length);
            let constant = field.sigma_pow(coefficient(row[0], step), -(step as isize));
            space.impose(field, constant, |g| field.dot(&factors, &g[involved.clone()]))?;
            field.sigma_each(twisted.entries_mut(), -1);
        }
    }

    // f_i = σ^i(g_i)
    let message = |g: &[Elem<W>]| InY(vec![base.ring.opposite().to_opposite(g)]);
    let generators = space.directions.iter().map(|g| Generator { message: message(g), count: 1 }).collect();
    Some(RootSpace { base, particular: message(&space.particular), generators })
}

fn coefficient<const W: usize>(f: &[Elem<W>], i: usize) -> Elem<W> {
    f.get(i).copied().unwrap_or(Elem::ZERO)
}

/// A row for each polynomial, from coefficient `length` − 1 down.
fn reversed<const W: usize>(polynomials: &[&[Elem<W>]], length: usize) -> Matrix<W> {
    debug_assert!(polynomials.iter().all(|f| f.len() <= length));
    Matrix::from_fn(polynomials.len(), length, |j, u| coefficient(polynomials[j], length - 1 - u))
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
