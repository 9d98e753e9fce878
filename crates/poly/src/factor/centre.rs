//! Factoring in the centre GF(q)\[z\]. Its coefficients stay elements of F.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use skewkit_field::{Elem, Field, Random};

use super::{
    degrees,
    split::{Products, Splitter},
};
use crate::engine::{Coefficients, Engine, Side, every_nth, trimmed};

pub(crate) struct Centre<'a, const W: usize> {
    field: &'a Field<W>,
    ordinary: &'a Engine<W>,
    q: BigUint,
}

impl<'a, const W: usize> Centre<'a, W> {
    pub(crate) fn of(engine: &'a Engine<W>) -> Self {
        let field = &engine.field;
        let q = BigUint::from(field.characteristic()).pow(field.subfield_degree() as u32);
        Self { field, ordinary: engine.commutative(), q }
    }

    pub(super) fn q(&self) -> &BigUint {
        &self.q
    }

    /// For a monic f.
    pub(super) fn is_irreducible(&self, f: &[Elem<W>]) -> bool {
        let mut least_degree = None;
        _ = degrees::visit(self.ordinary, &self.q, f, &mut |degree, _| {
            least_degree = Some(degree);
            ControlFlow::Break(())
        });
        least_degree == Some(f.len() - 1)
    }

    /// The monic irreducible factors of a monic f, each with its multiplicity.
    pub(super) fn factor(
        &self,
        mut f: Coefficients<W>,
        random: &mut Random,
    ) -> Vec<(Coefficients<W>, usize)> {
        let mut factors = Vec::new();
        // What is left of the original is f^exponent.
        let mut exponent = 1;
        loop {
            // This has each factor once, but none whose multiplicity is a multiple of p.
            let squarefree = self.ordinary.exact_quotient(&f, &self.ordinary.gcd(&f, &self.derivative(&f)));
            for factor in self.factor_squarefree(&squarefree, random) {
                let multiplicity = self.divide_out(&mut f, &factor);
                factors.push((factor, exponent * multiplicity));
            }
            if f.len() == 1 {
                return factors;
            }
            f = self.pth_root(&f);
            exponent *= self.field.characteristic() as usize;
        }
    }

    /// A root of a monic f that is a product of distinct linear factors.
    pub(crate) fn root(&self, f: Coefficients<W>, random: &mut Random) -> Elem<W> {
        self.field.neg(self.splitter(1).divisor(f, random)[0])
    }

    fn splitter(&self, degree: usize) -> Splitter<'_, W> {
        Splitter { engine: self.ordinary, field: self.field, degree, products: Products::Squarefree }
    }

    fn factor_squarefree(&self, f: &[Elem<W>], random: &mut Random) -> Vec<Coefficients<W>> {
        let mut factors = Vec::new();
        _ = degrees::visit(self.ordinary, &self.q, f, &mut |degree, product| {
            factors.extend(self.splitter(degree).factors(product, random));
            ControlFlow::Continue(())
        });
        factors
    }

    /// Divides by the factor as often as that is exact, and returns how often.
    fn divide_out(&self, f: &mut Coefficients<W>, factor: &[Elem<W>]) -> usize {
        let mut count = 0;
        loop {
            let (quotient, remainder) = self.ordinary.divrem(Side::Right, f, factor);
            if !remainder.is_empty() {
                return count;
            }
            *f = quotient;
            count += 1;
        }
    }

    fn derivative(&self, f: &[Elem<W>]) -> Coefficients<W> {
        let exponents = std::iter::successors(Some(Elem::ONE), |&i| Some(self.field.add(i, Elem::ONE)));
        trimmed(f[1..].iter().zip(exponents).map(|(&c, i)| self.field.mul(c, i)).collect())
    }

    /// For a polynomial in z^p that is not constant. The p-th root of c in GF(q) is c^(q/p).
    fn pth_root(&self, f: &[Elem<W>]) -> Coefficients<W> {
        let p = self.field.characteristic();
        let exponent = (&self.q / p).to_u64_digits();
        every_nth(f, 0, p as usize).into_iter().map(|c| self.field.pow_limbs(c, &exponent)).collect()
    }
}
