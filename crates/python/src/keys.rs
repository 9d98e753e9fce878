//! The arguments of a code. They follow the table in `skewkit-codes`.

use std::collections::HashMap;

use pyo3::{exceptions::PyValueError, prelude::*};
use skewkit_sim::{
    codes::{
        Family, Key,
        dynamic::{Blueprint, Form, Value},
        field::dynamic::{DynField, Integers},
    },
    format::parse_family,
};

use crate::{
    convert::{Object, quote, read_integers},
    exception::Raise,
};

/// Whether there is a family of this name, with σ = id.
#[pyfunction]
pub(crate) fn is_commutative(family: &str) -> bool {
    family.parse().is_ok_and(Family::is_commutative)
}

/// For each key that has a setter, what the package must make of its value: `counts`, `element`, `elements` or `flag`.
#[pyfunction]
pub(crate) fn key_forms() -> HashMap<&'static str, &'static str> {
    let form = |key: &Key| match key.form() {
        Form::Argument => None,
        Form::Count | Form::Counts | Form::CountPerRow | Form::Amount(_) => Some((key.name(), "counts")),
        Form::Element => Some((key.name(), "element")),
        Form::Elements => Some((key.name(), "elements")),
        Form::Flag => Some((key.name(), "flag")),
    };
    Key::ALL.iter().filter_map(form).collect()
}

/// `derivation` is a list of the one element b.
pub(crate) fn blueprint(
    field: &dyn DynField,
    family: &str,
    derivation: &Object<'_>,
    keys: &HashMap<String, Object<'_>>,
) -> PyResult<Blueprint> {
    let family = parse_family(family).raise()?;
    let mut values = Vec::new();
    for &key in Key::ALL {
        if let Some(value) = keys.get(key.name()) {
            values.push((key, read_value(field, key, value)?));
        }
    }
    Ok(Blueprint { family, derivation: read_integers(field, derivation)?, values })
}

/// A bound on the code's length with its padding, and one on its number of rows.
pub(crate) fn sizes(blueprint: &Blueprint) -> (usize, usize) {
    let (mut length, mut rows) = (0_usize, 1);
    for (key, value) in &blueprint.values {
        match (key, value) {
            (Key::Interleaving, Value::Count(count)) => rows = *count,
            (Key::N | Key::Padding, Value::Count(count)) => length = length.saturating_add(*count),
            (_, Value::Counts(counts)) => length = counts.iter().copied().fold(length, usize::saturating_add),
            (_, Value::Elements(integers)) => length = length.saturating_add(integers.len()),
            _ => {}
        }
    }
    (length, rows)
}

fn read_value(field: &dyn DynField, key: Key, value: &Object<'_>) -> PyResult<Value<Integers>> {
    let count = value.extract::<usize>();
    Ok(match (key.form(), count) {
        (Form::Element | Form::Elements, _) => Value::Elements(read_integers(field, value)?),
        (Form::Flag, _) => Value::Flag(value.extract()?),
        (Form::Counts, Ok(only)) => Value::Counts(vec![only]),
        (Form::Counts | Form::CountPerRow, Err(_)) => Value::Counts(value.extract()?),
        (Form::Count | Form::CountPerRow | Form::Amount(_), Ok(count)) => Value::Count(count),
        (Form::Count | Form::Amount(_) | Form::Argument, _) => {
            return Err(PyValueError::new_err(format!(
                "{key} must be one integer, and is {}",
                quote(value)?
            )));
        }
    })
}
