use std::{any::Any, sync::Arc};

use pyo3::prelude::*;
use skewkit_sim::codes::field::{
    Random, Subspace,
    dynamic::{DynElem, DynField, Integers, resized},
};

use super::{
    matrix::{Shape, SharedMatrix, share},
    operand::operand,
};
use crate::exception::Raise;

pub(crate) type SharedSubspace = Arc<dyn DynSubspace>;

/// A [`Subspace`] of any width.
pub(crate) trait DynSubspace: Any + Send + Sync {
    fn field(&self) -> &dyn DynField;
    fn dimension(&self) -> usize;
    fn basis(&self) -> Integers;
    fn polynomial(&self) -> Integers;
    fn contains(&self, c: DynElem) -> PyResult<bool>;
    fn equals(&self, other: &dyn DynSubspace) -> bool;
    fn random_matrix(&self, shape: Shape, full_rank: bool, random: &mut Random) -> PyResult<SharedMatrix>;
    fn apply(&self, operation: Operation) -> PyResult<SharedSubspace>;
}

pub(crate) enum Operation {
    Scale(DynElem),
    Sum(SharedSubspace),
    Intersection(SharedSubspace),
    Product(SharedSubspace),
}

impl<const W: usize> DynSubspace for Subspace<W> {
    fn field(&self) -> &dyn DynField {
        self.field()
    }

    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn basis(&self) -> Integers {
        Integers::of(self.field(), self.basis())
    }

    fn polynomial(&self) -> Integers {
        Integers::of(self.field(), self.polynomial())
    }

    fn contains(&self, c: DynElem) -> PyResult<bool> {
        self.contains(resized(c)).raise()
    }

    fn equals(&self, other: &dyn DynSubspace) -> bool {
        operand(other).is_ok_and(|other: &Self| self == other)
    }

    fn random_matrix(&self, shape: Shape, full_rank: bool, random: &mut Random) -> PyResult<SharedMatrix> {
        let draw = if full_rank { Self::random_full_rank_matrix } else { Self::random_matrix };
        Ok(share(self.field(), draw(self, shape.0, shape.1, random).raise()?))
    }

    fn apply(&self, operation: Operation) -> PyResult<SharedSubspace> {
        let result = match operation {
            Operation::Scale(c) => self.scaled(resized(c)),
            Operation::Sum(other) => self.sum(operand(&*other)?),
            Operation::Intersection(other) => self.intersection(operand(&*other)?),
            Operation::Product(other) => self.product(operand(&*other)?),
        };
        Ok(Arc::new(result.raise()?))
    }
}
