//! The failure rate of unique decoding, without a simulation.

use crate::{Code, CodeParameters, Error, Key, field::dynamic::DynField};

impl<const W: usize> Code<W> {
    /// About how often [`Code::decode`] does not return the message, for uniform errors of weight t.
    ///
    /// It is 0 below half the distance, and 1 past the [radius](Code::radius). In between it is
    /// q^(−m·(s·(n − k) − (s + 1)·t + 1)), which is an estimate and no bound. Only certain decoding gives 0: a rate
    /// too small for a float is given as [`f64::MIN_POSITIVE`].
    ///
    /// ```
    /// use skewkit_codes::{Code, Family, field::Field, poly::SkewRing};
    ///
    /// let ring: SkewRing = SkewRing::new(&Field::new(2, 6)?);
    /// let code = Code::builder(Family::Gabidulin, &ring).n(6).k(3).interleaving(2).build()?;
    /// assert_eq!(code.failure_estimate(1)?, 0.0);
    /// assert_eq!(code.failure_estimate(2)?, 1.0 / 64.0);
    /// assert_eq!(code.failure_estimate(3)?, 1.0);
    /// # Ok::<(), skewkit_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoEstimate`] where the formula does not hold: between half the distance and the radius for a folded
    /// code or unequal dimensions, from half the distance on for a padded or extended code, and for a lifted code.
    pub fn failure_estimate(&self, errors: usize) -> Result<f64, Error> {
        self.parameters().failure_estimate(self.field(), errors)
    }
}

#[doc(hidden)]
impl CodeParameters<'_> {
    /// # Errors
    /// As [`Code::failure_estimate`].
    pub fn failure_estimate(self, field: &dyn DynField, errors: usize) -> Result<f64, Error> {
        let refuse = |reason| Err(Error::NoEstimate { errors, reason });
        if self.is_lifted() {
            return refuse("a lifted code has insertions and deletions in place of errors");
        }
        if errors.saturating_mul(2) < self.distance() {
            return Ok(0.0);
        }
        if self.sizes.surplus() > 0 {
            return refuse("the radius of a padded or extended code depends on the error");
        }
        if errors > self.radius() {
            return Ok(1.0);
        }
        if self.sizes.choices.selects(Key::Folding) {
            return refuse("the formula does not hold for a folded code");
        }
        let Some(k) = self.common_k() else {
            return refuse("the formula needs one dimension for all rows");
        };
        // The error's t unknowns meet s·(n − k − t) equations. A uniform system with that many more equations than
        // unknowns lacks full rank with a probability near |F|^−(excess + 1).
        let excess = self.k().len() * (self.n() - k - errors) - errors;
        let exponent = field.degree() as f64 * (excess + 1) as f64;
        Ok((field.characteristic() as f64).powf(-exponent).max(f64::MIN_POSITIVE))
    }
}
