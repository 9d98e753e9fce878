use std::fmt::Display;

use super::{
    DynWriter, Notation, bytes,
    json::{Json, Object},
};
use crate::{
    Error, ErrorKind,
    codes::{
        Word,
        dynamic::{DynWord, message_to_integers},
        field::{Elem, Field, dynamic::Integers},
    },
};

/// Writes the elements, messages and words of one field, as text in a [`Notation`] or as JSON.
///
/// ```
/// use skewkit_format::{Notation, Writer, codes::field::Field};
///
/// let field: Field = Field::new(2, 4)?;
/// let rows = [field.elements(&[1, 6])?, field.elements(&[0, 9])?];
/// assert_eq!(Writer::new(&field, Notation::Sage)?.rows(&rows), "[[1, a^2 + a],\n [0, a^3 + 1]]\n");
/// assert_eq!(Writer::decimal(&field).json_rows(&rows), r#"[["1","6"],["0","9"]]"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Writer<'a, const W: usize = 1> {
    field: &'a Field<W>,
    text: DynWriter<'a>,
}

impl<'a, const W: usize> Writer<'a, W> {
    /// A writer for this notation.
    ///
    /// # Errors
    /// For GAP's notation, if the modulus is not Conway's.
    pub fn new(field: &'a Field<W>, notation: Notation) -> Result<Self, Error> {
        Ok(Self { field, text: DynWriter::new(field, notation)? })
    }

    /// A writer of decimal integers.
    pub fn decimal(field: &'a Field<W>) -> Self {
        Self::new(field, Notation::Decimal).expect("every field has its integers")
    }

    /// One element.
    pub fn element(&self, element: Elem<W>) -> String {
        self.text.element(&self.field.to_limbs(element))
    }

    /// A line that the notation's tool, and the reader, take for a comment.
    pub fn comment(&self, remark: impl Display) -> String {
        self.text.comment(remark)
    }

    /// Rows of elements, such as a message, with a line end after the last.
    pub fn rows(&self, rows: &[impl AsRef<[Elem<W>]>]) -> String {
        self.text.rows(&message_to_integers(self.field, rows))
    }

    /// A word, with `?` in its erased columns. One with row or column erasures is a line of JSON, since only that can
    /// hold them.
    pub fn word(&self, word: &Word<W>) -> String {
        self.text.word(&DynWord::of(self.field, word))
    }

    /// Rows of elements as raw bytes, column by column, whatever the notation. [`Input::Bytes`](crate::Input::Bytes)
    /// reads them back.
    ///
    /// # Errors
    /// If the field has more than 256 elements, or an element is not in it.
    pub fn bytes(&self, rows: &[impl AsRef<[Elem<W>]>]) -> Result<Vec<u8>, Error> {
        bytes::check_field(self.field)?;
        for row in rows {
            self.field.check(row.as_ref()).map_err(|cause| Error::new(ErrorKind::Value, cause, None))?;
        }
        Ok(bytes::of_rows(&message_to_integers(self.field, rows)))
    }

    /// A JSON list of decimal strings.
    pub fn json_row(&self, row: &[Elem<W>]) -> String {
        Integers::of(self.field, row).to_json()
    }

    /// A JSON list of such lists.
    pub fn json_rows(&self, rows: &[impl AsRef<[Elem<W>]>]) -> String {
        message_to_integers(self.field, rows).to_json()
    }

    /// The members of a word's JSON object, without the braces: `"word":[…]`, and any erasures.
    pub fn json_word(&self, word: &Word<W>) -> String {
        Object::new().with_word(&DynWord::of(self.field, word)).members().to_owned()
    }
}
