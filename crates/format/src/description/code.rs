//! The keys that describe a code. They follow the table in `skewkit-codes`.

use super::{
    Description,
    keys::{DERIVED_KEYS, PROBLEM_KEYS},
    values::{choice, list, not_among, single},
};
use crate::{
    Error, ErrorKind,
    codes::{
        Code, CodeParameters, Family, Key, Refusal,
        dynamic::{Blueprint, Form, Value},
        field::{
            self, Field,
            dynamic::{DynField, Integers},
        },
    },
    element::{Elements, Origin},
    scan::cursor::Cursor,
};

const FLAGS: [(&str, bool); 6] =
    [("false", false), ("true", true), ("no", false), ("yes", true), ("0", false), ("1", true)];

impl Description {
    /// The code, over the description's own [field](Description::field).
    ///
    /// # Errors
    /// If a key is missing or belongs to a problem, a value cannot be read, or no such code exists.
    pub fn code<const W: usize>(&self, field: &Field<W>) -> Result<Code<W>, Error> {
        let code = self.blueprint(field)?.build(field).map_err(|refusal| self.refuse_code(&refusal))?;
        self.check_derived(code.parameters())?;
        Ok(code)
    }

    /// The field and the code, with the width erased.
    #[cfg(feature = "all-widths")]
    #[doc(hidden)]
    pub fn dyn_code(&self) -> Result<std::sync::Arc<dyn crate::codes::dynamic::DynCode>, Error> {
        let field = self.field()?;
        let code = self
            .blueprint(field.as_dyn())?
            .build_any(&field)
            .map_err(|refusal| self.refuse_code(&refusal))?;
        self.check_derived(code.parameters())?;
        Ok(code)
    }

    fn blueprint(&self, field: &dyn DynField) -> Result<Blueprint, Error> {
        self.refuse_keys(&PROBLEM_KEYS, "an interpolation problem, not to a code")?;
        let family = self.required(Key::Family.name(), |value| {
            let name = value.rest().trim_matches(|c| "\"'“”‘’".contains(c));
            parse_family(name).map_err(|cause| value.refuse(cause))
        })?;
        let elements = &mut Elements::new(field, Origin::BesideModulus);
        let derivation = self.derivation(elements)?;
        if !self.has(Key::K.name()) {
            return Err(self.missing(Key::K.name()));
        }
        let mut values = Vec::new();
        for &key in Key::ALL {
            let value = self.optional(key.name(), |value| read_value(elements, key.form(), value))?;
            values.extend(value.flatten().map(|value| (key, value)));
        }
        elements.check_generator(self.start())?;
        Ok(Blueprint { family, derivation, values })
    }

    fn refuse_code(&self, Refusal { key, cause, .. }: &Refusal) -> Error {
        // A key that is left out has no place, and the family's stands for it.
        let place = if cause.kind() == field::ErrorKind::Missing { Key::Family } else { *key };
        self.refuse(place.name(), ErrorKind::of_refused(cause.kind()), cause).at_key(key.name())
    }

    fn check_derived(&self, code: CodeParameters<'_>) -> Result<(), Error> {
        let actual =
            [Some(code.distance()), Some(code.radius()), Some(code.list_radius()), code.johnson_radius()];
        for (key, actual) in DERIVED_KEYS.into_iter().zip(actual) {
            if self.count(key)?.is_some_and(|given| Some(given) != actual) {
                let actual = actual.map_or("none".to_owned(), |value| value.to_string());
                let cause =
                    format_args!("`{key}` follows from the other keys, which give {actual}; leave it out");
                return Err(self.refuse(key, ErrorKind::Value, &cause));
            }
        }
        Ok(())
    }
}

/// The family of this name.
///
/// # Errors
/// With the nearest name, if there is no such family.
pub fn parse_family(name: &str) -> Result<Family, Error> {
    name.parse().map_err(|_| {
        let known: Vec<_> = Family::ALL.iter().map(|family| family.name()).collect();
        Error::new(ErrorKind::Value, not_among(name, &known), None)
    })
}

/// None for the arguments of the builder, which are read apart.
fn read_value(
    elements: &mut Elements<'_>,
    form: Form,
    value: Cursor<'_>,
) -> Result<Option<Value<Integers>>, Error> {
    Ok(Some(match form {
        Form::Argument => return Ok(None),
        Form::Counts => Value::Counts(value.integers()?),
        Form::CountPerRow if value.rest().starts_with(['[', '(']) => Value::Counts(value.integers()?),
        Form::Count | Form::CountPerRow | Form::Amount(_) => Value::Count(value.whole(Cursor::count)?),
        Form::Element => Value::Elements(single(elements, value)?),
        Form::Elements => Value::Elements(list(elements, value)?),
        Form::Flag => Value::Flag(choice(value, &FLAGS)?),
    }))
}
