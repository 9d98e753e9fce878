//! The keys that describe the field.

use num_bigint::BigUint;

use super::Description;
use crate::{
    Error, ErrorKind, Note,
    codes::field::{self, AnyField, FieldBuilder, dynamic::DynField, excerpt},
    scan::cursor::Cursor,
    stated::modulus,
};

impl Description {
    /// The field of the keys `q`, `m`, `modulus` and `twist`.
    ///
    /// # Errors
    /// If `q` is missing, a value cannot be read, or no such field exists within the limits.
    pub fn field(&self) -> Result<AnyField, Error> {
        let q = self.required("q", |value| value.whole(|cursor| cursor.maybe_quoted(Cursor::arithmetic)))?;
        let (base, exponent) = as_power(&q).ok_or_else(|| {
            let (digits, bits) = (excerpt(&q.to_string()), q.bits());
            let cause =
                format!("q = {digits}, of {bits} bits, is not a power of a prime below the limit of 2^64");
            self.refuse("q", ErrorKind::Limit, &cause)
        })?;
        let builder = FieldBuilder::with_power(base, exponent, self.count("m")?.unwrap_or(1));
        let mut builder = builder.twist(self.count("twist")?.unwrap_or(1));
        let p = builder.characteristic().map_err(|cause| self.refuse_field(cause))?;
        if let Some(coefficients) = self.optional("modulus", |value| modulus::read(value, p))? {
            builder = builder.modulus(&coefficients);
        }
        builder.build_any().map_err(|cause| self.refuse_field(cause))
    }

    /// For a word that did not decode: that it may be from a tool with another default modulus, if that can be.
    #[doc(hidden)]
    pub fn modulus_note(&self, field: &dyn DynField) -> Option<Note> {
        let is_our_choice = !self.has("modulus") && !field.is_conway() && field.degree() > 1;
        is_our_choice.then(|| {
            Note::new(format_args!(
                "{field} has no Conway polynomial in the table, so the default modulus is {}, and SageMath's often \
                 differs; for words from another tool, give its `modulus`",
                modulus::text(field.modulus())
            ))
        })
    }

    fn refuse_field(&self, cause: field::Error) -> Error {
        let key = match cause {
            field::Error::Simd { .. } => {
                return Error::new(ErrorKind::Value, format_args!("SKEWKIT_SIMD: {cause}"), None);
            }
            field::Error::Twist { .. } => "twist",
            field::Error::Reducible(_) | field::Error::ModulusDegree { .. } => "modulus",
            field::Error::ZeroDegree | field::Error::TooLarge(_) if self.has("m") => "m",
            _ => "q",
        };
        self.refuse(key, ErrorKind::of_refused(cause.kind()), &cause)
    }
}

/// A base below 2^64 and an exponent that give q. If q itself is above that, the base is the least.
fn as_power(q: &BigUint) -> Option<(u64, usize)> {
    if let Ok(small) = q.try_into() {
        return Some((small, 1));
    }
    let exponent = (2..=q.bits() as u32).rev().find(|&e| q.nth_root(e).pow(e) == *q)?;
    Some((q.nth_root(exponent).try_into().ok()?, exponent as usize))
}
