use std::borrow::Cow;

use skewkit_field::{Elem, Random, power};

use crate::{
    Error, SkewRing,
    engine::{Coefficients, trim, trimmed, window},
};

/// The largest degree that a caller can ask for by a number.
pub const DEGREE_LIMIT: u64 = 1 << 28;

/// An element Σ f_i·x^i of a [`SkewRing`], with its coefficients on the left. It prints as in SageMath.
///
/// The operators `+`, `-` and `*` and their assigning forms are for polynomials of one ring, and panic on any others;
/// [`try_add`](Self::try_add), [`try_sub`](Self::try_sub) and [`try_mul`](Self::try_mul) return an error instead.
/// `f *= g` multiplies by g on the right.
///
/// ```
/// use skewkit_poly::{SkewRing, field::Field};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 4)?);
/// let divisor = ring.poly_from_integers(&[2, 1])?;
/// let mut f = ring.poly_from_integers(&[3, 0, 7])?;
/// f *= &divisor;
/// f += ring.one();
/// assert_eq!(f.right_divrem(&divisor)?.1, ring.one());
/// # Ok::<(), skewkit_poly::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SkewPoly<const W: usize = 1> {
    pub(crate) ring: SkewRing<W>,
    /// The coefficients of the powers of y = x + b, with no leading zeros.
    pub(crate) in_y: Coefficients<W>,
}

/// Making polynomials.
impl<const W: usize> SkewRing<W> {
    /// The polynomial 0.
    pub fn zero(&self) -> SkewPoly<W> {
        self.wrap(Vec::new())
    }

    /// The polynomial 1.
    pub fn one(&self) -> SkewPoly<W> {
        self.wrap(vec![Elem::ONE])
    }

    /// The polynomial x.
    pub fn x(&self) -> SkewPoly<W> {
        self.wrap(vec![self.field().neg(self.derivation()), Elem::ONE])
    }

    /// Σ coefficients_i·x^i
    ///
    /// # Errors
    /// If a coefficient is not in the field.
    pub fn poly(&self, coefficients: &[Elem<W>]) -> Result<SkewPoly<W>, Error> {
        self.field().check(coefficients)?;
        if self.derivation().is_zero() {
            return Ok(self.wrap(coefficients.to_vec()));
        }
        Ok(self.wrap(self.to_y(&[coefficients]).swap_remove(0)))
    }

    /// The polynomial whose coefficients have these [integers](crate::field::Field::element), low degree first.
    ///
    /// # Errors
    /// If an integer is not below the field's order.
    pub fn poly_from_integers(&self, integers: &[u64]) -> Result<SkewPoly<W>, Error> {
        self.poly(&self.field().elements(integers)?)
    }

    /// A uniform polynomial of degree below `length`.
    pub fn random(&self, length: usize, random: &mut Random) -> SkewPoly<W> {
        self.wrap((0..length).map(|_| self.field().random(random)).collect())
    }
}

/// For the other skewkit crates.
#[doc(hidden)]
impl<const W: usize> SkewRing<W> {
    /// The polynomial with these coefficients of powers of y.
    pub fn wrap(&self, in_y: Coefficients<W>) -> SkewPoly<W> {
        SkewPoly { ring: self.clone(), in_y: trimmed(in_y) }
    }
}

impl<const W: usize> SkewPoly<W> {
    /// The ring that this polynomial is in.
    pub fn ring(&self) -> &SkewRing<W> {
        &self.ring
    }

    /// The f_i, low degree first. The last of them is not zero.
    pub fn coefficients(&self) -> Vec<Elem<W>> {
        self.borrowed_coefficients().into_owned()
    }

    /// [`SkewPoly::coefficients`] without a copy. Only a ring with δ ≠ 0 has to compute them.
    #[inline]
    pub fn borrowed_coefficients(&self) -> Cow<'_, [Elem<W>]> {
        if self.ring.derivation().is_zero() {
            return Cow::Borrowed(&self.in_y);
        }
        Cow::Owned(self.ring.to_x(vec![self.in_y.clone()]).swap_remove(0))
    }

    /// The degree; the zero polynomial has none.
    pub fn degree(&self) -> Option<usize> {
        self.in_y.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.in_y.is_empty()
    }

    /// The coefficient of the highest power; zero for the zero polynomial.
    pub fn leading_coefficient(&self) -> Elem<W> {
        self.in_y.last().copied().unwrap_or_default()
    }

    /// self + other
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        let mut sum = self.in_y.clone();
        self.ring.engine().add_shifted(&mut sum, self.operand(other)?, 0);
        Ok(self.ring.wrap(sum))
    }

    /// self − other
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        let mut difference = self.in_y.clone();
        self.ring.engine().sub_shifted(&mut difference, self.operand(other)?, 0);
        Ok(self.ring.wrap(difference))
    }

    /// self·other
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.ring.wrap(self.ring.engine().mul(&self.in_y, self.operand(other)?)))
    }

    /// self^exponent
    ///
    /// # Errors
    /// [`Error::DegreeLimit`] if the degree would be above 2^28.
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        if exponent.saturating_mul(self.degree().unwrap_or(0) as u64) > DEGREE_LIMIT {
            return Err(Error::DegreeLimit);
        }
        let in_y = power(&self.in_y, &[exponent], |f, g| self.ring.engine().mul(f, g));
        Ok(self.ring.wrap(in_y.unwrap_or_else(|| vec![Elem::ONE])))
    }

    /// c·self for the c that makes it monic, or zero.
    #[must_use]
    pub fn left_monic(&self) -> Self {
        self.ring.wrap(self.ring.engine().monic(self.in_y.clone()))
    }

    /// self·c for the c that makes it monic, or zero.
    #[must_use]
    pub fn right_monic(&self) -> Self {
        self * &self.right_normalizer()
    }

    /// The coefficients of the powers of y = x + b, for the other skewkit crates.
    #[doc(hidden)]
    pub fn in_y(&self) -> &[Elem<W>] {
        &self.in_y
    }

    /// self += c·other, for the other skewkit crates.
    #[doc(hidden)]
    pub fn add_scaled(&mut self, c: Elem<W>, other: &Self) {
        self.ring.field().add_scaled(window(&mut self.in_y, 0, other.in_y.len()), c, &other.in_y);
        trim(&mut self.in_y);
    }

    /// The image in the opposite ring, where left and right are exchanged.
    pub(crate) fn mirrored(&self) -> Self {
        self.ring.opposite().wrap(self.ring.to_opposite(&self.in_y))
    }

    pub(crate) fn left_normalizer(&self) -> Self {
        self.ring.wrap(vec![self.ring.field().inv_or_zero(self.leading_coefficient())])
    }

    pub(crate) fn right_normalizer(&self) -> Self {
        let (field, degree) = (self.ring.field(), self.degree().unwrap_or(0) as isize);
        self.ring.wrap(vec![field.sigma_pow(field.inv_or_zero(self.leading_coefficient()), -degree)])
    }

    pub(crate) fn operand<'a>(&self, other: &'a Self) -> Result<&'a [Elem<W>], Error> {
        if self.ring == other.ring { Ok(&other.in_y) } else { Err(Error::DifferentRings) }
    }
}
