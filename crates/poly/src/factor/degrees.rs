//! Sorts the irreducible factors of an ordinary polynomial over GF(q) by degree, by Kaltofen and Shoup's steps.
//!
//! An irreducible of degree d divides z^(q^i) − z^(q^j) exactly when d divides i − j.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use skewkit_field::Elem;

use super::residues::Residues;
use crate::engine::{Coefficients, Engine};

/// Takes a degree, and the product of the factors of that degree.
pub(super) type Visitor<'a, const W: usize> = dyn FnMut(usize, Coefficients<W>) -> ControlFlow<()> + 'a;

/// Visits the degrees of the factors of a monic f in rising order. If f has a square factor, only the first degree is
/// right.
pub(super) fn visit<const W: usize>(
    engine: &Engine<W>,
    q: &BigUint,
    f: &[Elem<W>],
    visitor: &mut Visitor<'_, W>,
) -> ControlFlow<()> {
    let mut search = Search { engine, rest: f.to_vec(), searched: 0, visitor };
    if search.may_have_more() {
        let residues = Residues::new(engine, f);
        let conjugates = search.baby_steps(&residues, q)?;
        search.giant_steps(&residues, conjugates)?;
    }
    match search.rest.len() - 1 {
        0 => ControlFlow::Continue(()),
        degree => (search.visitor)(degree, search.rest),
    }
}

struct Search<'a, 'v, const W: usize> {
    engine: &'a Engine<W>,
    rest: Coefficients<W>,
    /// The rest has no factor up to this degree.
    searched: usize,
    visitor: &'a mut Visitor<'v, W>,
}

impl<const W: usize> Search<'_, '_, W> {
    /// Whether the degree of the rest is large enough for two factors.
    fn may_have_more(&self) -> bool {
        self.rest.len() > 2 * (self.searched + 1)
    }

    /// Searches the low degrees one at a time, and returns z, z^q, z^(q²), … up to the last of them.
    fn baby_steps(
        &mut self,
        residues: &Residues<'_, W>,
        q: &BigUint,
    ) -> ControlFlow<(), Vec<Coefficients<W>>> {
        let count = (self.rest.len() / 2).isqrt();
        let mut conjugates = vec![vec![Elem::ZERO, Elem::ONE]];
        let mut frobenius = None;
        while self.searched < count && self.may_have_more() {
            // A power by q takes a product or two for each bit, and a substitution about `count` of them.
            if self.searched == 1 && q.bits() > count as u64 {
                frobenius = Some(residues.substitution(&conjugates[1]));
            }
            let last = &conjugates[self.searched];
            let next = frobenius.as_ref().map_or_else(|| residues.pow(last, q), |map| map.apply(last));
            self.searched += 1;
            self.take(self.searched, self.engine.gcd(&self.rest, &residues.sub(&next, &conjugates[0])))?;
            conjugates.push(next);
        }
        ControlFlow::Continue(conjugates)
    }

    /// Searches the other degrees, as many at once as the baby steps did in all.
    fn giant_steps(
        &mut self,
        residues: &Residues<'_, W>,
        mut babies: Vec<Coefficients<W>>,
    ) -> ControlFlow<()> {
        if !self.may_have_more() {
            return ControlFlow::Continue(());
        }
        let mut giant = babies.pop().expect("the first conjugate is z");
        let stride = residues.substitution(&giant);
        while self.may_have_more() {
            giant = stride.apply(&giant);
            let differences: Vec<_> = babies.iter().rev().map(|baby| residues.sub(&giant, baby)).collect();
            let product = differences.iter().fold(vec![Elem::ONE], |product, f| residues.mul(&product, f));
            let mut in_range = self.engine.gcd(&self.rest, &product);
            for difference in &differences {
                self.searched += 1;
                let found = self.engine.gcd(&in_range, difference);
                in_range = self.engine.exact_quotient(&in_range, &found);
                self.take(self.searched, found)?;
            }
        }
        ControlFlow::Continue(())
    }

    fn take(&mut self, degree: usize, product: Coefficients<W>) -> ControlFlow<()> {
        if product.len() == 1 {
            return ControlFlow::Continue(());
        }
        self.rest = self.engine.exact_quotient(&self.rest, &product);
        (self.visitor)(degree, product)
    }
}
