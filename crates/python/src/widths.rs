//! Python has no const generics, so each type of the algebra is an enum over the widths of elements.

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::codes::{
    field::{Field, StoredMatrix, Subspace},
    interp::Problem,
    matrix::PolyMatrix,
    poly::{Embedding, SkewPoly, SkewRing},
};

pub(crate) enum Any<A, B, C, D, E> {
    W1(A),
    W2(B),
    W3(C),
    W4(D),
    W16(E),
}

/// A matrix that knows its field.
pub(crate) struct MatrixOver<const W: usize> {
    pub(crate) field: Field<W>,
    pub(crate) stored: StoredMatrix<W>,
}

/// Gets the value back at the width that the caller's other values have.
pub(crate) trait Narrow<T> {
    fn narrow(&self) -> PyResult<&T>;
}

/// The value inside `any`, which must have the type of `model`.
pub(crate) fn narrow_like<'a, T>(_model: &T, any: &'a impl Narrow<T>) -> PyResult<&'a T> {
    any.narrow()
}

macro_rules! any_width {
    ($($name:ident = $inner:ident),*) => {$(
        pub(crate) type $name = Any<$inner<1>, $inner<2>, $inner<3>, $inner<4>, $inner<16>>;
        any_width!($name, $inner, W1 1, W2 2, W3 3, W4 4, W16 16);
    )*};
    ($name:ident, $inner:ident, $($variant:ident $width:literal),*) => {$(
        impl From<$inner<$width>> for $name {
            fn from(value: $inner<$width>) -> Self {
                Self::$variant(value)
            }
        }

        impl Narrow<$inner<$width>> for $name {
            fn narrow(&self) -> PyResult<&$inner<$width>> {
                match self {
                    Self::$variant(value) => Ok(value),
                    _ => Err(PyValueError::new_err("the operands are from different rings or fields")),
                }
            }
        }
    )*};
}

any_width!(AnyRing = SkewRing, AnyPoly = SkewPoly, AnyPolyMatrix = PolyMatrix, AnyProblem = Problem);
any_width!(AnyMatrix = MatrixOver, AnySubspace = Subspace, AnyEmbedding = Embedding);

/// Evaluates the expression with the value inside an [`Any`].
macro_rules! with {
    ($any:expr, |$value:ident| $body:expr) => {
        match $any {
            $crate::widths::Any::W1($value) => $body,
            $crate::widths::Any::W2($value) => $body,
            $crate::widths::Any::W3($value) => $body,
            $crate::widths::Any::W4($value) => $body,
            $crate::widths::Any::W16($value) => $body,
        }
    };
}

pub(crate) use with;
