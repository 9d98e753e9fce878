use std::fmt;

use crate::Field;

/// A field whose width is known only at run time. [`with_field!`](crate::with_field) runs generic code on it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AnyField {
    /// Elements of one limb.
    W1(Field<1>),
    /// Elements of two limbs.
    W2(Field<2>),
    /// Elements of three limbs.
    W3(Field<3>),
    /// Elements of four limbs.
    W4(Field<4>),
    /// All larger fields.
    W16(Field<16>),
}

/// Evaluates an expression with the [`Field`] inside an [`AnyField`].
///
/// ```
/// use skewkit_field::{Field, FieldBuilder, with_field};
///
/// fn square_of_a<const W: usize>(field: &Field<W>) -> String {
///     field.display(field.pow(field.generator(), 2)).to_string()
/// }
///
/// let any = FieldBuilder::new(2, 181).build_any()?;
/// assert_eq!(with_field!(&any, |field| square_of_a(field)), "a^2");
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[macro_export]
macro_rules! with_field {
    ($any:expr, |$field:pat_param| $body:expr) => {
        match $any {
            $crate::AnyField::W1($field) => $body,
            $crate::AnyField::W2($field) => $body,
            $crate::AnyField::W3($field) => $body,
            $crate::AnyField::W4($field) => $body,
            $crate::AnyField::W16($field) => $body,
        }
    };
}

impl fmt::Display for AnyField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_field!(self, |field| field.fmt(f))
    }
}
