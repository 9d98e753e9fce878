//! Factoring. The algorithms are random, but draw from a fixed seed, so a polynomial always gets the same answer.

pub(crate) mod centre;
mod component;
mod count;
mod degrees;
mod divisors;
mod residues;
mod split;

use centre::Centre;
use component::{Component, sorting_key};
use skewkit_field::{Elem, Random};

use crate::{Error, SkewPoly, SkewRing, poly::DEGREE_LIMIT};

/// A polynomial as leading_coefficient·factors\[0\]·factors\[1\]⋯
///
/// ```
/// use skewkit_poly::{SkewRing, field::Field};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 2)?);
/// let f = ring.poly_from_integers(&[1, 0, 1])?;
/// let factors = f.factor()?.factors;
/// assert_eq!(&factors[0] * &factors[1], f);
/// // x² + 1 is (x + c²)·(x + c) for each of the three c ≠ 0.
/// assert_eq!(f.count_factorizations()?, [3]);
/// # Ok::<(), skewkit_poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Factorization<const W: usize = 1> {
    /// The leading coefficient of the polynomial.
    pub leading_coefficient: Elem<W>,
    /// Monic and irreducible, from left to right. A repeated factor stands as often as it occurs.
    pub factors: Vec<SkewPoly<W>>,
}

/// Factoring, through the [reduced norm](Self::reduced_norm) as in Caruso and Le Borgne's algorithm.
impl<const W: usize> SkewPoly<W> {
    /// Whether the polynomial is neither constant nor a product of two that are not.
    pub fn is_irreducible(&self) -> bool {
        let engine = self.ring.engine();
        !self.is_zero() && Centre::of(engine).is_irreducible(&engine.monic(self.reduced_norm()))
    }

    /// One factorisation, with the degrees rising from left to right. Any other has factors with the same norms.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn factor(&self) -> Result<Factorization<W>, Error> {
        let random = &mut Random::new(0);
        let mut rest = self.left_monic().in_y;
        let mut from_the_right = Vec::new();
        for component in Component::all(self)? {
            for layer in component.peel(&mut rest) {
                from_the_right.extend(component.splitter().factors(layer, random));
            }
        }
        let factors = from_the_right.into_iter().rev().map(|f| self.ring.wrap(f)).collect();
        Ok(Factorization { leading_coefficient: self.leading_coefficient(), factors })
    }

    /// A monic irreducible d of least degree with self = s·d.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::Constant`].
    pub fn right_irreducible_divisor(&self) -> Result<Self, Error> {
        let component = Component::all(self)?.pop().ok_or(Error::Constant)?;
        let layer = component.layer(&self.left_monic().in_y);
        Ok(self.ring.wrap(component.splitter().divisor(layer, &mut Random::new(0))))
    }

    /// A monic irreducible d of least degree with self = d·s.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::Constant`].
    pub fn left_irreducible_divisor(&self) -> Result<Self, Error> {
        Ok(self.ring.wrap(self.mirrored().right_irreducible_divisor()?.mirrored().in_y))
    }

    /// Every monic d with self = s·d, by rising degree.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::DivisorLimit`].
    pub fn right_divisors(&self) -> Result<Vec<Self>, Error> {
        let mut divisors =
            divisors::all(self.ring.engine(), &self.left_monic().in_y, &Component::all(self)?)?;
        divisors.sort_by_cached_key(|f| sorting_key(f));
        Ok(divisors.into_iter().map(|f| self.ring.wrap(f)).collect())
    }

    /// Every monic d with self = d·s, by rising degree.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::DivisorLimit`].
    pub fn left_divisors(&self) -> Result<Vec<Self>, Error> {
        Ok(self.mirrored().right_divisors()?.iter().map(|f| self.ring.wrap(f.mirrored().in_y)).collect())
    }

    /// The bound: the monic multiple of least degree in the centre, which is GF(q)\[(x + b)^m\].
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn bound(&self) -> Result<Self, Error> {
        let mut rest = self.left_monic().in_y;
        let mut bound = self.ring.one();
        for component in Component::all(self)? {
            let layers = component.peel(&mut rest).len();
            // The central polynomial divides off a whole layer, but y^m as many as m of them.
            let exponent = if component.is_of_y() { layers.div_ceil(self.ring.field().m()) } else { layers };
            bound *= self.ring.wrap(component.central).pow(exponent as u64)?;
        }
        Ok(bound)
    }

    /// The number of [factorisations](Factorization), as 64-bit limbs, least significant first. Those that differ only
    /// in order count apart.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::CountLimit`].
    pub fn count_factorizations(&self) -> Result<Vec<u64>, Error> {
        let (components, centre) = (Component::all(self)?, Centre::of(self.ring.engine()));
        let mut rest = self.left_monic().in_y;
        let mut count = count::interleavings(components.iter().map(|component| component.factor_count));
        for component in &components {
            let layers: Vec<_> =
                component.peel(&mut rest).iter().map(|layer| component.factors_in(layer)).collect();
            count *= count::composition_series(&layers, &centre.q().pow(component.degree as u32))?;
        }
        Ok(count.to_u64_digits())
    }
}

impl<const W: usize> SkewRing<W> {
    /// A polynomial that is uniform among the monic irreducible ones of this degree. It tests about that many.
    ///
    /// # Errors
    /// [`Error::Constant`] for degree 0; [`Error::DegreeLimit`].
    pub fn random_irreducible(&self, degree: usize, random: &mut Random) -> Result<SkewPoly<W>, Error> {
        if degree == 0 {
            return Err(Error::Constant);
        }
        if degree as u64 > DEGREE_LIMIT {
            return Err(Error::DegreeLimit);
        }
        loop {
            let lower = (0..degree).map(|_| self.field().random(random));
            let candidate = self.wrap(lower.chain([Elem::ONE]).collect());
            if candidate.is_irreducible() {
                return Ok(candidate);
            }
        }
    }
}
