//! All JSON that the skewkit crates write. It is not part of the promised interface.
//!
//! An element is a decimal string, since it may have more digits than a reader keeps of a number.

use std::{collections::BTreeMap, fmt::Write};

use super::{
    cells::{Cell, WordCells},
    decimal,
};
use crate::codes::{
    dynamic::{DynErasure, DynWord},
    field::dynamic::Integers,
};

pub trait Json {
    fn push_to(&self, text: &mut String);

    fn to_json(&self) -> String {
        let mut text = String::new();
        self.push_to(&mut text);
        text
    }
}

/// An object, with its members in the order in which they were added.
#[derive(Clone, Debug)]
#[must_use]
pub struct Object(String);

/// Text that is JSON already.
#[derive(Clone, Copy, Debug)]
pub struct Raw<'a>(pub &'a str);

impl Object {
    pub fn new() -> Self {
        Self("{".to_owned())
    }

    /// The key must need no escapes.
    pub fn with(mut self, key: &str, value: &dyn Json) -> Self {
        if self.0.len() > 1 {
            self.0.push(',');
        }
        self.0.extend(["\"", key, "\":"]);
        value.push_to(&mut self.0);
        self
    }

    /// Adds the member only if there is a value.
    pub fn with_some(self, key: &str, value: Option<impl Json>) -> Self {
        match value {
            Some(value) => self.with(key, &value),
            None => self,
        }
    }

    /// Adds `word`, and any `row_erasures` and `column_erasures`.
    pub fn with_word(self, word: &DynWord) -> Self {
        self.with("word", &WordCells::new(word))
            .with_some("row_erasures", erasures(&word.row_erasures, "values"))
            .with_some("column_erasures", erasures(&word.column_erasures, "coefficients"))
    }

    /// The members, without the braces.
    pub(super) fn members(&self) -> &str {
        &self.0[1..]
    }

    /// The object, and a line end.
    pub fn line(self) -> String {
        self.0 + "}\n"
    }
}

impl Default for Object {
    fn default() -> Self {
        Self::new()
    }
}

fn erasures(erasures: &[DynErasure], key: &str) -> Option<Vec<Object>> {
    let object = |erasure: &DynErasure| Object::new().with("block", &erasure.block).with(key, &erasure.known);
    (!erasures.is_empty()).then(|| erasures.iter().map(object).collect())
}

fn push_list<T>(text: &mut String, items: impl Iterator<Item = T>, push: impl Fn(&mut String, T)) {
    text.push('[');
    for (index, item) in items.enumerate() {
        if index > 0 {
            text.push(',');
        }
        push(text, item);
    }
    text.push(']');
}

fn push_cell(text: &mut String, cell: Cell<'_>) {
    match cell {
        Cell::Element(limbs) => {
            text.push('"');
            decimal::push(text, limbs);
            text.push('"');
        }
        Cell::Shot(shot) => _ = write!(text, "\"{shot}\""),
        Cell::Erased => text.push_str("null"),
    }
}

macro_rules! as_displayed {
    ($($type:ty),*) => {$(
        impl Json for $type {
            fn push_to(&self, text: &mut String) {
                _ = write!(text, "{self}");
            }
        }
    )*};
}

as_displayed!(bool, i64, u64, usize);

impl Json for f64 {
    fn push_to(&self, text: &mut String) {
        debug_assert!(self.is_finite());
        _ = write!(text, "{self:e}");
    }
}

impl Json for str {
    fn push_to(&self, text: &mut String) {
        text.push('"');
        for c in self.chars() {
            if c < ' ' || c == '"' || c == '\\' {
                _ = write!(text, "\\u{:04x}", c as u32);
            } else {
                text.push(c);
            }
        }
        text.push('"');
    }
}

impl Json for String {
    fn push_to(&self, text: &mut String) {
        self.as_str().push_to(text);
    }
}

impl Json for Raw<'_> {
    fn push_to(&self, text: &mut String) {
        text.push_str(self.0);
    }
}

impl Json for Object {
    fn push_to(&self, text: &mut String) {
        text.push_str(&self.0);
        text.push('}');
    }
}

impl Json for Integers {
    fn push_to(&self, text: &mut String) {
        // Twenty digits for each limb, and the quotes and the comma.
        let mut bytes = Vec::with_capacity(23 * self.limbs().len() + 8);
        for limbs in self.iter() {
            bytes.push(b'"');
            decimal::push(&mut bytes, limbs);
            bytes.extend_from_slice(b"\",");
        }
        bytes.pop();
        text.reserve(bytes.len() + 2);
        text.extend(["[", str::from_utf8(&bytes).expect("digits are ASCII"), "]"]);
    }
}

impl Json for WordCells<'_> {
    fn push_to(&self, text: &mut String) {
        push_list(text, self.rows(), |text, row| push_list(text, row, push_cell));
    }
}

/// Its matrix, with `null` in the erased columns.
impl Json for DynWord {
    fn push_to(&self, text: &mut String) {
        WordCells::new(self).push_to(text);
    }
}

impl Json for BTreeMap<u64, u64> {
    fn push_to(&self, text: &mut String) {
        self.iter()
            .fold(Object::new(), |object, (key, value)| object.with(&key.to_string(), value))
            .push_to(text);
    }
}

impl<T: Json> Json for Vec<T> {
    fn push_to(&self, text: &mut String) {
        push_list(text, self.iter(), |text, item| item.push_to(text));
    }
}

impl<T: Json> Json for Option<T> {
    fn push_to(&self, text: &mut String) {
        match self {
            Some(value) => value.push_to(text),
            None => text.push_str("null"),
        }
    }
}

impl<T: Json + ?Sized> Json for &T {
    fn push_to(&self, text: &mut String) {
        (**self).push_to(text);
    }
}
