use crate::{Error, SkewPoly, engine::Side};

/// Division, and Euclid's algorithm. "Right" is the side on which the divisor stands, as in SageMath.
impl<const W: usize> SkewPoly<W> {
    /// (q, r) with self = q·divisor + r and deg r < deg divisor.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::DifferentRings`].
    pub fn right_divrem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.divrem(Side::Right, divisor)
    }

    /// (q, r) with self = divisor·q + r and deg r < deg divisor.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::DifferentRings`].
    pub fn left_divrem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.divrem(Side::Left, divisor)
    }

    /// The monic d of highest degree with self = s·d and other = t·d; zero if both are zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn right_gcd(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.euclid(Side::Right, other, 0)?.0.swap_remove(0).left_monic())
    }

    /// The monic d of highest degree with self = d·s and other = d·t; zero if both are zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_gcd(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.euclid(Side::Left, other, 0)?.0.swap_remove(0).right_monic())
    }

    /// (d, u, v) with d = u·self + v·other the [right gcd](Self::right_gcd).
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn right_xgcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        let (row, _) = self.euclid(Side::Right, other, 2)?;
        let unit = row[0].left_normalizer();
        Ok((&unit * &row[0], &unit * &row[1], &unit * &row[2]))
    }

    /// (d, u, v) with d = self·u + other·v the [left gcd](Self::left_gcd).
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_xgcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        let (row, _) = self.euclid(Side::Left, other, 2)?;
        let unit = row[0].right_normalizer();
        Ok((&row[0] * &unit, &row[1] * &unit, &row[2] * &unit))
    }

    /// The least common left multiple: the monic u·self = v·other of lowest degree; zero if either is zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_lcm(&self, other: &Self) -> Result<Self, Error> {
        Ok((&self.euclid(Side::Right, other, 1)?.1[1] * self).left_monic())
    }

    /// The least common right multiple: the monic self·u = other·v of lowest degree; zero if either is zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn right_lcm(&self, other: &Self) -> Result<Self, Error> {
        Ok((self * &self.euclid(Side::Left, other, 1)?.1[1]).right_monic())
    }

    /// The r of self^exponent = q·modulus + r. The exponent is in 64-bit limbs, least significant first.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::DifferentRings`].
    pub fn right_pow_mod(&self, exponent: &[u64], modulus: &Self) -> Result<Self, Error> {
        self.pow_mod(Side::Right, exponent, modulus)
    }

    /// The r of self^exponent = modulus·q + r. The exponent is in 64-bit limbs, least significant first.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::DifferentRings`].
    pub fn left_pow_mod(&self, exponent: &[u64], modulus: &Self) -> Result<Self, Error> {
        self.pow_mod(Side::Left, exponent, modulus)
    }

    fn check_divisor(&self, divisor: &Self) -> Result<(), Error> {
        if self.operand(divisor)?.is_empty() { Err(Error::DivisionByZero) } else { Ok(()) }
    }

    fn divrem(&self, side: Side, divisor: &Self) -> Result<(Self, Self), Error> {
        self.check_divisor(divisor)?;
        let (quotient, remainder) = self.ring.engine().divrem(side, &self.in_y, &divisor.in_y);
        Ok((self.ring.wrap(quotient), self.ring.wrap(remainder)))
    }

    /// The last two rows of Euclid's scheme: a remainder, then its first `cofactors` cofactors.
    fn euclid(&self, side: Side, other: &Self, cofactors: usize) -> Result<(Vec<Self>, Vec<Self>), Error> {
        self.operand(other)?;
        let (zero, one) = (self.ring.zero(), self.ring.one());
        let mut previous = vec![self.clone(), one.clone(), zero.clone()];
        let mut current = vec![other.clone(), zero, one];
        while !current[0].is_zero() {
            let quotient;
            (quotient, previous[0]) = previous[0].divrem(side, &current[0])?;
            for (old, new) in previous.iter_mut().zip(&current).skip(1).take(cofactors) {
                *old = &*old - if side == Side::Right { &quotient * new } else { new * &quotient };
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Ok((previous, current))
    }

    /// Remainders on one side do not multiply, so the power is taken modulo a central multiple of the modulus.
    fn pow_mod(&self, side: Side, exponent: &[u64], modulus: &Self) -> Result<Self, Error> {
        self.check_divisor(modulus)?;
        let (engine, central) = (self.ring.engine(), modulus.reduced_norm_in_ring());
        let longest = self.in_y.len().max(2 * central.len());
        let divisor = engine.divisor(central, longest);
        let power =
            self.pow_reduced(exponent, |f| engine.divrem_all(Side::Right, &[&f], &divisor).swap_remove(0).1);
        Ok(self.ring.wrap(power).divrem(side, modulus)?.1)
    }
}
