//! The arithmetic operators, on values and on references.

use std::ops::Neg;

use skewkit_field::{assigning_operator, operator};

use crate::SkewPoly;

macro_rules! ring_operator {
    ($symbol:tt, $Trait:ident::$method:ident, $Assign:ident::$assign:ident, $checked:ident) => {
        operator!(
            [const W: usize] $Trait::$method(SkewPoly<W>, SkewPoly<W>) -> SkewPoly<W>,
            SkewPoly::$checked,
            "an operator needs polynomials of one ring"
        );
        assigning_operator!([const W: usize] $Assign::$assign(SkewPoly<W>, SkewPoly<W>), $symbol);
    };
}

ring_operator!(+, Add::add, AddAssign::add_assign, try_add);
ring_operator!(-, Sub::sub, SubAssign::sub_assign, try_sub);
ring_operator!(*, Mul::mul, MulAssign::mul_assign, try_mul);

impl<const W: usize> Neg for SkewPoly<W> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.ring.field().neg_each(&mut self.in_y);
        self
    }
}

impl<const W: usize> Neg for &SkewPoly<W> {
    type Output = SkewPoly<W>;

    fn neg(self) -> SkewPoly<W> {
        -self.clone()
    }
}
