use std::ops::Range;

use super::Table;
use crate::{Error, field::Elem, poly::SkewPoly};

/// Your own conditions E_0, …, E_(n − 1) on rows Q = (Q_0, …, Q_s) of skew polynomials, for
/// [`interpolate`](crate::interpolate).
///
/// Each E_i is F-linear from the left, and for each i the rows that E_0, …, E_i all send to zero must be closed
/// under Q ↦ x·Q. So a derivative comes after the lower derivatives at its point.
///
/// ```
/// use skewkit_interp::{Algorithm, Functionals, field::{Elem, Field}, interpolate, poly::{SkewPoly, SkewRing}};
///
/// /// The first three coefficients of Q_0 are zero.
/// struct LowTerms(SkewRing);
///
/// impl Functionals for LowTerms {
///     fn count(&self) -> usize {
///         3
///     }
///
///     fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
///         row[0].coefficients().get(index).copied().unwrap_or(Elem::ZERO)
///     }
///
///     fn modulus(&self, index: usize, _: usize) -> SkewPoly {
///         self.0.x().pow(index as u64 + 1).expect("the degree is small")
///     }
/// }
///
/// let ring = SkewRing::new(&Field::new(2, 8)?);
/// let basis = interpolate(&ring, &[0], &LowTerms(ring.clone()), Algorithm::Dc)?;
/// assert_eq!(basis.to_string(), "[x^3]");
/// # Ok::<(), skewkit_interp::Error>(())
/// ```
pub trait Functionals<const W: usize = 1> {
    /// The number n of functionals.
    fn count(&self) -> usize;

    /// E_index(row)
    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W>;

    /// A nonzero M such that E_index does not change when a multiple f·M is added to Q_column. Divide and conquer
    /// works modulo these, so the lower its degree the better.
    fn modulus(&self, index: usize, column: usize) -> SkewPoly<W>;

    /// The least common left multiple of two moduli, where `second` is that of the functionals in `indices`.
    /// Override this if you know a faster way than Euclid's algorithm.
    ///
    /// # Errors
    /// If the moduli are from different rings.
    fn merge_moduli(
        &self,
        first: &SkewPoly<W>,
        second: &SkewPoly<W>,
        indices: Range<usize>,
        column: usize,
    ) -> Result<SkewPoly<W>, Error> {
        let _ = (indices, column);
        Ok(first.left_lcm(second)?)
    }

    /// The same functionals as a table of values, if you know how multiplying a row by x changes them. The
    /// interpolation then takes the fast step, which updates those values in place of calling
    /// [`evaluate`](Functionals::evaluate) again.
    fn table(&self) -> Option<Table<W>> {
        None
    }
}
