//! The steps of decoding. They are not in [`DynCode`], since the command would compile all of them and use none.

use std::{any::Any, sync::Arc};

use pyo3::prelude::*;
use skewkit_sim::codes::{
    Code, StreamDecoder,
    dynamic::{DynCode, DynDecoded, DynMessage, DynWord, message_to_integers},
    field::{AnyField, Field, dynamic::Integers, with_field},
};

use super::{
    poly::{SharedPoly, operands},
    problem::{DynInterpolation, share_problem},
};
use crate::{convert::elements, exception::Raise};

/// More methods of a [`Code`] of any width.
pub(crate) trait DynSteps: Send + Sync {
    fn problem(&self, word: &DynWord) -> PyResult<Arc<dyn DynInterpolation>>;
    fn message_from(&self, polynomials: &[SharedPoly]) -> PyResult<DynMessage>;
    fn stream_decoder(&self) -> PyResult<Box<dyn DynStream + '_>>;
}

/// A [`StreamDecoder`] of any width.
pub(crate) trait DynStream: Send {
    fn push(&mut self, shot: usize, packet: &Integers) -> PyResult<bool>;
    fn answer(&self) -> Option<DynDecoded>;
}

/// The same code, which was built over this field.
pub(crate) fn steps_of(code: Arc<dyn DynCode>, field: &AnyField) -> Arc<dyn DynSteps> {
    fn at_width<const W: usize>(code: Arc<dyn Any + Send + Sync>, _: &Field<W>) -> Arc<Code<W>> {
        code.downcast().expect("a code has the width of its field")
    }
    with_field!(field, |field| at_width(code, field))
}

impl<const W: usize> DynSteps for Code<W> {
    fn problem(&self, word: &DynWord) -> PyResult<Arc<dyn DynInterpolation>> {
        let word = word.to_word(self.field()).raise()?;
        Ok(share_problem(self.ring(), self.problem(&word).raise()?))
    }

    fn message_from(&self, polynomials: &[SharedPoly]) -> PyResult<DynMessage> {
        Ok(message_to_integers(self.field(), &self.message_from(&operands(polynomials)?).raise()?))
    }

    fn stream_decoder(&self) -> PyResult<Box<dyn DynStream + '_>> {
        Ok(Box::new(StreamOver { field: self.field(), decoder: self.stream_decoder().raise()? }))
    }
}

struct StreamOver<'a, const W: usize> {
    field: &'a Field<W>,
    decoder: StreamDecoder<'a, W>,
}

impl<const W: usize> DynStream for StreamOver<'_, W> {
    fn push(&mut self, shot: usize, packet: &Integers) -> PyResult<bool> {
        self.decoder.push(shot, &elements(self.field, packet)?).raise()
    }

    fn answer(&self) -> Option<DynDecoded> {
        self.decoder.answer().map(|decoded| DynDecoded::of(self.field, &decoded))
    }
}
