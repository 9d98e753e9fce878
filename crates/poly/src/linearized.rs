use std::fmt;

use skewkit_field::Elem;

use crate::{Error, SkewPoly, SkewRing, display::write_terms};

/// A skew polynomial seen as the GF(q)-linear map X ↦ Σ c_i·σ^i(X), where σ^i(X) = X^(q^(u·i)).
///
/// Products of polynomials are compositions of these maps. For δ = 0 the c_i are the polynomial's coefficients;
/// in general they are those of the powers of x + b.
///
/// ```
/// use skewkit_poly::{SkewRing, field::Field};
///
/// let field: Field = Field::new(2, 4)?;
/// let f = SkewRing::new(&field).poly_from_integers(&[1, 0, 1])?;
/// assert_eq!(f.linearized().to_string(), "X^(2^2) + X");
/// // Its roots are GF(4).
/// assert!(f.linearized().eval(field.pow(field.generator(), 5))?.is_zero());
/// # Ok::<(), skewkit_poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Linearized<'a, const W: usize = 1>(&'a SkewPoly<W>);

impl<const W: usize> SkewPoly<W> {
    /// The view as a linearized polynomial.
    pub fn linearized(&self) -> Linearized<'_, W> {
        Linearized(self)
    }
}

impl<const W: usize> SkewRing<W> {
    /// The polynomial whose [linearized view](Linearized) has these coefficients.
    ///
    /// # Errors
    /// If a coefficient is not in the field.
    pub fn poly_from_linearized(&self, coefficients: &[Elem<W>]) -> Result<SkewPoly<W>, Error> {
        self.field().check(coefficients)?;
        Ok(self.wrap(coefficients.to_vec()))
    }
}

impl<'a, const W: usize> Linearized<'a, W> {
    /// The c_i.
    pub fn coefficients(self) -> &'a [Elem<W>] {
        self.0.in_y()
    }

    /// The image of a point.
    ///
    /// # Errors
    /// If the point is not in the field.
    pub fn eval(self, point: Elem<W>) -> Result<Elem<W>, Error> {
        let ring = self.0.ring();
        self.0.operator_eval(point, ring.field().sub(Elem::ONE, ring.derivation()))
    }
}

/// Writes terms such as `a*X^(2^3)`, with the exponent as a power of the characteristic.
impl<const W: usize> fmt::Display for Linearized<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = self.0.ring().field();
        write_terms(f, field, self.coefficients(), |i| match i * field.twist() * field.subfield_degree() {
            0 => "X".to_owned(),
            1 => format!("X^{}", field.characteristic()),
            power => format!("X^({}^{power})", field.characteristic()),
        })
    }
}
