//! Matrices as raw bytes: one for each symbol, column by column, as interleaved blocks are sent.

use crate::{
    Error, ErrorKind,
    codes::{
        CodeParameters,
        dynamic::{DynWord, fits_in_bytes},
        field::dynamic::{DynField, Integers},
    },
};

pub fn check_field(field: &dyn DynField) -> Result<(), Error> {
    if fits_in_bytes(field) {
        return Ok(());
    }
    let cause =
        format_args!("bytes are for fields of up to 256 elements, and {field} has more; use hexadecimal");
    Err(Error::new(ErrorKind::Value, cause, None))
}

/// Refuses a code whose words have no fixed length.
pub fn check_words(code: CodeParameters<'_>) -> Result<(), Error> {
    if code.is_lifted() { Err(no_packets()) } else { Ok(()) }
}

pub(crate) fn no_packets() -> Error {
    Error::new(
        ErrorKind::Value,
        "bytes cannot hold the words of a lifted code, which have no fixed length",
        None,
    )
}

/// The row and column of each byte, for rows of these lengths. A row that has ended is passed over.
pub(crate) fn places(lengths: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    let longest = lengths.iter().copied().fold(0, usize::max);
    let in_column = move |column| {
        (0..lengths.len()).filter(move |&row| column < lengths[row]).map(move |row| (row, column))
    };
    (0..longest).flat_map(in_column)
}

/// For a field that [`check_field`] takes.
pub fn of_rows(rows: &[Integers]) -> Vec<u8> {
    let lengths: Vec<_> = rows.iter().map(Integers::len).collect();
    places(&lengths).map(|(row, column)| byte_at(&rows[row], column)).collect()
}

/// For a field and a code that the checks here take.
pub fn of_word(word: &DynWord) -> Result<Vec<u8>, Error> {
    if word.has_erasures() {
        return Err(Error::new(ErrorKind::Value, "bytes cannot mark erasures; use another format", None));
    }
    Ok(of_row_starts(word, &vec![word.columns; word.rows]))
}

/// So many symbols of each row, whether they are erased or not.
pub fn of_row_starts(word: &DynWord, lengths: &[usize]) -> Vec<u8> {
    places(lengths).map(|(row, column)| byte_at(&word.symbols, row * word.columns + column)).collect()
}

fn byte_at(integers: &Integers, index: usize) -> u8 {
    integers.limbs()[index * integers.width()].try_into().expect("the field has at most 256 elements")
}
