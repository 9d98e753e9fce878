use std::{any::Any, fmt::Display, sync::Arc};

use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::dynamic::{DynElem, resized},
    matrix::{Pivot, PolyMatrix},
};

use super::{
    operand::operand,
    poly::{SharedPoly, operands, share_all},
    roots::DynRoots,
};
use crate::{exception::Raise, guard::RingCosts};

pub(crate) type SharedPolyMatrix = Arc<dyn DynPolyMatrix>;

type Weights = Vec<i64>;

/// A [`PolyMatrix`] of any width.
pub(crate) trait DynPolyMatrix: Any + Display + Send + Sync {
    fn costs(&self) -> RingCosts<'_>;
    fn shape(&self) -> (usize, usize);
    /// The number of coefficients, with one more for each entry.
    fn size(&self) -> usize;
    fn to_rows(&self) -> Vec<Vec<SharedPoly>>;
    fn pivots(&self, weights: &[i64]) -> PyResult<Vec<Option<Pivot>>>;
    /// Whether it is in weak Popov, ordered weak Popov and Popov form.
    fn forms(&self, weights: &[i64]) -> PyResult<(bool, bool, bool)>;
    /// The form and the transformation.
    fn reduce(&self, form: NormalForm) -> PyResult<[SharedPolyMatrix; 2]>;
    fn solve_left(&self, vector: &[SharedPoly]) -> PyResult<Option<Vec<SharedPoly>>>;
    fn roots(&self, bounds: &[usize]) -> PyResult<Option<Arc<dyn DynRoots>>>;
    fn folded_roots(&self, k: usize, c: DynElem) -> PyResult<Option<Arc<dyn DynRoots>>>;
    fn bivariate_roots(&self, k: usize) -> PyResult<Vec<SharedPoly>>;
    fn apply(&self, operation: Operation) -> PyResult<SharedPolyMatrix>;
}

pub(crate) enum NormalForm {
    WeakPopov(Weights),
    Popov(Weights),
    Hermite,
}

pub(crate) enum Operation {
    Add(SharedPolyMatrix),
    Sub(SharedPolyMatrix),
    Mul(SharedPolyMatrix),
    ReducedBasis(Weights),
    LeftKernelBasis(Weights),
    LeftApproximantBasis(usize, Weights),
    LeftApproximantBasisWithOrders(Vec<usize>, Weights),
    Mirror,
}

impl<const W: usize> DynPolyMatrix for PolyMatrix<W> {
    fn costs(&self) -> RingCosts<'_> {
        RingCosts::of(self.ring())
    }

    fn shape(&self) -> (usize, usize) {
        (self.rows(), self.columns())
    }

    fn size(&self) -> usize {
        self.grid().entries.iter().map(|entry| entry.len() + 1).sum()
    }

    fn to_rows(&self) -> Vec<Vec<SharedPoly>> {
        self.to_rows().into_iter().map(share_all).collect()
    }

    fn pivots(&self, weights: &[i64]) -> PyResult<Vec<Option<Pivot>>> {
        self.pivots(weights).raise()
    }

    fn forms(&self, weights: &[i64]) -> PyResult<(bool, bool, bool)> {
        Ok((
            self.is_weak_popov(weights).raise()?,
            self.is_ordered_weak_popov(weights).raise()?,
            self.is_popov(weights).raise()?,
        ))
    }

    fn reduce(&self, form: NormalForm) -> PyResult<[SharedPolyMatrix; 2]> {
        let reduction = match form {
            NormalForm::WeakPopov(weights) => self.weak_popov_form(&weights).raise()?,
            NormalForm::Popov(weights) => self.popov_form(&weights).raise()?,
            NormalForm::Hermite => self.hermite_form(),
        };
        Ok([Arc::new(reduction.form), Arc::new(reduction.transformation)])
    }

    fn solve_left(&self, vector: &[SharedPoly]) -> PyResult<Option<Vec<SharedPoly>>> {
        Ok(self.solve_left(&operands(vector)?).raise()?.map(share_all))
    }

    fn roots(&self, bounds: &[usize]) -> PyResult<Option<Arc<dyn DynRoots>>> {
        Ok(self.roots(bounds).raise()?.map(|roots| Arc::new(roots) as _))
    }

    fn folded_roots(&self, k: usize, c: DynElem) -> PyResult<Option<Arc<dyn DynRoots>>> {
        Ok(self.folded_roots(k, resized(c)).raise()?.map(|roots| Arc::new(roots) as _))
    }

    fn bivariate_roots(&self, k: usize) -> PyResult<Vec<SharedPoly>> {
        self.bivariate_roots(k).map(share_all).raise()
    }

    fn apply(&self, operation: Operation) -> PyResult<SharedPolyMatrix> {
        let result = match operation {
            Operation::Add(b) => self.try_add(operand(&*b)?),
            Operation::Sub(b) => self.try_sub(operand(&*b)?),
            Operation::Mul(b) => self.try_mul(operand(&*b)?),
            Operation::ReducedBasis(weights) => self.reduced_basis(&weights),
            Operation::LeftKernelBasis(weights) => self.left_kernel_basis(&weights),
            Operation::LeftApproximantBasis(order, weights) => self.left_approximant_basis(order, &weights),
            Operation::LeftApproximantBasisWithOrders(orders, weights) => {
                self.left_approximant_basis_with_orders(&orders, &weights)
            }
            Operation::Mirror => Ok(self.mirrored()),
        };
        Ok(Arc::new(result.raise()?))
    }
}
