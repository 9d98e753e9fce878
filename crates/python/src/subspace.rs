use pyo3::prelude::*;
use skewkit_sim::codes::field::{self, Random, with_field};

use crate::{
    convert::{Object, element, elements, integers},
    field::Field,
    runtime::Raise,
    widths::{AnySubspace, Narrow, with, with_other},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Subspace(pub(crate) AnySubspace);

fn wrap(subspace: impl Into<AnySubspace>) -> Subspace {
    Subspace(subspace.into())
}

#[pymethods]
impl Subspace {
    #[new]
    fn new(field: &Field, spanning: &Object<'_>) -> PyResult<Self> {
        with_field!(&field.0, |field| field::Subspace::new(field, &elements(field, spanning)?)
            .map(wrap)
            .raise())
    }

    #[staticmethod]
    fn random(field: &Field, dimension: usize, seed: u64) -> PyResult<Self> {
        with_field!(&field.0, |f| field::Subspace::random(f, dimension, &mut Random::new(seed))
            .map(wrap)
            .raise())
    }

    fn dimension(&self) -> usize {
        with!(&self.0, |u| u.dimension())
    }

    fn basis<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |u| integers(py, u.field(), u.basis()))
    }

    fn polynomial<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |u| integers(py, u.field(), u.polynomial()))
    }

    fn contains(&self, c: &Object<'_>) -> PyResult<bool> {
        with!(&self.0, |u| u.contains(element(u.field(), c)?).raise())
    }

    fn scaled(&self, c: &Object<'_>) -> PyResult<Self> {
        with!(&self.0, |u| u.scaled(element(u.field(), c)?).map(wrap).raise())
    }

    fn sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.sum(; other), wrap)
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.intersection(; other), wrap)
    }

    fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        with_other!(py, self.product(; other), wrap)
    }

    fn equals(&self, other: &Self) -> bool {
        with!(&self.0, |u| other.0.narrow().ok() == Some(u))
    }
}
