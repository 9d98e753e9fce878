use crate::{
    Error, SkewPoly,
    engine::{Cofactors, Side},
};

/// What Euclid's algorithm finds for f and g, up to units. Cofactors stand opposite the side of the gcd, and
/// are zero unless they were kept.
struct Euclid<const W: usize> {
    gcd: SkewPoly<W>,
    /// The cofactors of f and of g whose sum is the gcd.
    bezout: [SkewPoly<W>; 2],
    /// The cofactor that takes f to the lcm.
    to_lcm: SkewPoly<W>,
}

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
        Ok(self.euclid(Side::Right, other, Cofactors::None)?.gcd.left_monic())
    }

    /// The monic d of highest degree with self = d·s and other = d·t; zero if both are zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_gcd(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.euclid(Side::Left, other, Cofactors::None)?.gcd.right_monic())
    }

    /// (d, u, v) with d = u·self + v·other the [right gcd](Self::right_gcd).
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn right_xgcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        let Euclid { gcd, bezout: [u, v], .. } = self.euclid(Side::Right, other, Cofactors::Both)?;
        let unit = gcd.left_normalizer();
        Ok((&unit * gcd, &unit * u, &unit * v))
    }

    /// (d, u, v) with d = self·u + other·v the [left gcd](Self::left_gcd).
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_xgcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        let Euclid { gcd, bezout: [u, v], .. } = self.euclid(Side::Left, other, Cofactors::Both)?;
        let unit = gcd.right_normalizer();
        Ok((gcd * &unit, u * &unit, v * &unit))
    }

    /// The least common left multiple: the monic u·self = v·other of lowest degree; zero if either is zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_lcm(&self, other: &Self) -> Result<Self, Error> {
        Ok((self.euclid(Side::Right, other, Cofactors::First)?.to_lcm * self).left_monic())
    }

    /// The least common right multiple: the monic self·u = other·v of lowest degree; zero if either is zero.
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn right_lcm(&self, other: &Self) -> Result<Self, Error> {
        Ok((self * self.euclid(Side::Left, other, Cofactors::First)?.to_lcm).right_monic())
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

    fn euclid(&self, side: Side, other: &Self, kept: Cofactors) -> Result<Euclid<W>, Error> {
        self.operand(other)?;
        let rows = match side {
            Side::Right => self.ring.engine().euclid(&self.in_y, &other.in_y, kept),
            Side::Left => {
                let opposite = self.ring.opposite();
                let rows = opposite.engine().euclid(&self.mirrored().in_y, &other.mirrored().in_y, kept);
                rows.map(|f| opposite.to_opposite(f))
            }
        };
        let entry = |i, j: usize| self.ring.wrap(rows.row(i).get(j).cloned().unwrap_or_default());
        Ok(Euclid { gcd: entry(0, 0), bezout: [entry(0, 1), entry(0, 2)], to_lcm: entry(1, 1) })
    }

    /// Remainders on one side do not multiply, so the power is taken modulo a central multiple of the modulus.
    fn pow_mod(&self, side: Side, exponent: &[u64], modulus: &Self) -> Result<Self, Error> {
        self.check_divisor(modulus)?;
        let engine = self.ring.engine();
        let central = modulus.reduced_norm_in_ring();
        let longest = self.in_y.len().max(2 * central.len());
        let divisor = engine.divisor(central, longest);
        let base = engine.right_remainder(&self.in_y, &divisor);
        let power = self.ring.wrap(engine.pow_mod(base, exponent, &divisor));
        Ok(power.divrem(side, modulus)?.1)
    }
}
