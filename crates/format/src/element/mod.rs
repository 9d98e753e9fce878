//! Field elements in the notations of SageMath, Magma, GAP, MATLAB, NumPy and `galois`.

mod formula;
mod gap;
mod names;

use std::ops::Range;

use formula::Value;
pub(crate) use formula::starts_scalar_call;
pub(crate) use names::{Generator, Setting, is_exact_type, is_hexadecimal, is_ordinary_word};

use crate::{
    Error, ErrorKind,
    codes::field::{Elem, Field},
    cursor::{Cursor, ends_entry},
};

/// Reads one element, such as `77`, `0x4d`, `z6^5 + 2*z6`, `F.1^77`, `Z(3^6)^5` or `2α + 1`.
///
/// # Errors
/// If the text is in no known notation, is ambiguous, or is not an element of this field.
pub fn parse_element<const W: usize>(field: &Field<W>, text: &str) -> Result<Elem<W>, Error> {
    // GAP breaks lines with a backslash.
    let text = text.replace("\\\n", "");
    let cursor = Cursor::new(&text, "element", 1);
    let mut elements = Elements::new(field, Setting::Apart);
    let element = cursor.whole(|cursor| elements.element(cursor))?;
    elements.check_generator(cursor)?;
    Ok(element)
}

/// Reads the elements of one text, and keeps what is needed to see that they have only one reading.
pub(crate) struct Elements<'a, const W: usize> {
    pub(crate) field: &'a Field<W>,
    setting: Setting,
    pub(crate) seen: Seen,
    name_is_among_integers: bool,
    /// 1, a, …, a^(d − 1), once a polynomial has come up.
    powers: Vec<Elem<W>>,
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

impl<'a, const W: usize> Elements<'a, W> {
    pub(crate) fn new(field: &'a Field<W>, setting: Setting) -> Self {
        Self { field, setting, seen: Seen::default(), name_is_among_integers: false, powers: Vec::new() }
    }

    /// An element, or none for an erasure.
    #[inline]
    pub(crate) fn entry(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Elem<W>>, Error> {
        let start = cursor.at;
        let entry = cursor.maybe_quoted(|cursor| {
            let mut ahead = *cursor;
            if let Some(limbs) = ahead.plain_decimal::<W>()
                && let Ok(element) = self.field.element_from_limbs(&limbs)
            {
                self.see_integer(&limbs, cursor.text, cursor.at..ahead.at);
                *cursor = ahead;
                return Ok(Some(element));
            }
            self.written_out(cursor)
        })?;
        match cursor.peek() {
            Some(c) if !ends_entry(c) && c != '%' && !cursor.rest().starts_with("//") => {
                Err(unknown_notation(cursor.back_at(start)))
            }
            _ => Ok(entry),
        }
    }

    pub(crate) fn element(&mut self, cursor: &mut Cursor<'_>) -> Result<Elem<W>, Error> {
        let start = *cursor;
        self.entry(cursor)?.ok_or_else(|| start.expected("a field element"))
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

    fn written_out(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Elem<W>>, Error> {
        let start = *cursor;
        let mut ahead = *cursor;
        if ahead.eat("?") || matches!(ahead.name(), "null" | "None") {
            *cursor = ahead;
            return Ok(None);
        }
        let value = self.formula(cursor).map_err(|cause| {
            let is_bare_hex =
                start.rest().starts_with(|c: char| c.is_ascii_digit()) && is_hexadecimal(token(start));
            if is_bare_hex { unknown_notation(start) } else { cause }
        })?;
        let (integer, text) = match value {
            Value::Element(element) => return Ok(Some(element)),
            Value::Integer(integer, text) => (integer.to_u64_digits(), text),
        };
        self.see_integer(&integer, cursor.text, text.clone());
        self.field.element_from_limbs(&integer).map(Some).map_err(|_| {
            let why =
                format_args!("is not an element of {}: its integers are below the field's order", self.field);
            cursor.refuse_span(text, ErrorKind::Value, why)
        })
    }

    #[inline]
    fn see_integer(&mut self, limbs: &[u64], text: &str, span: Range<usize>) {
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

/// The text up to the next separator.
fn token(mut cursor: Cursor<'_>) -> &str {
    cursor.take_while(|c| !ends_entry(c)).trim_matches(['"', '\''])
}

#[cold]
fn unknown_notation(mut cursor: Cursor<'_>) -> Error {
    let start = cursor.at;
    let hint = if is_hexadecimal(token(cursor)) { "; hexadecimal needs `0x`" } else { "" };
    cursor.take_while(|c| !ends_entry(c));
    cursor.refuse_since(
        start,
        ErrorKind::Syntax,
        format_args!("is not a field element in any known notation{hint}"),
    )
}
