//! The one place that compiles the decoders at every width.

use std::sync::Arc;

use super::{Blueprint, DynCode, DynProblem, ProblemBlueprint};
use crate::{
    Refusal,
    field::{AnyField, with_field},
    interp,
};

impl Blueprint {
    /// # Errors
    /// As [`Blueprint::build`].
    pub fn build_any(&self, field: &AnyField) -> Result<Arc<dyn DynCode>, Refusal> {
        with_field!(field, |field| Ok(Arc::new(self.build(field)?)))
    }
}

impl ProblemBlueprint {
    /// # Errors
    /// As [`ProblemBlueprint::build`].
    pub fn build_any(&self, field: &AnyField) -> Result<Box<dyn DynProblem>, interp::Error> {
        with_field!(field, |field| Ok(Box::new(self.build(field)?)))
    }
}
