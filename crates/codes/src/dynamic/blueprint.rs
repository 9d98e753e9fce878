use super::Value;
use crate::{
    Code, Family, Key, Refusal,
    error::Blame,
    field::{Elem, Field, dynamic::Integers},
    poly::{self, SkewRing},
};

/// The arguments and settings of a [`CodeBuilder`](crate::CodeBuilder), but for the field.
#[derive(Clone, Debug)]
pub struct Blueprint {
    pub family: Family,
    /// The one element b, or none for δ = 0.
    pub derivation: Integers,
    /// Each value has the [form](Key::form) of its key.
    pub values: Vec<(Key, Value<Integers>)>,
}

impl Blueprint {
    /// # Errors
    /// As [`CodeBuilder::build`](crate::CodeBuilder::build).
    pub fn build<const W: usize>(&self, field: &Field<W>) -> Result<Code<W>, Refusal> {
        let ring = ring(field, &self.derivation).blame(Key::Derivation)?;
        let mut builder = Code::builder(self.family, &ring);
        for (key, value) in &self.values {
            let value = match value {
                Value::Count(count) => Value::Count(*count),
                Value::Counts(counts) => Value::Counts(counts.clone()),
                Value::Flag(flag) => Value::Flag(*flag),
                Value::Elements(integers) => Value::Elements(integers.to_elements(field).blame(*key)?),
            };
            builder = builder.with(*key, value);
        }
        builder.try_build()
    }
}

pub(super) fn ring<const W: usize>(
    field: &Field<W>,
    derivation: &Integers,
) -> Result<SkewRing<W>, poly::Error> {
    debug_assert!(derivation.len() <= 1);
    let b = derivation.to_elements(field)?.pop().unwrap_or(Elem::ZERO);
    SkewRing::with_derivation(field, b)
}
