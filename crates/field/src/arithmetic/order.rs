use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::{Elem, Error, Field, primes::GroupFactors};

impl<const W: usize> Field<W> {
    /// The least n ≥ 1 with a^n = 1, as 64-bit limbs, least significant first.
    ///
    /// The first call factors the field's order less 1, which can take seconds.
    ///
    /// # Errors
    /// [`Error::OrderOfZero`]; [`Error::Unfactored`] if the answer depends on factors that were not found; or if a is
    /// not in the field.
    pub fn multiplicative_order(&self, a: Elem<W>) -> Result<Vec<u64>, Error> {
        self.check(&[a])?;
        if a.is_zero() {
            return Err(Error::OrderOfZero);
        }
        let (p, degree) = (self.characteristic(), self.degree());
        let factors = self.details.group_factors.get_or_init(|| GroupFactors::search(p, degree));
        let mut order = BigUint::from(p).pow(degree as u32) - 1u8;
        for factor in factors.composites.iter().chain(&factors.primes) {
            while order.is_multiple_of(factor)
                && self.pow_limbs(a, &(&order / factor).to_u64_digits()) == Elem::ONE
            {
                order /= factor;
            }
        }
        match factors.composites.iter().find(|composite| !composite.gcd(&order).is_one()) {
            Some(composite) => Err(Error::Unfactored(composite.to_string())),
            None => Ok(order.to_u64_digits()),
        }
    }
}
