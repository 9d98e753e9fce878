use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::field::{
    self, Random,
    dynamic::{DynField, Integers},
};

use crate::{
    convert::{List, Object, element, elements, read_element, read_integers, read_one, write_integers},
    exception::Raise,
    field::{Field, run_over},
    guard::{Cost, run_with},
    widths::{AnySubspace, narrow_like, with},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Subspace(pub(crate) Arc<AnySubspace>);

fn wrap(subspace: impl Into<AnySubspace>) -> Subspace {
    Subspace(Arc::new(subspace.into()))
}

/// For the span of this many elements.
fn cost_of_span(field: &dyn DynField, count: usize) -> Cost {
    Cost::over(field).products(&[4, count, field.m()]).elements(&[count])
}

impl Subspace {
    pub(crate) fn field(&self) -> &dyn DynField {
        with!(&*self.0, |u| u.field())
    }
}

#[pymethods]
impl Subspace {
    #[new]
    fn new(py: Python<'_>, field: &Field, spanning: &Object<'_>) -> PyResult<Self> {
        let spanning = read_integers(field.as_dyn(), spanning)?;
        run_over!(py, cost_of_span(field.as_dyn(), spanning.len()), |f = field| {
            field::Subspace::new(f, &elements(f, &spanning)?).map(wrap).raise()
        })
    }

    #[staticmethod]
    fn random(py: Python<'_>, field: &Field, dimension: usize, seed: u64) -> PyResult<Self> {
        run_over!(py, cost_of_span(field.as_dyn(), dimension.min(field.as_dyn().m())), |f = field| {
            field::Subspace::random(f, dimension, &mut Random::new(seed)).map(wrap).raise()
        })
    }

    pub(crate) fn dimension(&self) -> usize {
        with!(&*self.0, |u| u.dimension())
    }

    fn basis<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_integers(py, &with!(&*self.0, |u| Integers::of(u.field(), u.basis())))
    }

    fn polynomial<'py>(&self, py: Python<'py>) -> PyResult<List<'py>> {
        write_integers(py, &with!(&*self.0, |u| Integers::of(u.field(), u.polynomial())))
    }

    fn contains(&self, c: &Object<'_>) -> PyResult<bool> {
        with!(&*self.0, |u| u.contains(read_element(u.field(), c)?).raise())
    }

    fn scaled(&self, py: Python<'_>, c: &Object<'_>) -> PyResult<Self> {
        let c = read_one(self.field(), c)?;
        let cost = cost_of_span(self.field(), self.dimension());
        run_with!(py, cost, |u = self| u.scaled(element(u.field(), &c)?).map(wrap).raise())
    }

    fn sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = cost_of_span(self.field(), self.dimension() + other.dimension());
        run_with!(py, cost, |u = self, v = other| u.sum(v).map(wrap).raise())
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = cost_of_span(self.field(), 2 * (self.dimension() + other.dimension()));
        run_with!(py, cost, |u = self, v = other| u.intersection(v).map(wrap).raise())
    }

    fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let cost = cost_of_span(self.field(), self.dimension() * other.dimension());
        run_with!(py, cost, |u = self, v = other| u.product(v).map(wrap).raise())
    }

    fn equals(&self, other: &Self) -> bool {
        with!(&*self.0, |u| narrow_like(u, &*other.0).is_ok_and(|v| u == v))
    }
}
