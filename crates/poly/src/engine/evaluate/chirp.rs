//! Evaluation at the points c·ρ^i, as the default conjugacy classes give.
//!
//! With T(i) = i(i − 1)/2, i·j = T(i + j) − T(i) − T(j). So f(c·ρ^i) = ρ^(−T(i))·Σ_j (f_j·c^j·ρ^(−T(j)))·ρ^T(i + j),
//! which is one product.

use skewkit_field::{Elem, Field};

use super::horner::Values;
use crate::engine::{Engine, Side, longest, slices};

/// The ρ ≠ 0 of two or more points c·ρ^i.
pub fn progression_ratio<const W: usize>(field: &Field<W>, points: &[Elem<W>]) -> Option<Elem<W>> {
    let &[first, second, ..] = points else { return None };
    let ratio = field.mul(second, field.inv_or_zero(first));
    let mut successors = points[..points.len() - 1].to_vec();
    field.scale(&mut successors, ratio);
    (!ratio.is_zero() && successors == points[1..]).then_some(ratio)
}

pub(super) struct Chirp<const W: usize> {
    /// c^j·ρ^(−T(j))
    before: Vec<Elem<W>>,
    /// ρ^T(i + j)
    kernel: Vec<Elem<W>>,
    /// ρ^(−T(i))
    after: Vec<Elem<W>>,
}

impl<const W: usize> Chirp<W> {
    /// For polynomials of up to `longest` coefficients, if the points are a geometric progression.
    pub(super) fn new(field: &Field<W>, points: &[Elem<W>], longest: usize) -> Option<Self> {
        let ratio = progression_ratio(field, points)?;
        let inverse = field.inv_or_zero(ratio);
        Some(Self {
            before: quadratic_powers(field, points[0], inverse, longest),
            kernel: quadratic_powers(field, Elem::ONE, ratio, longest + points.len() - 1),
            after: quadratic_powers(field, Elem::ONE, inverse, points.len()),
        })
    }

    pub(super) fn evaluate(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Values<W> {
        let count = self.after.len();
        let mut reversed = Vec::with_capacity(polynomials.len());
        for f in polynomials {
            let mut scaled = f.to_vec();
            engine.field.mul_each(&mut scaled, &self.before[..f.len()]);
            scaled.reverse();
            reversed.push(scaled);
        }
        let kernel = &self.kernel[..longest(polynomials) + count - 1];
        let mut products = engine.mul_all(Side::Right, slices(&reversed), kernel);
        // The sum for point i is coefficient deg f + i.
        for (product, f) in products.iter_mut().zip(polynomials) {
            product.resize(f.len() - 1 + count, Elem::ZERO);
            product.drain(..f.len() - 1);
            engine.field.mul_each(product, &self.after);
        }
        products
    }
}

/// first^i·ratio^T(i) for i < count, doubling the list by T(h + i) = T(h) + T(i) + h·i.
fn quadratic_powers<const W: usize>(
    field: &Field<W>,
    first: Elem<W>,
    ratio: Elem<W>,
    count: usize,
) -> Vec<Elem<W>> {
    let mut terms = vec![Elem::ONE];
    // For the current length h: ratio^(h·i) for each i, ratio^h, and term h.
    let mut cross_terms = vec![Elem::ONE];
    let mut ratio_to_h = ratio;
    let mut next_term = first;
    while terms.len() < count {
        let h = terms.len();
        terms.extend_from_within(..);
        field.mul_each(&mut terms[h..], &cross_terms);
        field.scale(&mut terms[h..], next_term);

        let ratio_to_h_squared = field.mul(cross_terms[h - 1], ratio_to_h);
        cross_terms.extend_from_within(..);
        field.scale(&mut cross_terms[h..], ratio_to_h_squared);
        let unsquared = cross_terms.clone();
        field.mul_each(&mut cross_terms, &unsquared);
        ratio_to_h = field.mul(ratio_to_h, ratio_to_h);
        next_term = field.mul(field.mul(next_term, next_term), ratio_to_h_squared);
    }
    terms.truncate(count);
    terms
}
