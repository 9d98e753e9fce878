//! What must be remembered from one element to the next.

use std::ops::Range;

use super::{Generator, Origin};
use crate::{
    Error,
    codes::field::dynamic::{DynElem, DynField},
    scan::cursor::Cursor,
};

/// Reads the elements of one text, and keeps what is needed to see that they have only one reading.
pub(crate) struct Elements<'a> {
    pub(crate) field: &'a dyn DynField,
    pub(super) largest_integer: &'a [u64],
    pub(super) origin: Origin,
    pub(crate) seen: Seen,
    name_is_among_integers: bool,
    /// 1, a, …, a^(d − 1), once a polynomial has come up.
    pub(super) powers: Vec<DynElem>,
}

/// What has come up in a text, and where.
#[derive(Default)]
pub(crate) struct Seen {
    pub(crate) generator: Option<Generator>,
    /// The last name of any element.
    pub(crate) last_name: Option<usize>,
    /// The first entry that is an integer and no coefficient: at least p, or in a prime field at least 2.
    pub(crate) large_integer: Option<Range<usize>>,
    /// The first entry such as `07`.
    pub(crate) leading_zero: Option<Range<usize>>,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(field: &'a dyn DynField, origin: Origin) -> Self {
        Self {
            field,
            largest_integer: field.largest_integer(),
            origin,
            seen: Seen::default(),
            name_is_among_integers: false,
            powers: Vec::new(),
        }
    }

    /// The limbs of an integer.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.largest_integer.len()
    }

    /// Ends the value of a key. A name is among integers only if they are in the same value.
    pub(crate) fn end_value(&mut self) {
        let has_name = self.seen.last_name.take().is_some();
        let has_integer = self.seen.large_integer.take().is_some();
        self.name_is_among_integers |= has_name && has_integer;
    }

    /// Refuses a name that the whole text has not shown to be the generator's.
    pub(crate) fn check_generator(&self, text: Cursor<'_>) -> Result<(), Error> {
        match &self.seen.generator {
            Some(generator) => {
                generator.check(text, self.field.degree(), self.name_is_among_integers).map(drop)
            }
            None => Ok(()),
        }
    }

    #[inline]
    pub(super) fn see_integer(&mut self, limbs: &[u64], text: &str, span: Range<usize>) {
        if let [b'0', b'0'..=b'9', ..] = text.as_bytes()[span.start..] {
            self.seen.leading_zero.get_or_insert(span.clone());
        }
        if self.seen.large_integer.is_none() {
            let least = if self.field.degree() > 1 { self.field.characteristic() } else { 2 };
            let is_large = limbs.iter().enumerate().any(|(i, &limb)| limb >= if i == 0 { least } else { 1 });
            self.seen.large_integer = is_large.then_some(span);
        }
    }
}
