//! One entry of a list or a matrix.

use super::{Elements, Origin, formula::Value, is_hexadecimal};
use crate::{
    Error, ErrorKind,
    codes::field::{
        Elem, Field,
        dynamic::{DynField, Integers, WIDEST, is_at_most},
    },
    error::HEXADECIMAL_HINT,
    scan::cursor::{Cursor, ends_entry},
    scan::plain,
};

/// Reads one element, such as `77`, `0x4d`, `z6^5 + 2*z6`, `F.1^77`, `Z(3^6)^5` or `2α + 1`.
///
/// # Errors
/// If the text is in no known notation, is ambiguous, or is not an element of this field.
pub fn parse_element<const W: usize>(field: &Field<W>, text: &str) -> Result<Elem<W>, Error> {
    Ok(parse_integer(field, text)?.to_elements(field).expect("the reader checks every integer")[0])
}

fn parse_integer(field: &dyn DynField, text: &str) -> Result<Integers, Error> {
    // GAP breaks lines with a backslash.
    let text = text.replace("\\\n", "");
    let cursor = Cursor::new(&text, "element", 1);
    let mut elements = Elements::new(field, Origin::Apart);
    let integer = cursor.whole(|cursor| elements.element(cursor))?;
    elements.check_generator(cursor)?;
    Ok(integer)
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Entry {
    Element,
    Erased,
}

impl Elements<'_> {
    /// Reads an element's integer into the limbs, which are zero. An erasure leaves them so.
    #[inline]
    pub(crate) fn entry(&mut self, cursor: &mut Cursor<'_>, limbs: &mut [u64]) -> Result<Entry, Error> {
        let start = cursor.at;
        let entry = cursor.maybe_quoted(|cursor| {
            let mut ahead = *cursor;
            if ahead.plain_decimal(limbs).is_some() && is_at_most(limbs, self.largest_integer) {
                self.see_integer(limbs, cursor.text, cursor.at..ahead.at);
                *cursor = ahead;
                return Ok(Entry::Element);
            }
            limbs.fill(0);
            self.written_out(cursor, limbs)
        })?;
        match cursor.peek() {
            Some(c) if !ends_entry(c) && c != '%' && !cursor.rest().starts_with("//") => {
                Err(unknown_notation(cursor.back_at(start)))
            }
            _ => Ok(entry),
        }
    }

    /// Reads up to `most` of the plain integers that come next, as far as others follow them, and returns their number.
    ///
    /// It waits for the first large integer to be seen, and leaves out those with a leading zero, so there is nothing
    /// to remember of these.
    #[inline]
    pub(crate) fn plain_entries(
        &self,
        cursor: &mut Cursor<'_>,
        entries: &mut Integers,
        most: usize,
    ) -> usize {
        match self.largest_integer {
            _ if self.seen.large_integer.is_none() => 0,
            &[largest] => plain_entries(cursor, entries, most, &[largest], &mut [0]),
            largest => plain_entries(cursor, entries, most, largest, &mut [0; WIDEST][..largest.len()]),
        }
    }

    /// Passes over an entry, and says whether there was one.
    pub(crate) fn skip_entry(&mut self, cursor: &mut Cursor<'_>) -> bool {
        self.entry(cursor, &mut [0; WIDEST][..self.width()]).is_ok()
    }

    /// The integer of one element.
    pub(crate) fn element(&mut self, cursor: &mut Cursor<'_>) -> Result<Integers, Error> {
        let start = *cursor;
        let mut integer = Integers::with_capacity(self.width(), 1);
        match self.entry(cursor, integer.push_zero())? {
            Entry::Element => Ok(integer),
            Entry::Erased => Err(start.expected("a field element")),
        }
    }

    fn written_out(&mut self, cursor: &mut Cursor<'_>, limbs: &mut [u64]) -> Result<Entry, Error> {
        let start = *cursor;
        let mut ahead = *cursor;
        if ahead.eat("?") || matches!(ahead.name(), "null" | "None") {
            *cursor = ahead;
            return Ok(Entry::Erased);
        }
        let value = self.formula(cursor).map_err(|cause| {
            let is_bare_hex =
                start.rest().starts_with(|c: char| c.is_ascii_digit()) && is_hexadecimal(token(start));
            if is_bare_hex { unknown_notation(start) } else { cause }
        })?;
        match value {
            Value::Element(element) => self.field.write_limbs(element, limbs),
            Value::Integer(integer, text) => {
                let integer = integer.to_u64_digits();
                self.see_integer(&integer, cursor.text, text.clone());
                for (limb, &digit) in limbs.iter_mut().zip(&integer) {
                    *limb = digit;
                }
                if integer.len() > limbs.len() || !is_at_most(limbs, self.largest_integer) {
                    let why = format_args!(
                        "is not an element of {}: its integers are below the field's order",
                        self.field
                    );
                    return Err(cursor.refuse_span(text, ErrorKind::Value, why));
                }
            }
        }
        Ok(Entry::Element)
    }
}

/// Copied into its caller, where one limb is a constant length.
#[inline(always)]
fn plain_entries(
    cursor: &mut Cursor<'_>,
    entries: &mut Integers,
    most: usize,
    largest: &[u64],
    limbs: &mut [u64],
) -> usize {
    let mut rest = cursor.rest().as_bytes();
    let mut count = 0;
    while count < most
        && let Some(length) = plain::inner_entry(rest, limbs)
        && is_at_most(limbs, largest)
    {
        entries.push(limbs);
        limbs.fill(0);
        rest = &rest[length..];
        count += 1;
    }
    cursor.at = cursor.text.len() - rest.len();
    count
}

/// The text up to the next separator.
fn token(mut cursor: Cursor<'_>) -> &str {
    cursor.take_while(|c| !ends_entry(c)).trim_matches(['"', '\''])
}

#[cold]
fn unknown_notation(mut cursor: Cursor<'_>) -> Error {
    let start = cursor.at;
    let hint = if is_hexadecimal(token(cursor)) { format!("; {HEXADECIMAL_HINT}") } else { String::new() };
    cursor.take_while(|c| !ends_entry(c));
    cursor.refuse_since(
        start,
        ErrorKind::Syntax,
        format_args!("is not a field element in any known notation{hint}"),
    )
}
