//! Evaluation at any points, by a remainder tree.

use skewkit_field::Elem;

use super::horner::{Values, by_horner};
use crate::engine::{Coefficients, Divisor, Engine, Side};

/// The product of z − α over some points, and the same for their two halves.
pub(super) struct Tree<'a, const W: usize> {
    points: &'a [Elem<W>],
    modulus: Divisor<W>,
    /// None in a leaf.
    halves: Vec<Self>,
}

impl<'a, const W: usize> Tree<'a, W> {
    /// For polynomials of up to `longest` coefficients.
    pub(super) fn new(engine: &Engine<W>, points: &'a [Elem<W>], longest: usize) -> Self {
        Self::with_product(engine, points, longest).0
    }

    fn with_product(engine: &Engine<W>, points: &'a [Elem<W>], longest: usize) -> (Self, Coefficients<W>) {
        let mut halves = Vec::new();
        let mut product = vec![Elem::ONE];
        if points.len() < engine.cutoffs.tree.max(2) {
            for &point in points {
                product = engine.mul_linear(point, &product);
            }
        } else {
            let (early, late) = points.split_at(points.len() / 2);
            let (first, first_product) = Self::with_product(engine, early, points.len());
            let (second, second_product) = Self::with_product(engine, late, points.len());
            halves = vec![first, second];
            product = engine.mul(&first_product, &second_product);
        }
        (Self { points, modulus: engine.divisor(product.clone(), longest), halves }, product)
    }

    /// Appends each polynomial's values at this tree's points.
    pub(super) fn append_values(
        &self,
        engine: &Engine<W>,
        polynomials: &[&[Elem<W>]],
        values: &mut Values<W>,
    ) {
        let divided = engine.divrem_all(Side::Right, polynomials, &self.modulus);
        let remainders: Vec<_> = divided.iter().map(|(_, remainder)| remainder.as_slice()).collect();
        if self.halves.is_empty() {
            for (all, new) in values.iter_mut().zip(by_horner(&engine.field, &remainders, self.points)) {
                all.extend_from_slice(&new);
            }
        }
        for half in &self.halves {
            half.append_values(engine, &remainders, values);
        }
    }
}
