//! Products of right remainders. They are well defined among ordinary polynomials, and among the u for which the
//! modulus divides modulus·u on the right: the endomorphisms of its remainders.

use num_bigint::BigUint;
use skewkit_field::Elem;

use crate::engine::{Coefficients, Divisor, Engine, trimmed};

pub(super) struct Residues<'a, const W: usize> {
    engine: &'a Engine<W>,
    modulus: Divisor<W>,
    degree: usize,
}

impl<'a, const W: usize> Residues<'a, W> {
    /// For a modulus that is not constant.
    pub(super) fn new(engine: &'a Engine<W>, modulus: &[Elem<W>]) -> Self {
        let degree = modulus.len() - 1;
        Self { engine, modulus: engine.divisor(modulus.to_vec(), 2 * degree), degree }
    }

    pub(super) fn mul(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Coefficients<W> {
        self.engine.right_remainder(&self.engine.mul(f, g), &self.modulus)
    }

    pub(super) fn sub(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Coefficients<W> {
        let mut difference = f.to_vec();
        self.engine.sub_shifted(&mut difference, g, 0);
        trimmed(difference)
    }

    pub(super) fn pow(&self, base: &[Elem<W>], exponent: &BigUint) -> Coefficients<W> {
        self.engine.pow_mod(base.to_vec(), &exponent.to_u64_digits(), &self.modulus)
    }

    /// Prepares f ↦ f(inner) on ordinary polynomials.
    pub(super) fn substitution(&self, inner: &[Elem<W>]) -> Substitution<'_, W> {
        let count = 2 * self.degree.isqrt();
        let mut powers = vec![Elem::ZERO; count * self.degree];
        let mut power = vec![Elem::ONE];
        for row in powers.chunks_mut(self.degree) {
            row[..power.len()].copy_from_slice(&power);
            power = self.mul(&power, inner);
        }
        Substitution { residues: self, powers, next_power: power }
    }
}

/// Brent and Kung's composition: Horner's rule on groups of coefficients, each of which combines the first powers.
pub(super) struct Substitution<'a, const W: usize> {
    residues: &'a Residues<'a, W>,
    /// The first powers of the inner polynomial, each padded to the degree of the modulus.
    powers: Vec<Elem<W>>,
    next_power: Coefficients<W>,
}

impl<const W: usize> Substitution<'_, W> {
    pub(super) fn apply(&self, f: &[Elem<W>]) -> Coefficients<W> {
        let Residues { engine, degree, .. } = *self.residues;
        let mut value = Vec::new();
        for group in f.chunks(self.powers.len() / degree).rev() {
            value = self.residues.mul(&value, &self.next_power);
            value.resize(degree, Elem::ZERO);
            engine.field.add_combination(&mut value, group, &self.powers, degree);
        }
        trimmed(value)
    }
}
