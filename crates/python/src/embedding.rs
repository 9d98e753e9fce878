use std::sync::Arc;

use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::{
        dynamic::{DynField, Integers},
        with_field,
    },
    poly,
};

use crate::{
    convert::{List, Object, element, elements, read_integers, read_one, write_integers},
    exception::Raise,
    field::{Field, run_over},
    guard::{Cost, run_with},
    widths::{AnyEmbedding, with},
};

#[pyclass(frozen, module = "skewkit._native")]
pub(crate) struct Embedding(Arc<AnyEmbedding>);

impl Embedding {
    fn field(&self) -> &dyn DynField {
        with!(&*self.0, |embedding| embedding.field())
    }

    /// For the images of these elements, in either direction.
    fn cost(&self, values: &Integers) -> Cost {
        let field = self.field();
        Cost::over(field).products(&[values.len(), field.subfield_degree()]).elements(&[2, values.len()])
    }
}

#[pymethods]
impl Embedding {
    #[new]
    fn new(py: Python<'_>, small: &Field, field: &Field, image: Option<&Object<'_>>) -> PyResult<Self> {
        let image = image.map(|image| read_one(field.as_dyn(), image)).transpose()?;
        let small = small.0.clone();
        run_over!(py, Cost::UNBOUNDED.on_one_thread(), |f = field| {
            let embedding = with_field!(&small, |small| match &image {
                Some(image) => poly::Embedding::with_image(small, f, element(f, image)?),
                None => poly::Embedding::new(small, f),
            });
            Ok(Self(Arc::new(embedding.raise()?.into())))
        })
    }

    fn embed<'py>(&self, py: Python<'py>, values: &Object<'py>) -> PyResult<List<'py>> {
        let small = read_integers(self.field(), values)?;
        let images = run_with!(py, self.cost(&small), |embedding = self| {
            let images: Result<Vec<_>, _> = small.iter().map(|c| embedding.embed(c)).collect();
            Ok(Integers::of(embedding.field(), &images.raise()?))
        })?;
        write_integers(py, &images)
    }

    fn restrict<'py>(&self, py: Python<'py>, values: &Object<'py>) -> PyResult<List<'py>> {
        let images = read_integers(self.field(), values)?;
        let small = run_with!(py, self.cost(&images), |embedding = self| {
            let mut small = Integers::with_capacity(images.width(), images.len());
            for image in elements(embedding.field(), &images)? {
                small.push(&embedding.restrict(image).raise()?);
            }
            Ok(small)
        })?;
        write_integers(py, &small)
    }
}
