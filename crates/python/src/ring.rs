use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::{
        dynamic::{Integers, resized},
        with_field,
    },
    poly::SkewRing,
};

use crate::{
    convert::{List, Object, read_element, read_integers, write_integers},
    dynamic::ring::{Definition, DynRing},
    exception::Raise,
    field::Field,
    guard::{Cost, run_on},
    poly::{Poly, check_degree},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Ring(pub(crate) Arc<dyn DynRing>);

impl Ring {
    fn make(&self, py: Python<'_>, cost: Cost, definition: Definition) -> PyResult<Poly> {
        run_on(py, cost, &self.0, |ring| ring.poly(definition)).map(Poly)
    }

    fn read(&self, values: &Object<'_>) -> PyResult<Integers> {
        read_integers(self.0.costs().field, values)
    }
}

#[pymethods]
impl Ring {
    #[new]
    fn new(field: &Field, derivation: &Object<'_>) -> PyResult<Self> {
        let b = read_element(field.as_dyn(), derivation)?;
        with_field!(&field.0, |field| Ok(Self(Arc::new(
            SkewRing::with_derivation(field, resized(b)).raise()?
        ))))
    }

    fn poly(&self, py: Python<'_>, coefficients: &Object<'_>) -> PyResult<Poly> {
        let coefficients = self.read(coefficients)?;
        self.make(py, self.0.costs().conversion(coefficients.len()), Definition::Coefficients(coefficients))
    }

    fn random(&self, py: Python<'_>, length: usize, seed: u64) -> PyResult<Poly> {
        check_degree(length.saturating_sub(1) as u128)?;
        let cost = self.0.costs().conversion(length).products(&[10, length]);
        self.make(py, cost, Definition::Random { length, seed })
    }

    fn minimal_polynomial(
        &self,
        py: Python<'_>,
        points: &Object<'_>,
        parameters: &Object<'_>,
    ) -> PyResult<Poly> {
        let (points, parameters) = (self.read(points)?, self.read(parameters)?);
        self.make(py, self.0.costs().quadratic(points.len()), Definition::Minimal { points, parameters })
    }

    fn interpolate(
        &self,
        py: Python<'_>,
        points: &Object<'_>,
        parameters: &Object<'_>,
        values: &Object<'_>,
    ) -> PyResult<Poly> {
        let (points, parameters, values) = (self.read(points)?, self.read(parameters)?, self.read(values)?);
        let cost = self.0.costs().quadratic(points.len());
        self.make(py, cost, Definition::Interpolating { points, parameters, values })
    }

    fn random_irreducible(&self, py: Python<'_>, degree: usize, seed: u64) -> PyResult<Poly> {
        check_degree(degree as u128)?;
        self.make(py, Cost::UNBOUNDED, Definition::RandomIrreducible { degree, seed })
    }

    fn p_closure<'py>(&self, py: Python<'py>, points: &Object<'py>, most: usize) -> PyResult<List<'py>> {
        let (points, cost) = (self.read(points)?, Cost::UNBOUNDED.on_one_thread());
        write_integers(py, &run_on(py, cost, &self.0, move |ring| ring.p_closure(&points, most))?)
    }
}
