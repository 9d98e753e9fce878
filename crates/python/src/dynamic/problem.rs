use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{Algorithm, interp::Problem};

use super::{
    operand::operand,
    poly_matrix::{DynPolyMatrix, SharedPolyMatrix},
};
use crate::exception::Raise;

/// A [`Problem`] of any width. Its basis stays a matrix, where the command's `DynProblem` gives integers to print.
pub(crate) trait DynInterpolation: Send + Sync {
    fn solve(&self, algorithm: Algorithm) -> PyResult<SharedPolyMatrix>;
    fn is_minimal_basis(&self, basis: &dyn DynPolyMatrix) -> bool;
}

impl<const W: usize> DynInterpolation for Problem<W> {
    fn solve(&self, algorithm: Algorithm) -> PyResult<SharedPolyMatrix> {
        Ok(Arc::new(self.solve(algorithm).raise()?))
    }

    fn is_minimal_basis(&self, basis: &dyn DynPolyMatrix) -> bool {
        operand(basis).is_ok_and(|basis| self.is_minimal_basis(basis))
    }
}
