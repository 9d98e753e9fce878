use pyo3::prelude::*;
use skewkit_sim::codes::{field::with_field, poly};

use crate::{
    convert::{Object, element, elements, integers, read_integers, write_integer},
    field::Field,
    runtime::{Raise, compute},
    widths::{AnyEmbedding, with},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Embedding(AnyEmbedding);

#[pymethods]
impl Embedding {
    #[new]
    fn new(py: Python<'_>, small: &Field, field: &Field, image: Option<&Object<'_>>) -> PyResult<Self> {
        with_field!(&field.0, |field| {
            let image = image.map(|image| element(field, image)).transpose()?;
            let build = || {
                with_field!(&small.0, |small| match image {
                    Some(image) => poly::Embedding::with_image(small, field, image),
                    None => poly::Embedding::new(small, field),
                })
            };
            Ok(Self(compute(py, build).raise()?.into()))
        })
    }

    fn embed<'py>(&self, values: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |embedding| {
            let small = read_integers(embedding.field(), values)?;
            let images: Result<Vec<_>, _> = small.iter().map(|c| embedding.embed(c)).collect();
            integers(values.py(), embedding.field(), &images.raise()?)
        })
    }

    fn restrict<'py>(&self, values: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        with!(&self.0, |embedding| {
            let images = elements(embedding.field(), values)?;
            images.into_iter().map(|c| write_integer(values.py(), &embedding.restrict(c).raise()?)).collect()
        })
    }
}
