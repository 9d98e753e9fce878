use std::{any::Any, sync::Arc};

use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::dynamic::{DynElem, Integers, resized},
    poly::{
        SkewPoly,
        engine::Side::{self, Left, Right},
    },
};

use super::operand::operand;
use crate::{convert::elements, exception::Raise, guard::RingCosts};

pub(crate) type SharedPoly = Arc<dyn DynPoly>;

/// A [`SkewPoly`] of any width.
pub(crate) trait DynPoly: Any + Send + Sync {
    fn costs(&self) -> RingCosts<'_>;
    /// The number of coefficients.
    fn length(&self) -> usize;
    fn coefficients(&self) -> Integers;
    /// The coefficient of (x + b)^index. It is that of x^index if δ = 0, or if no power is higher.
    fn coefficient_in_y(&self, index: usize) -> DynElem;
    fn text(&self, linearized: bool) -> String;
    fn equals(&self, other: &dyn DynPoly) -> bool;
    fn divrem(&self, side: Side, divisor: &dyn DynPoly) -> PyResult<[SharedPoly; 2]>;
    fn xgcd(&self, side: Side, other: &dyn DynPoly) -> PyResult<[SharedPoly; 3]>;
    fn operator_eval_many(&self, points: &Integers, parameters: &Integers) -> PyResult<Integers>;
    fn root_space(&self, parameter: DynElem) -> PyResult<Integers>;
    fn reduced_norm(&self) -> Integers;
    fn is_irreducible(&self) -> bool;
    /// The leading coefficient, and the factors.
    fn factor(&self) -> PyResult<(DynElem, Vec<SharedPoly>)>;
    fn divisors(&self, side: Side) -> PyResult<Vec<SharedPoly>>;
    fn count_factorizations(&self) -> PyResult<Vec<u64>>;
    fn apply(&self, operation: Operation) -> PyResult<SharedPoly>;
}

pub(crate) enum Operation {
    Add(SharedPoly),
    Sub(SharedPoly),
    Mul(SharedPoly),
    Pow(u64),
    Monic(Side),
    Gcd(Side, SharedPoly),
    Lcm(Side, SharedPoly),
    /// With the limbs of the exponent, and the modulus.
    PowMod(Side, Vec<u64>, SharedPoly),
    IrreducibleDivisor(Side),
    Bound,
}

pub(super) fn share<const W: usize>(f: SkewPoly<W>) -> SharedPoly {
    Arc::new(f)
}

pub(super) fn share_all<const W: usize>(polynomials: Vec<SkewPoly<W>>) -> Vec<SharedPoly> {
    polynomials.into_iter().map(share).collect()
}

/// Copies of the polynomials, at the width of the first operand.
pub(super) fn operands<const W: usize>(polynomials: &[SharedPoly]) -> PyResult<Vec<SkewPoly<W>>> {
    polynomials.iter().map(|f| operand(&**f).cloned()).collect()
}

impl<const W: usize> DynPoly for SkewPoly<W> {
    fn costs(&self) -> RingCosts<'_> {
        RingCosts::of(self.ring())
    }

    fn length(&self) -> usize {
        self.in_y().len()
    }

    fn coefficients(&self) -> Integers {
        Integers::of(self.ring().field(), &self.coefficients())
    }

    fn coefficient_in_y(&self, index: usize) -> DynElem {
        self.in_y().get(index).map_or(DynElem::ZERO, |&c| resized(c))
    }

    fn text(&self, linearized: bool) -> String {
        if linearized { self.linearized().to_string() } else { self.to_string() }
    }

    fn equals(&self, other: &dyn DynPoly) -> bool {
        operand(other).is_ok_and(|other: &Self| self == other)
    }

    fn divrem(&self, side: Side, divisor: &dyn DynPoly) -> PyResult<[SharedPoly; 2]> {
        let divide = if side == Right { Self::right_divrem } else { Self::left_divrem };
        let (quotient, remainder) = divide(self, operand(divisor)?).raise()?;
        Ok([share(quotient), share(remainder)])
    }

    fn xgcd(&self, side: Side, other: &dyn DynPoly) -> PyResult<[SharedPoly; 3]> {
        let xgcd = if side == Right { Self::right_xgcd } else { Self::left_xgcd };
        let (d, u, v) = xgcd(self, operand(other)?).raise()?;
        Ok([share(d), share(u), share(v)])
    }

    fn operator_eval_many(&self, points: &Integers, parameters: &Integers) -> PyResult<Integers> {
        let field = self.ring().field();
        let values = self.operator_eval_many(&elements(field, points)?, &elements(field, parameters)?);
        Ok(Integers::of(field, &values.raise()?))
    }

    fn root_space(&self, parameter: DynElem) -> PyResult<Integers> {
        Ok(Integers::of(self.ring().field(), &self.root_space(resized(parameter)).raise()?))
    }

    fn reduced_norm(&self) -> Integers {
        Integers::of(self.ring().field(), &self.reduced_norm())
    }

    fn is_irreducible(&self) -> bool {
        self.is_irreducible()
    }

    fn factor(&self) -> PyResult<(DynElem, Vec<SharedPoly>)> {
        let found = self.factor().raise()?;
        Ok((resized(found.leading_coefficient), share_all(found.factors)))
    }

    fn divisors(&self, side: Side) -> PyResult<Vec<SharedPoly>> {
        if side == Right { self.right_divisors() } else { self.left_divisors() }.map(share_all).raise()
    }

    fn count_factorizations(&self) -> PyResult<Vec<u64>> {
        self.count_factorizations().raise()
    }

    fn apply(&self, operation: Operation) -> PyResult<SharedPoly> {
        let result = match operation {
            Operation::Add(g) => self.try_add(operand(&*g)?),
            Operation::Sub(g) => self.try_sub(operand(&*g)?),
            Operation::Mul(g) => self.try_mul(operand(&*g)?),
            Operation::Pow(exponent) => self.pow(exponent),
            Operation::Monic(Left) => Ok(self.left_monic()),
            Operation::Monic(Right) => Ok(self.right_monic()),
            Operation::Gcd(Left, g) => self.left_gcd(operand(&*g)?),
            Operation::Gcd(Right, g) => self.right_gcd(operand(&*g)?),
            Operation::Lcm(Left, g) => self.left_lcm(operand(&*g)?),
            Operation::Lcm(Right, g) => self.right_lcm(operand(&*g)?),
            Operation::PowMod(Left, exponent, g) => self.left_pow_mod(&exponent, operand(&*g)?),
            Operation::PowMod(Right, exponent, g) => self.right_pow_mod(&exponent, operand(&*g)?),
            Operation::IrreducibleDivisor(Left) => self.left_irreducible_divisor(),
            Operation::IrreducibleDivisor(Right) => self.right_irreducible_divisor(),
            Operation::Bound => self.bound(),
        };
        result.map(share).raise()
    }
}
