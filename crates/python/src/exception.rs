//! The library's errors as Python's exceptions.

use std::io;

use pyo3::{
    exceptions::{PyOSError, PyValueError, PyZeroDivisionError},
    prelude::*,
};
use skewkit_sim::{codes, format};

pyo3::import_exception!(skewkit._results, MissingDescription);

/// Turns the library's errors into Python's.
pub(crate) trait Raise<T> {
    fn raise(self) -> PyResult<T>;
}

impl<T, E: std::error::Error + 'static> Raise<T> for Result<T, E> {
    fn raise(self) -> PyResult<T> {
        self.map_err(|cause| exception(&cause))
    }
}

fn exception(cause: &(dyn std::error::Error + 'static)) -> PyErr {
    if let Some(codes::field::Error::DivisionByZero | codes::field::Error::Singular { .. }) =
        cause.downcast_ref()
    {
        return PyZeroDivisionError::new_err(cause.to_string());
    }
    if let Some(codes::poly::Error::DivisionByZero) = cause.downcast_ref() {
        return PyZeroDivisionError::new_err(cause.to_string());
    }
    if let Some(skewkit_sim::Error::Io { cause: system, .. }) = cause.downcast_ref() {
        return PyOSError::new_err((system.raw_os_error().unwrap_or(0), cause.to_string()));
    }
    cause.downcast_ref().map_or_else(|| PyValueError::new_err(cause.to_string()), format_exception)
}

fn format_exception(error: &format::Error) -> PyErr {
    // Python picks the subclass of `OSError`, such as `FileNotFoundError`, by the system's number.
    match (error.kind(), error.os_error()) {
        (format::ErrorKind::Io, Some(number)) => PyOSError::new_err((number, error.to_string())),
        (format::ErrorKind::Io, None) => PyOSError::new_err(error.to_string()),
        (_, Some(number)) if io::Error::from_raw_os_error(number).kind() == io::ErrorKind::NotFound => {
            MissingDescription::new_err((number, error.to_string()))
        }
        // The package made that text from the arguments of a field, so a place in it would mean nothing.
        _ if error.place().is_some_and(|place| place.file.is_empty()) => {
            PyValueError::new_err(error.message().to_owned())
        }
        _ => PyValueError::new_err(error.to_string()),
    }
}
