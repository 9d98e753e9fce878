//! What work on skew polynomials takes.

use skewkit_sim::codes::{field::dynamic::DynField, poly::SkewRing};

use super::cost::Cost;

/// A fast product takes at most this many field products for each coefficient, times m.
const FAST_PRODUCT: usize = 200;

/// What the costs in a ring depend on.
#[derive(Clone, Copy)]
pub(crate) struct RingCosts<'a> {
    pub(crate) field: &'a dyn DynField,
    has_derivation: bool,
}

impl<'a> RingCosts<'a> {
    pub(crate) fn of<const W: usize>(ring: &'a SkewRing<W>) -> Self {
        Self { field: ring.field(), has_derivation: !ring.derivation().is_zero() }
    }

    /// For one pass over this many coefficients, which are copied.
    pub(crate) fn copying(self, length: usize) -> Cost {
        Cost::over(self.field).elements(&[length])
    }

    /// For the product of polynomials with these numbers of coefficients.
    pub(crate) fn product(self, first: usize, second: usize) -> Cost {
        let for_each = first.min(second).min(FAST_PRODUCT * self.field.m());
        Cost::over(self.field).products(&[first.max(second), for_each]).elements(&[3, first + second])
    }

    /// For reading or writing coefficients. With a derivation they change between powers of x and of x + b.
    pub(crate) fn conversion(self, length: usize) -> Cost {
        if self.has_derivation { self.product(length, length) } else { self.copying(2 * length) }
    }

    /// For printing this many coefficients.
    pub(crate) fn text(self, length: usize) -> Cost {
        self.conversion(length).bytes_of(&[length, self.field.degree() + 8]).products(&[100, length])
    }

    /// For a step with an inversion on each of this many coefficients or points, which changes all the others.
    pub(crate) fn quadratic(self, length: usize) -> Cost {
        Cost::over(self.field).products(&[4, length, length + self.field.degree()]).elements(&[4, length])
    }
}
