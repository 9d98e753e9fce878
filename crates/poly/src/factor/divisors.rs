//! All monic right divisors, grown from 1 by an irreducible at a time.

use std::collections::HashSet;

use num_bigint::BigUint;
use skewkit_field::{Elem, Random};

use super::{centre::Centre, component::Component, split::random_map};
use crate::{
    Error,
    engine::{Coefficients, Cofactors, Engine},
};

const DIVISOR_LIMIT: usize = 1 << 16;

/// The divisors of a monic f with these components, in no order.
pub(super) fn all<const W: usize>(
    engine: &Engine<W>,
    f: &[Elem<W>],
    components: &[Component<'_, W>],
) -> Result<Vec<Coefficients<W>>, Error> {
    let random = &mut Random::new(0);
    let mut divisors = vec![vec![Elem::ONE]];
    for component in components {
        let irreducibles = Irreducibles::new(engine, component, f, random);
        let mut newest = 0..divisors.len();
        for _ in 0..component.factor_count {
            let mut longer = HashSet::new();
            for divisor in &divisors[newest] {
                for irreducible in irreducibles.dividing(&engine.exact_quotient(f, divisor), random)? {
                    longer.insert(engine.mul(&irreducible, divisor));
                }
                if divisors.len() + longer.len() > DIVISOR_LIMIT {
                    return Err(Error::DivisorLimit);
                }
            }
            newest = divisors.len()..divisors.len() + longer.len();
            divisors.extend(longer);
        }
    }
    Ok(divisors)
}

/// The irreducibles with one norm.
struct Irreducibles<'a, const W: usize> {
    engine: &'a Engine<W>,
    component: &'a Component<'a, W>,
    /// One of them. Each other is the annihilator of a remainder modulo it.
    model: Coefficients<W>,
    /// q^degree, the number of endomorphisms of those remainders.
    order: BigUint,
}

impl<'a, const W: usize> Irreducibles<'a, W> {
    fn new(
        engine: &'a Engine<W>,
        component: &'a Component<'a, W>,
        f: &[Elem<W>],
        random: &mut Random,
    ) -> Self {
        let model = component.splitter().divisor(component.layer(f), random);
        Self { engine, component, model, order: Centre::of(engine).q().pow(component.degree as u32) }
    }

    /// Those that divide a monic f on the right; at least one must. Their number is known, so they are drawn until
    /// none is missing.
    fn dividing(&self, f: &[Elem<W>], random: &mut Random) -> Result<HashSet<Coefficients<W>>, Error> {
        let layer = self.component.layer(f);
        let dimension = self.component.factors_in(&layer);
        if dimension == 1 {
            return Ok(HashSet::from([layer]));
        }
        let count = (self.order.pow(dimension as u32) - 1u8) / (&self.order - 1u8);
        let count = usize::try_from(count).ok().filter(|&count| count <= DIVISOR_LIMIT);
        let count = count.ok_or(Error::DivisorLimit)?;
        let cofactor = self.engine.exact_quotient(&self.component.central, &layer);
        let mut found = HashSet::with_capacity(count);
        while found.len() < count {
            let image = random_map(self.engine, &cofactor, &self.model, random);
            if !image.is_empty() {
                let mut rows = self.engine.euclid(&image, &self.model, Cofactors::First);
                found.insert(self.engine.monic(std::mem::take(&mut rows[(1, 1)])));
            }
        }
        Ok(found)
    }
}
