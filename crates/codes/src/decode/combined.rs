//! The combined decoder of interleaved Reed–Solomon codes.
//!
//! Decoding the rows together finds more than r/2 wrong columns, where r is n − k less the erasures. Row by row, each
//! row may have its own r/2. Neither covers the other.

use std::ops::Range;

use super::{Decoded, shortcuts};
use crate::{
    Algorithm, Code, CodeParameters, Error, Word,
    code::{Base, Encoding, Sizes},
    field::Matrix,
};

impl<const W: usize> Code<W> {
    /// Decodes an interleaved Reed–Solomon word together or row by row, whichever works.
    ///
    /// If every row decodes alone, that is the answer, as from a standard decoder. Otherwise it is that of
    /// [`Code::decode`]. If that fails too, each half of the rows is decoded in the same way.
    ///
    /// ```
    /// use skewkit_codes::{Code, Family, Word, field::{Field, Matrix}, poly::SkewRing};
    ///
    /// let field: Field = Field::new(11, 1)?;
    /// let code = Code::builder(Family::ReedSolomon, &SkewRing::new(&field)).n(3).k(1).interleaving(2).build()?;
    /// // Each row has one error, in a column of its own.
    /// let word = Word::new(Matrix::new(2, 3, field.elements(&[9, 4, 4, 7, 7, 1])?)?);
    /// assert_eq!(code.decode(&word)?, None);
    /// let decoded = code.decode_combined(&word)?.expect("each row decodes");
    /// assert_eq!(decoded.message, [field.elements(&[4])?, field.elements(&[7])?]);
    /// # Ok::<(), skewkit_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Code::check_word`], and for another family.
    pub fn decode_combined(&self, word: &Word<W>) -> Result<Option<Decoded<W>>, Error> {
        decode(self, word, Algorithm::Auto)
    }
}

pub(super) fn check(code: CodeParameters<'_>) -> Result<(), Error> {
    let is_foreign = !code.family().is_commutative();
    Error::check_apart(is_foreign, "the combined decoder", "a family other than reed-solomon")
}

pub(super) fn decode<const W: usize>(
    code: &Code<W>,
    word: &Word<W>,
    algorithm: Algorithm,
) -> Result<Option<Decoded<W>>, Error> {
    check(code.parameters())?;
    code.check_word(word)?;
    Ok(nearest(code, word, algorithm)?.map(|(codeword, errors)| {
        let message = code.base.message_of_codeword(|j, count| codeword.row(j)[..count].to_vec());
        Decoded { message, errors, insertions: 0, deletions: 0 }
    }))
}

/// For a word that has passed its checks: the codeword, and the number of columns in error.
pub(crate) fn nearest<const W: usize>(
    code: &Code<W>,
    word: &Word<W>,
    algorithm: Algorithm,
) -> Result<Option<(Matrix<W>, usize)>, Error> {
    let mut is_erased = vec![false; code.n()];
    word.erased.iter().for_each(|&column| is_erased[column] = true);
    let erasures = is_erased.iter().filter(|&&is_erased| is_erased).count();
    let mut frame = Frame { code, word, algorithm, erasures, codeword: word.symbols.clone() };
    if !frame.decode(0..code.interleaving())? {
        return Ok(None);
    }
    let mut is_wrong = vec![false; code.n()];
    for (sent, received) in frame.codeword.iter_rows().zip(word.symbols.iter_rows()) {
        for ((is_wrong, sent), received) in is_wrong.iter_mut().zip(sent).zip(received) {
            *is_wrong |= sent != received;
        }
    }
    let errors = is_wrong.iter().zip(&is_erased).filter(|&(&is_wrong, &is_erased)| is_wrong && !is_erased);
    Ok(Some((frame.codeword, errors.count())))
}

struct Frame<'a, const W: usize> {
    code: &'a Code<W>,
    word: &'a Word<W>,
    algorithm: Algorithm,
    erasures: usize,
    /// Each row holds the last answer that was found for it.
    codeword: Matrix<W>,
}

impl<const W: usize> Frame<'_, W> {
    /// Whether these rows decode.
    fn decode(&mut self, rows: Range<usize>) -> Result<bool, Error> {
        let joint = self.decode_together(rows.clone())?;
        let checks = self.code.n() - self.code.k()[rows.clone()].iter().copied().fold(0, usize::max);
        // Within half the distance, each row alone has the same answer.
        if rows.len() == 1 || joint.is_some_and(|errors| 2 * errors + self.erasures <= checks) {
            return Ok(joint.is_some());
        }
        if self.decode_each(rows.clone())? {
            return Ok(true);
        }
        if joint.is_some() {
            // The rows that decoded alone have overwritten it.
            return Ok(self.decode_together(rows)?.is_some());
        }
        let middle = rows.start + rows.len() / 2;
        Ok(self.decode(rows.start..middle)? && self.decode(middle..rows.end)?)
    }

    fn decode_each(&mut self, rows: Range<usize>) -> Result<bool, Error> {
        for j in rows {
            if self.decode_together(j..j + 1)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The number of columns in error, if the unique decoder finds them.
    fn decode_together(&mut self, rows: Range<usize>) -> Result<Option<usize>, Error> {
        let (code, word) = (self.code, self.word);
        if self.algorithm == Algorithm::Auto
            && let Some(table) = code.base.syndrome_table()
        {
            let Some(correction) = shortcuts::correct(&code.base, table, word, rows.clone()) else {
                return Ok(None);
            };
            for (index, j) in rows.enumerate() {
                self.codeword.row_mut(j).copy_from_slice(word.symbols.row(j));
                correction.apply(code.field(), index, self.codeword.row_mut(j));
            }
            return Ok(Some(correction.errors));
        }
        let part = with_rows(code, rows.clone());
        let received =
            Word { erased: word.erased.clone(), ..Word::new(word.symbols.select_rows(rows.clone())) };
        let Some(decoded) = part.decode_with(&received, self.algorithm)? else { return Ok(None) };
        for (j, row) in rows.zip(part.encode(&decoded.message)?.symbols.iter_rows()) {
            self.codeword.row_mut(j).copy_from_slice(row);
        }
        Ok(Some(decoded.errors))
    }
}

/// The code of these rows alone, with coefficients as its messages.
fn with_rows<const W: usize>(code: &Code<W>, rows: Range<usize>) -> Code<W> {
    let Base { sizes, ring, layout, .. } = &code.base;
    let sizes = Sizes {
        height: rows.len(),
        dimensions: sizes.dimensions[rows].to_vec(),
        blocks: Vec::new(),
        ..*sizes
    };
    let base = Base::new(sizes, ring.clone(), layout.clone(), Encoding::Coefficients);
    Code { base, variant: code.variant.clone() }
}
