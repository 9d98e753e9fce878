//! Cantor and Zassenhaus's splitting of a product of irreducibles of one degree d.
//!
//! The endomorphisms of the remainders are copies of E = GF(q^d) for a squarefree ordinary product, and the matrices
//! over E for a divisor of an irreducible central polynomial. A polynomial that vanishes on half of E often takes a
//! random one to a zero divisor, which shares a factor with the product.

use num_bigint::BigUint;
use skewkit_field::{Elem, Field, Random};

use super::residues::Residues;
use crate::engine::{Coefficients, Engine, Side, trimmed};

pub(super) struct Splitter<'a, const W: usize> {
    /// The engine of the ring that the products lie in.
    pub(super) engine: &'a Engine<W>,
    /// The field whose subfield is the GF(q) above.
    pub(super) field: &'a Field<W>,
    pub(super) degree: usize,
    pub(super) products: Products<'a, W>,
}

#[derive(Clone, Copy)]
pub(super) enum Products<'a, const W: usize> {
    /// Ordinary polynomials over GF(q) with no square factor.
    Squarefree,
    /// Divisors of this polynomial, which is irreducible in the centre and is not y^m.
    Dividing(&'a [Elem<W>]),
}

impl<const W: usize> Splitter<'_, W> {
    /// The monic irreducible factors of a monic product, from right to left.
    pub(super) fn factors(&self, product: Coefficients<W>, random: &mut Random) -> Vec<Coefficients<W>> {
        let mut factors = Vec::new();
        let mut pending = vec![product];
        while let Some(product) = pending.pop() {
            if product.len() == self.degree + 1 {
                factors.push(product);
            } else {
                let right = self.proper_divisor(&product, random);
                pending.extend([self.engine.exact_quotient(&product, &right), right]);
            }
        }
        factors
    }

    /// One monic irreducible right divisor.
    pub(super) fn divisor(&self, mut product: Coefficients<W>, random: &mut Random) -> Coefficients<W> {
        while product.len() > self.degree + 1 {
            product = self.proper_divisor(&product, random);
        }
        product
    }

    fn proper_divisor(&self, product: &[Elem<W>], random: &mut Random) -> Coefficients<W> {
        let residues = Residues::new(self.engine, product);
        loop {
            let endomorphism = match self.products {
                Products::Squarefree => {
                    trimmed((1..product.len()).map(|_| self.field.random_in_subfield(random)).collect())
                }
                Products::Dividing(central) => {
                    random_map(self.engine, &self.engine.exact_quotient(central, product), product, random)
                }
            };
            let divisor = self.engine.gcd(product, &self.vanishing_on_half(&residues, endomorphism));
            if 1 < divisor.len() && divisor.len() < product.len() {
                return divisor;
            }
        }
    }

    /// u^((|E| − 1)/2) − 1, or in characteristic 2 the trace u + u² + u⁴ + … from E.
    fn vanishing_on_half(&self, residues: &Residues<'_, W>, u: Coefficients<W>) -> Coefficients<W> {
        let p = self.field.characteristic();
        let degree_over_p = self.field.subfield_degree() * self.degree;
        if p == 2 {
            return (1..degree_over_p)
                .fold(u.clone(), |trace, _| residues.sub(&residues.mul(&trace, &trace), &u));
        }
        let half = BigUint::from(p).pow(degree_over_p as u32) >> 1u8;
        residues.sub(&residues.pow(&u, &half), &[Elem::ONE])
    }
}

/// The image of 1 under a uniform map from the remainders modulo P to those modulo `target`. Both divide the same
/// irreducible central polynomial, which is P·cofactor.
pub(super) fn random_map<const W: usize>(
    engine: &Engine<W>,
    cofactor: &[Elem<W>],
    target: &[Elem<W>],
    random: &mut Random,
) -> Coefficients<W> {
    let any: Vec<_> = (1..target.len()).map(|_| engine.field.random(random)).collect();
    engine.divrem(Side::Right, &engine.mul(cofactor, &any), target).1
}
