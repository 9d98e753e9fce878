use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::field::{self, Random, dynamic::DynField};

use crate::{
    convert::{List, Object, elements, read_element, read_integers, write_integers},
    dynamic::subspace::{Operation, SharedSubspace},
    exception::Raise,
    field::{Field, run_over},
    guard::{Cost, run_on},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Subspace(pub(crate) SharedSubspace);

/// For the span of this many elements.
fn cost_of_span(field: &dyn DynField, count: usize) -> Cost {
    Cost::over(field).products(&[4, count, field.m()]).elements(&[count])
}

impl Subspace {
    /// The result is the span of this many elements.
    fn apply(&self, py: Python<'_>, count: usize, operation: Operation) -> PyResult<Self> {
        run_on(py, cost_of_span(self.0.field(), count), &self.0, |u| u.apply(operation)).map(Self)
    }
}

#[pymethods]
impl Subspace {
    #[new]
    fn new(py: Python<'_>, field: &Field, spanning: &Object<'_>) -> PyResult<Self> {
        let spanning = read_integers(field.as_dyn(), spanning)?;
        run_over!(py, cost_of_span(field.as_dyn(), spanning.len()), |f = field| {
            Ok(Self(Arc::new(field::Subspace::new(f, &elements(f, &spanning)?).raise()?)))
        })
    }

    #[staticmethod]
    fn random(py: Python<'_>, field: &Field, dimension: usize, seed: u64) -> PyResult<Self> {
        run_over!(py, cost_of_span(field.as_dyn(), dimension.min(field.as_dyn().m())), |f = field| {
            Ok(Self(Arc::new(field::Subspace::random(f, dimension, &mut Random::new(seed)).raise()?)))
        })
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn basis<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_integers(py, &self.0.basis())
    }

    fn polynomial<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_integers(py, &self.0.polynomial())
    }

    fn contains(&self, c: &Object<'_>) -> PyResult<bool> {
        self.0.contains(read_element(self.0.field(), c)?)
    }

    fn scaled(&self, py: Python<'_>, c: &Object<'_>) -> PyResult<Self> {
        self.apply(py, self.dimension(), Operation::Scale(read_element(self.0.field(), c)?))
    }

    fn sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.dimension() + other.dimension(), Operation::Sum(other.0.clone()))
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, 2 * (self.dimension() + other.dimension()), Operation::Intersection(other.0.clone()))
    }

    fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.apply(py, self.dimension() * other.dimension(), Operation::Product(other.0.clone()))
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}
