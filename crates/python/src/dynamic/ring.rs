use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{
    Algorithm,
    field::{Matrix, Random, Scalars, dynamic::Integers},
    interp::Problem,
    matrix::PolyMatrix,
    poly::SkewRing,
};

use super::{
    functionals::{DynFunctionals, interpolate},
    operand::operand,
    poly::{SharedPoly, operands, share},
    poly_matrix::{DynPolyMatrix, SharedPolyMatrix},
    problem::{DynInterpolation, share_problem},
};
use crate::{
    convert::{elements, matrix},
    exception::Raise,
    guard::RingCosts,
};

/// A [`SkewRing`] of any width, and what is made over it.
pub(crate) trait DynRing: Send + Sync {
    fn costs(&self) -> RingCosts<'_>;
    fn poly(&self, definition: Definition) -> PyResult<SharedPoly>;
    /// At most this many of its elements.
    fn p_closure(&self, points: &Integers, most: usize) -> PyResult<Integers>;
    fn matrix(&self, rows: &[Vec<SharedPoly>]) -> PyResult<SharedPolyMatrix>;
    fn matrix_without_rows(&self, columns: usize) -> SharedPolyMatrix;
    /// The mirror image of a matrix over the opposite ring.
    fn mirror_image(&self, matrix: &dyn DynPolyMatrix) -> PyResult<SharedPolyMatrix>;
    /// With no parameters, the evaluation is by remainders.
    fn problem(
        &self,
        weights: &[i64],
        points: &[Integers],
        parameters: Option<&Integers>,
    ) -> PyResult<Arc<dyn DynInterpolation>>;
    fn interpolate(
        &self,
        weights: &[i64],
        functionals: &dyn DynFunctionals,
        algorithm: Algorithm,
    ) -> PyResult<SharedPolyMatrix>;
}

/// What a new polynomial is to be.
pub(crate) enum Definition {
    Coefficients(Integers),
    Random { length: usize, seed: u64 },
    RandomIrreducible { degree: usize, seed: u64 },
    Minimal { points: Integers, parameters: Integers },
    Interpolating { points: Integers, parameters: Integers, values: Integers },
}

impl<const W: usize> DynRing for SkewRing<W> {
    fn costs(&self) -> RingCosts<'_> {
        RingCosts::of(self)
    }

    fn poly(&self, definition: Definition) -> PyResult<SharedPoly> {
        let list = |integers| elements(self.field(), &integers);
        let result = match definition {
            Definition::Coefficients(coefficients) => self.poly(&list(coefficients)?),
            // The coefficients of the powers of x are drawn, where `SkewRing::random` draws those of x + b.
            Definition::Random { length, seed } => self.poly(
                Matrix::random(self.field(), Scalars::Field, 1, length, &mut Random::new(seed)).entries(),
            ),
            Definition::RandomIrreducible { degree, seed } => {
                self.random_irreducible(degree, &mut Random::new(seed))
            }
            Definition::Minimal { points, parameters } => {
                self.operator_minimal_polynomial(&list(points)?, &list(parameters)?)
            }
            Definition::Interpolating { points, parameters, values } => {
                self.operator_interpolate(&list(points)?, &list(parameters)?, &list(values)?)
            }
        };
        result.map(share).raise()
    }

    fn p_closure(&self, points: &Integers, most: usize) -> PyResult<Integers> {
        let closure = self.p_closure(&elements(self.field(), points)?).raise()?;
        Ok(Integers::of(self.field(), &closure.take(most).collect::<Vec<_>>()))
    }

    fn matrix(&self, rows: &[Vec<SharedPoly>]) -> PyResult<SharedPolyMatrix> {
        let rows: Vec<_> = rows.iter().map(|row| operands(row)).collect::<PyResult<_>>()?;
        Ok(Arc::new(PolyMatrix::from_rows(self, &rows).raise()?))
    }

    fn matrix_without_rows(&self, columns: usize) -> SharedPolyMatrix {
        Arc::new(PolyMatrix::zero(self, 0, columns))
    }

    fn mirror_image(&self, matrix: &dyn DynPolyMatrix) -> PyResult<SharedPolyMatrix> {
        Ok(Arc::new(operand::<PolyMatrix<W>>(matrix)?.mirrored_into(self)))
    }

    fn problem(
        &self,
        weights: &[i64],
        points: &[Integers],
        parameters: Option<&Integers>,
    ) -> PyResult<Arc<dyn DynInterpolation>> {
        let points = matrix(self.field(), points)?;
        let problem = match parameters {
            Some(list) => Problem::operator(self, weights, &points, &elements(self.field(), list)?),
            None => Problem::remainder(self, weights, &points),
        };
        Ok(share_problem(self, problem.raise()?))
    }

    fn interpolate(
        &self,
        weights: &[i64],
        functionals: &dyn DynFunctionals,
        algorithm: Algorithm,
    ) -> PyResult<SharedPolyMatrix> {
        interpolate(self, weights, functionals, algorithm)
    }
}
