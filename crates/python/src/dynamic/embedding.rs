use pyo3::prelude::*;
use skewkit_sim::codes::{
    field::dynamic::{DynField, Integers},
    poly::Embedding,
};

use crate::{convert::elements, exception::Raise};

/// An [`Embedding`] of any width. The integers of the small field take as many limbs as those of the large one.
pub(crate) trait DynEmbedding: Send + Sync {
    fn field(&self) -> &dyn DynField;
    fn embed(&self, small: &Integers) -> PyResult<Integers>;
    fn restrict(&self, images: &Integers) -> PyResult<Integers>;
}

impl<const W: usize> DynEmbedding for Embedding<W> {
    fn field(&self) -> &dyn DynField {
        self.field()
    }

    fn embed(&self, small: &Integers) -> PyResult<Integers> {
        let images: Result<Vec<_>, _> = small.iter().map(|c| self.embed(c)).collect();
        Ok(Integers::of(self.field(), &images.raise()?))
    }

    fn restrict(&self, images: &Integers) -> PyResult<Integers> {
        let mut small = Integers::with_capacity(W, images.len());
        for image in elements(self.field(), images)? {
            small.push(&self.restrict(image).raise()?);
        }
        Ok(small)
    }
}
