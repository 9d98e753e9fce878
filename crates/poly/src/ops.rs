//! The arithmetic operators, on values and on references.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::SkewPoly;

macro_rules! operator {
    ($operator:ident, $method:ident, $checked:ident) => {
        operator!($operator, $method, $checked, &SkewPoly<W>, &SkewPoly<W>);
        operator!($operator, $method, $checked, &SkewPoly<W>, SkewPoly<W>);
        operator!($operator, $method, $checked, SkewPoly<W>, &SkewPoly<W>);
        operator!($operator, $method, $checked, SkewPoly<W>, SkewPoly<W>);
    };
    ($operator:ident, $method:ident, $checked:ident, $left:ty, $right:ty) => {
        impl<const W: usize> $operator<$right> for $left {
            type Output = SkewPoly<W>;

            #[track_caller]
            fn $method(self, other: $right) -> SkewPoly<W> {
                self.$checked(&other).expect("an operator needs polynomials of one ring")
            }
        }
    };
}

operator!(Add, add, try_add);
operator!(Sub, sub, try_sub);
operator!(Mul, mul, try_mul);

macro_rules! assigning_operator {
    ($operator:ident, $method:ident, $symbol:tt) => {
        assigning_operator!($operator, $method, $symbol, &SkewPoly<W>);
        assigning_operator!($operator, $method, $symbol, SkewPoly<W>);
    };
    ($operator:ident, $method:ident, $symbol:tt, $right:ty) => {
        impl<const W: usize> $operator<$right> for SkewPoly<W> {
            #[track_caller]
            fn $method(&mut self, other: $right) {
                *self = &*self $symbol other;
            }
        }
    };
}

assigning_operator!(AddAssign, add_assign, +);
assigning_operator!(SubAssign, sub_assign, -);
assigning_operator!(MulAssign, mul_assign, *);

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
