//! Interpolation with functionals that are written in Python.
//!
//! It stays on the calling thread, because a functional may depend on that thread, as SageMath does. Ctrl-C is looked
//! for before each call of a functional, and while moduli are merged.

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::codes::{
    Algorithm,
    field::dynamic::{DynElem, DynField},
};

use crate::{
    convert::{List, Object, read_element},
    dynamic::{functionals::DynFunctionals, poly::SharedPoly},
    exception::Raise,
    guard::run_here,
    poly::{Poly, wrap_all},
    poly_matrix::{ENTRY_BYTES, PolyMatrix, read_poly_rows},
    ring::Ring,
};

struct Callback<'a, 'py> {
    field: &'a dyn DynField,
    count: usize,
    evaluate: &'a Object<'py>,
    /// Empty if the algorithm needs none.
    moduli: Vec<Vec<SharedPoly>>,
}

impl DynFunctionals for Callback<'_, '_> {
    fn count(&self) -> usize {
        self.count
    }

    fn evaluate(&self, index: usize, row: Vec<SharedPoly>) -> PyResult<DynElem> {
        self.evaluate.py().check_signals()?;
        read_element(self.field, &self.evaluate.call1((index, wrap_all(row)))?)
    }

    fn modulus(&self, index: usize, column: usize) -> &SharedPoly {
        &self.moduli[index][column]
    }

    fn merge_moduli(&self, first: SharedPoly, second: SharedPoly) -> PyResult<SharedPoly> {
        let py = self.evaluate.py();
        py.check_signals()?;
        Ok(Poly(first).lcm(py, &Poly(second), false)?.0)
    }
}

/// `evaluate(index, row)` gives an integer. The package has checked the shape of the moduli.
#[pyfunction]
pub(crate) fn interpolate(
    ring: &Ring,
    weights: Vec<i64>,
    count: usize,
    evaluate: &Object<'_>,
    moduli: Option<&List<'_>>,
    algorithm: &str,
) -> PyResult<PolyMatrix> {
    let algorithm = match (algorithm.parse().raise()?, moduli) {
        (Algorithm::Auto, None) => Algorithm::Naive,
        (algorithm @ (Algorithm::Dc | Algorithm::DcMinpoly), None) => {
            return Err(PyValueError::new_err(format!(
                "the algorithm {algorithm} needs moduli, one for each functional and column"
            )));
        }
        (algorithm, _) => algorithm,
    };
    let (costs, size) = (ring.0.costs(), weights.len());
    let moduli = moduli.map(read_poly_rows).transpose()?.unwrap_or_default();
    let functionals = Callback { field: costs.field, count, evaluate, moduli };
    let cost = costs.copying(size.saturating_mul(2 * count)).bytes_of(&[size, size, 3 * ENTRY_BYTES]);
    run_here(evaluate.py(), cost, || ring.0.interpolate(&weights, &functionals, algorithm)).map(PolyMatrix)
}
