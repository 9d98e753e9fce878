use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{Algorithm, field::dynamic::Integers, interp::Problem, poly::SkewRing};

use super::{
    operand::operand,
    poly_matrix::{DynPolyMatrix, SharedPolyMatrix},
};
use crate::{convert::integer_rows, exception::Raise, guard::RingCosts};

/// A [`Problem`] of any width. Its basis stays a matrix, where the command's `DynProblem` gives integers to print.
pub(crate) trait DynInterpolation: Send + Sync {
    fn costs(&self) -> RingCosts<'_>;
    fn weights(&self) -> &[i64];
    fn count(&self) -> usize;
    fn points(&self) -> Vec<Integers>;
    fn parameters(&self) -> Integers;
    fn solve(&self, algorithm: Algorithm) -> PyResult<SharedPolyMatrix>;
    fn is_minimal_basis(&self, basis: &dyn DynPolyMatrix) -> bool;
}

struct ProblemOver<const W: usize> {
    ring: SkewRing<W>,
    problem: Problem<W>,
}

pub(super) fn share_problem<const W: usize>(
    ring: &SkewRing<W>,
    problem: Problem<W>,
) -> Arc<dyn DynInterpolation> {
    Arc::new(ProblemOver { ring: ring.clone(), problem })
}

impl<const W: usize> DynInterpolation for ProblemOver<W> {
    fn costs(&self) -> RingCosts<'_> {
        RingCosts::of(&self.ring)
    }

    fn weights(&self) -> &[i64] {
        self.problem.weights()
    }

    fn count(&self) -> usize {
        self.problem.parameters().len()
    }

    fn points(&self) -> Vec<Integers> {
        integer_rows(self.ring.field(), &self.problem.points())
    }

    fn parameters(&self) -> Integers {
        Integers::of(self.ring.field(), &self.problem.parameters())
    }

    fn solve(&self, algorithm: Algorithm) -> PyResult<SharedPolyMatrix> {
        Ok(Arc::new(self.problem.solve(algorithm).raise()?))
    }

    fn is_minimal_basis(&self, basis: &dyn DynPolyMatrix) -> bool {
        operand(basis).is_ok_and(|basis| self.problem.is_minimal_basis(basis))
    }
}
