use std::{
    ops::Range,
    panic::{self, AssertUnwindSafe},
    sync::Arc,
};

use pyo3::prelude::*;
use skewkit_sim::codes::{
    Algorithm,
    field::{
        Elem,
        dynamic::{DynElem, resized},
    },
    interp::{self, Functionals},
    poly::{SkewPoly, SkewRing},
};

use super::{
    operand::operand,
    poly::{SharedPoly, share, share_all},
    poly_matrix::SharedPolyMatrix,
};
use crate::exception::Raise;

/// [`Functionals`] of any width, whose methods may raise an exception.
pub(crate) trait DynFunctionals {
    fn count(&self) -> usize;
    fn evaluate(&self, index: usize, row: Vec<SharedPoly>) -> PyResult<DynElem>;
    fn modulus(&self, index: usize, column: usize) -> &SharedPoly;
    fn merge_moduli(&self, first: SharedPoly, second: SharedPoly) -> PyResult<SharedPoly>;
}

/// [`interp::interpolate`], which ends at the first exception.
pub(super) fn interpolate<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn DynFunctionals,
    algorithm: Algorithm,
) -> PyResult<SharedPolyMatrix> {
    let work = || interp::interpolate(ring, weights, &Unwinding(functionals), algorithm);
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(basis) => Ok(Arc::new(basis.raise()?)),
        Err(payload) => Err(*payload.downcast::<PyErr>().unwrap_or_else(|other| panic::resume_unwind(other))),
    }
}

/// The library's functionals cannot fail, so an exception unwinds the stack up to [`interpolate`].
struct Unwinding<'a>(&'a dyn DynFunctionals);

/// Unlike a panic, this prints nothing.
fn or_unwind<T>(result: PyResult<T>) -> T {
    result.unwrap_or_else(|exception| panic::resume_unwind(Box::new(exception)))
}

impl<const W: usize> Functionals<W> for Unwinding<'_> {
    fn count(&self) -> usize {
        self.0.count()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W> {
        resized(or_unwind(self.0.evaluate(index, share_all(row.to_vec()))))
    }

    fn modulus(&self, index: usize, column: usize) -> SkewPoly<W> {
        or_unwind(operand(&**self.0.modulus(index, column)).cloned())
    }

    fn merge_moduli(
        &self,
        first: &SkewPoly<W>,
        second: &SkewPoly<W>,
        _: Range<usize>,
        _: usize,
    ) -> Result<SkewPoly<W>, interp::Error> {
        let merged = or_unwind(self.0.merge_moduli(share(first.clone()), share(second.clone())));
        Ok(or_unwind(operand(&*merged).cloned()))
    }
}
