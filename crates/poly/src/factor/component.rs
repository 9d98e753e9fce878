//! Caruso and Le Borgne's reduction to the centre: the irreducible factors of f have the factors of its norm as norms.

use std::cmp::Reverse;

use skewkit_field::{Elem, Random};

use super::{
    centre::Centre,
    split::{Products, Splitter},
};
use crate::{
    Error, SkewPoly,
    engine::{Coefficients, Engine, spread},
};

/// The factors of a polynomial that share one norm N.
pub(super) struct Component<'a, const W: usize> {
    engine: &'a Engine<W>,
    /// N(y^m)
    pub(super) central: Coefficients<W>,
    /// That of N, and of each factor.
    pub(super) degree: usize,
    pub(super) factor_count: usize,
}

impl<'a, const W: usize> Component<'a, W> {
    /// All components of f, by falling degree and then by the coefficients of N.
    pub(super) fn all(f: &'a SkewPoly<W>) -> Result<Vec<Self>, Error> {
        if f.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let engine = f.ring.engine();
        let mut norms = Centre::of(engine).factor(engine.monic(f.reduced_norm()), &mut Random::new(0));
        norms.sort_by_cached_key(|(norm, _)| Reverse(sorting_key(norm)));
        let component = |(norm, factor_count): (Coefficients<W>, usize)| Self {
            engine,
            central: spread(&norm, engine.field.m()),
            degree: norm.len() - 1,
            factor_count,
        };
        Ok(norms.into_iter().map(component).collect())
    }

    /// Whether N = z. Then y is the only irreducible with this norm.
    pub(super) fn is_of_y(&self) -> bool {
        self.central[0].is_zero()
    }

    /// The least common left multiple of the irreducible right divisors of a monic f that have this norm.
    pub(super) fn layer(&self, f: &[Elem<W>]) -> Coefficients<W> {
        if self.is_of_y() {
            return if f[0].is_zero() { vec![Elem::ZERO, Elem::ONE] } else { vec![Elem::ONE] };
        }
        self.engine.gcd(&self.central, f)
    }

    /// Divides one layer after another off a monic f, until no factor has this norm, and returns them.
    pub(super) fn peel(&self, f: &mut Coefficients<W>) -> Vec<Coefficients<W>> {
        let mut layers = Vec::new();
        let mut factors_left = self.factor_count;
        while factors_left > 0 {
            let layer = if f.len() == self.degree + 1 { f.clone() } else { self.layer(f) };
            assert!(layer.len() > self.degree, "each factor of the norm belongs to a right divisor");
            factors_left -= self.factors_in(&layer);
            *f = self.engine.exact_quotient(f, &layer);
            layers.push(layer);
        }
        layers
    }

    pub(super) fn factors_in(&self, layer: &[Elem<W>]) -> usize {
        (layer.len() - 1) / self.degree
    }

    /// For the layers.
    pub(super) fn splitter(&self) -> Splitter<'_, W> {
        let products = Products::Dividing(&self.central);
        Splitter { engine: self.engine, field: &self.engine.field, degree: self.degree, products }
    }
}

/// Orders polynomials by degree, and then by their coefficients, the leading one first.
pub(super) fn sorting_key<const W: usize>(f: &[Elem<W>]) -> (usize, Coefficients<W>) {
    (f.len(), f.iter().rev().copied().collect())
}
