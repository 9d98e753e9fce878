use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::{
        dynamic::{Integers, resized},
        with_field,
    },
    poly,
};

use crate::{
    convert::{List, Object, read_element, read_integers, write_integers},
    dynamic::embedding::DynEmbedding,
    exception::Raise,
    field::{Field, run_over},
    guard::{Cost, run_on},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Embedding(Arc<dyn DynEmbedding>);

impl Embedding {
    /// For the images of these elements, in either direction.
    fn cost(&self, values: &Integers) -> Cost {
        let field = self.0.field();
        Cost::over(field).products(&[values.len(), field.subfield_degree()]).elements(&[2, values.len()])
    }
}

#[pymethods]
impl Embedding {
    #[new]
    fn new(py: Python<'_>, small: &Field, field: &Field, image: Option<&Object<'_>>) -> PyResult<Self> {
        let image = image.map(|image| read_element(field.as_dyn(), image)).transpose()?;
        let small = small.0.clone();
        run_over!(py, Cost::UNBOUNDED.on_one_thread(), |f = field| {
            let embedding = with_field!(&small, |small| match image {
                Some(image) => poly::Embedding::with_image(small, f, resized(image)),
                None => poly::Embedding::new(small, f),
            });
            Ok(Self(Arc::new(embedding.raise()?)))
        })
    }

    fn embed<'py>(&self, py: Python<'py>, values: &Object<'py>) -> PyResult<List<'py>> {
        let small = read_integers(self.0.field(), values)?;
        write_integers(py, &run_on(py, self.cost(&small), &self.0, move |map| map.embed(&small))?)
    }

    fn restrict<'py>(&self, py: Python<'py>, values: &Object<'py>) -> PyResult<List<'py>> {
        let images = read_integers(self.0.field(), values)?;
        write_integers(py, &run_on(py, self.cost(&images), &self.0, move |map| map.restrict(&images))?)
    }
}
