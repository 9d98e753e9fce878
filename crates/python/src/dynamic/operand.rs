use std::any::Any;

use pyo3::{exceptions::PyValueError, prelude::*};

/// A second operand, at the width of the first.
pub(super) fn operand<T: Any>(value: &dyn Any) -> PyResult<&T> {
    value
        .downcast_ref()
        .ok_or_else(|| PyValueError::new_err("the operands are from different rings or fields"))
}
