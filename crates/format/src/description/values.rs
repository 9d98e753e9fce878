//! The values that codes and problems both have.

use super::Description;
use crate::{
    Error,
    codes::{Key, field::dynamic::Integers},
    element::Elements,
    error::quoted,
    read::rows::RowReader,
    scan::{cursor::Cursor, number::LIST_LIMIT, pairs::nearest},
};

impl Description {
    /// The one element b, or none.
    pub(super) fn derivation(&self, elements: &mut Elements<'_>) -> Result<Integers, Error> {
        let b = self.optional(Key::Derivation.name(), |value| single(elements, value))?;
        Ok(b.unwrap_or_else(|| Integers::with_capacity(elements.width(), 0)))
    }
}

pub(super) fn single(elements: &mut Elements<'_>, value: Cursor<'_>) -> Result<Integers, Error> {
    let element = value.whole(|cursor| elements.element(cursor))?;
    elements.end_value();
    Ok(element)
}

pub(super) fn list(elements: &mut Elements<'_>, value: Cursor<'_>) -> Result<Integers, Error> {
    let list = RowReader::vector(elements, value, LIST_LIMIT)?;
    elements.end_value();
    Ok(list)
}

/// What the value stands for among the choices, in any letter case.
pub(super) fn choice<T: Copy>(value: Cursor<'_>, choices: &[(&str, T)]) -> Result<T, Error> {
    let name =
        value.whole(|cursor| cursor.maybe_quoted(|cursor| Ok(cursor.take_while(char::is_alphanumeric))))?;
    match choices.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
        Some(&(_, meaning)) => Ok(meaning),
        None => {
            Err(value.refuse(not_among(name, &choices.iter().map(|(known, _)| *known).collect::<Vec<_>>())))
        }
    }
}

pub(super) fn not_among(name: &str, known: &[&str]) -> String {
    let near = nearest(&name.chars().take(64).collect::<String>().to_lowercase(), known);
    let hint = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
    format!("expected one of {}, found {}{hint}", known.join(", "), quoted(name))
}
