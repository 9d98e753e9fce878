//! The arithmetic operators, on values and on references.

use std::ops::Neg;

use skewkit_poly::{
    SkewPoly,
    engine::{Grid, Side, slices},
    field::{assigning_operator, operator},
};

use crate::{Error, PolyMatrix};

/// Operators. Matrices have `+`, `-` and `*`, their assigning forms and negation, and `*` also takes a polynomial on
/// either side. `a *= b` multiplies by b on the right.
///
/// ```
/// use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 4)?);
/// let (x, a) = (ring.x(), ring.poly_from_integers(&[2])?);
/// let matrix = PolyMatrix::from_rows(&ring, &[[a, ring.one()]])?;
/// // x·a = σ(a)·x, so the side matters.
/// assert_eq!((&x * &matrix - &matrix * &x).to_string(), "[(a^2 + a)*x           0]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// An operator panics if the rings differ or the shapes do not fit. [`try_add`](Self::try_add),
/// [`try_sub`](Self::try_sub), [`try_mul`](Self::try_mul) and the two methods here return an error instead.
impl<const W: usize> PolyMatrix<W> {
    /// f·self
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn left_scaled(&self, f: &SkewPoly<W>) -> Result<Self, Error> {
        self.scaled(Side::Left, f)
    }

    /// self·f
    ///
    /// # Errors
    /// [`Error::DifferentRings`].
    pub fn right_scaled(&self, f: &SkewPoly<W>) -> Result<Self, Error> {
        self.scaled(Side::Right, f)
    }

    fn scaled(&self, side: Side, f: &SkewPoly<W>) -> Result<Self, Error> {
        if f.ring() != &self.ring {
            return Err(Error::DifferentRings);
        }
        let entries = self.ring.engine().mul_all(side, slices(&self.grid.entries), f.in_y());
        Ok(Self::wrap(&self.ring, Grid { rows: self.rows(), columns: self.columns(), entries }))
    }
}

macro_rules! matrix_operator {
    (
        $symbol:tt, $Trait:ident::$method:ident, $Assign:ident::$assign:ident,
        $Right:ident, $checked:ident, $failure:literal
    ) => {
        operator!(
            [const W: usize] $Trait::$method(PolyMatrix<W>, $Right<W>) -> PolyMatrix<W>,
            PolyMatrix::$checked,
            $failure
        );
        assigning_operator!([const W: usize] $Assign::$assign(PolyMatrix<W>, $Right<W>), $symbol);
    };
}

matrix_operator!(+, Add::add, AddAssign::add_assign, PolyMatrix, try_add, "cannot add");
matrix_operator!(-, Sub::sub, SubAssign::sub_assign, PolyMatrix, try_sub, "cannot subtract");
matrix_operator!(*, Mul::mul, MulAssign::mul_assign, PolyMatrix, try_mul, "cannot multiply");
matrix_operator!(*, Mul::mul, MulAssign::mul_assign, SkewPoly, right_scaled, "cannot multiply");
operator!(
    [const W: usize] Mul::mul(SkewPoly<W>, PolyMatrix<W>) -> PolyMatrix<W>,
    |f, matrix| matrix.left_scaled(f),
    "cannot multiply"
);

impl<const W: usize> Neg for PolyMatrix<W> {
    type Output = Self;

    fn neg(mut self) -> Self {
        for entry in &mut self.grid.entries {
            self.ring.field().neg_each(entry);
        }
        self
    }
}

impl<const W: usize> Neg for &PolyMatrix<W> {
    type Output = PolyMatrix<W>;

    fn neg(self) -> PolyMatrix<W> {
        -self.clone()
    }
}
