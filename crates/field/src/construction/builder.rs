use num_bigint::BigUint;
use num_integer::Integer;

use super::modulus;
use crate::{AnyField, Error, Field, Simd, arithmetic::Tower, kernel, primes};

/// The largest fields whose elements fit in 16 limbs. A digit modulo an odd p takes up to twice its bits.
const DEGREE_LIMIT: usize = 1024;
const ODD_BIT_LIMIT: u64 = 512;

/// Describes GF(q^m) over GF(q), with its modulus and its automorphism σ(c) = c^(q^twist).
///
/// ```
/// use skewkit_field::{Field, FieldBuilder};
///
/// let aes: Field = FieldBuilder::new(2, 8).modulus(&[1, 1, 0, 1, 1, 0, 0, 0, 1]).build()?;
/// assert_eq!(aes.inv(aes.element(0x53)?)?, aes.element(0xca)?);
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FieldBuilder {
    base: u64,
    exponent: usize,
    m: usize,
    modulus: Option<Vec<u64>>,
    twist: usize,
    simd: Option<Simd>,
}

impl<const W: usize> Field<W> {
    /// GF(q^m) over GF(q), with the default modulus and σ(c) = c^q. [`FieldBuilder`] has the other choices.
    ///
    /// # Errors
    /// As [`FieldBuilder::build`].
    pub fn new(q: u64, m: usize) -> Result<Self, Error> {
        FieldBuilder::new(q, m).build()
    }
}

impl FieldBuilder {
    /// GF(q^m) over GF(q), for a prime power q.
    pub fn new(q: u64, m: usize) -> Self {
        Self::with_power(q, 1, m)
    }

    /// GF(q^m) over GF(q) with q = base^exponent, which may be above 2^64.
    pub fn with_power(base: u64, exponent: usize, m: usize) -> Self {
        Self { base, exponent, m, modulus: None, twist: 1, simd: None }
    }

    /// Sets the modulus: a polynomial over the prime field GF(p), low degree first, whose degree d has
    /// p^d = q^m. Coefficients are taken modulo p, and the polynomial is made monic.
    ///
    /// The default is the Conway polynomial. Where Frank Lübeck's table has none, it is the monic irreducible
    /// polynomial whose largest coefficient is least, and among those the one with the least Σ c_i·p^i.
    pub fn modulus(mut self, coefficients: &[u64]) -> Self {
        self.modulus = Some(coefficients.to_vec());
        self
    }

    /// Sets u in σ(c) = c^(q^u). It must be coprime to m. The default is 1.
    pub fn twist(mut self, twist: usize) -> Self {
        self.twist = twist;
        self
    }

    /// Forces a SIMD back end.
    pub fn simd(mut self, simd: Simd) -> Self {
        self.simd = Some(simd);
        self
    }

    /// The characteristic p.
    ///
    /// # Errors
    /// If q is no prime power, m is zero, the field is past the size limit or the twist is not coprime to m.
    pub fn characteristic(&self) -> Result<u64, Error> {
        Ok(self.tower()?.p)
    }

    /// Builds the field, for a program that knows the width `W` of its elements.
    ///
    /// # Errors
    /// As [`FieldBuilder::build_any`], and [`Error::Width`] if the elements take another number of limbs.
    pub fn build<const W: usize>(&self) -> Result<Field<W>, Error> {
        let tower = self.tower()?;
        let (p, degree) = (tower.p, tower.degree());
        let needed = kernel::limbs_per_element(p, degree);
        if needed != W {
            return Err(Error::Width { needed, given: W });
        }
        let simd = self.simd.map_or_else(Simd::preferred, Ok)?;
        let token = simd.token()?;
        let conway = modulus::conway(p, degree);
        let modulus = match (&self.modulus, &conway) {
            (Some(given), _) => monic(given, p, degree)?,
            (None, Some(conway)) => conway.clone(),
            (None, None) => modulus::least_irreducible::<W>(p, degree, token),
        };
        let is_conway = conway.as_ref() == Some(&modulus);
        if self.modulus.is_some() && !is_conway && !modulus::is_irreducible::<W>(p, &modulus, token) {
            return Err(Error::Reducible(modulus::polynomial_text(&modulus, "x")));
        }
        let kernels = kernel::Dispatch::new(p, &modulus, token);
        Ok(Field::assemble(tower, modulus, is_conway, simd, kernels))
    }

    /// Builds the field with whichever width it needs.
    ///
    /// # Errors
    /// If q is no prime power, m is zero, the field is past the size limit, the modulus has the wrong degree
    /// or is reducible, the twist is not coprime to m, or the SIMD back end is not available.
    pub fn build_any(&self) -> Result<AnyField, Error> {
        let tower = self.tower()?;
        match kernel::limbs_per_element(tower.p, tower.degree()) {
            1 => self.build().map(AnyField::W1),
            2 => self.build().map(AnyField::W2),
            3 => self.build().map(AnyField::W3),
            4 => self.build().map(AnyField::W4),
            _ => self.build().map(AnyField::W16),
        }
    }

    fn tower(&self) -> Result<Tower, Error> {
        let Self { base, exponent, m, twist, .. } = *self;
        let q = || if exponent == 1 { base.to_string() } else { format!("{base}^{exponent}") };
        let power = primes::as_prime_power(base).filter(|_| exponent > 0);
        let (p, e) = power.ok_or_else(|| Error::NotPrimePower(q()))?;
        let e = e.saturating_mul(exponent);
        let degree = e.saturating_mul(m);
        if m == 0 {
            return Err(Error::ZeroDegree);
        }
        if degree > DEGREE_LIMIT || p > 2 && BigUint::from(p).pow(degree as u32).bits() > ODD_BIT_LIMIT {
            return Err(Error::TooLarge(format!("the field with q = {} and m = {m}", q())));
        }
        if twist.gcd(&m) != 1 {
            return Err(Error::Twist { twist, m });
        }
        Ok(Tower { p, e, m, twist: if m == 1 { 1 } else { twist % m } })
    }
}

fn monic(coefficients: &[u64], p: u64, degree: usize) -> Result<Vec<u64>, Error> {
    let found = coefficients.iter().rposition(|c| c % p != 0).unwrap_or(0);
    if found != degree {
        return Err(Error::ModulusDegree { expected: degree, found });
    }
    let inverse = primes::inverse_mod(coefficients[degree] % p, p);
    Ok(coefficients[..=degree].iter().map(|&c| primes::mul_mod(c, inverse, p)).collect())
}
