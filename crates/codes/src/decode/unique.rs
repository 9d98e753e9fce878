use super::{Decoded, Guarantee, decoders};
use crate::{
    Algorithm, Code, CodeParameters, Error, Noise, Word,
    decode::shortcuts::{self, Correction, SyndromeTable},
};

impl<const W: usize> Code<W> {
    /// The message of the nearest codeword, or none if the word is too far from the code.
    ///
    /// Decoding is certain below half the distance, and likely up to [`Code::radius`]. The rows are decoded together,
    /// so a Reed–Solomon word whose rows have errors in different columns may need [`Code::decode_combined`].
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn decode(&self, word: &Word<W>) -> Result<Option<Decoded<W>>, Error> {
        self.decode_with(word, Algorithm::Auto)
    }

    /// [`Code::decode`] with a chosen interpolation algorithm. The result is the same.
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn decode_with(&self, word: &Word<W>, algorithm: Algorithm) -> Result<Option<Decoded<W>>, Error> {
        self.check_word(word)?;
        if algorithm == Algorithm::Auto
            && let Some(table) = self.syndrome_table_for(word)
        {
            let correction = shortcuts::correct(&self.base, table, word, 0..self.interleaving());
            return Ok(correction.map(|correction| self.corrected_message(word, &correction)));
        }
        self.by_interpolation(word, algorithm)
    }

    /// The nearest codeword, where [`Code::decode`] gives its message.
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn decode_codeword(&self, word: &Word<W>) -> Result<Option<Word<W>>, Error> {
        self.check_word(word)?;
        let Some(table) = self.syndrome_table_for(word) else {
            let decoded = self.by_interpolation(word, Algorithm::Auto)?;
            return decoded.map(|decoded| self.encode(&decoded.message)).transpose();
        };
        let Some(correction) = shortcuts::correct(&self.base, table, word, 0..self.interleaving()) else {
            return Ok(None);
        };
        let mut symbols = word.symbols.clone();
        correction.apply_to_all(self.field(), &mut symbols);
        Ok(Some(Word::new(symbols)))
    }

    /// The word less its nearest codeword. Erased columns stay erased. [`Code::support`] and [`Code::positions`] say
    /// where the error lies.
    ///
    /// ```
    /// use skewkit_codes::{Code, Family, Word, field::{Field, Matrix}, poly::SkewRing};
    ///
    /// let field: Field = Field::new(11, 1)?;
    /// let code = Code::builder(Family::ReedSolomon, &SkewRing::new(&field)).n(5).k(1).build()?;
    /// let word = Word::new(Matrix::new(1, 5, field.elements(&[3, 4, 3, 3, 0])?)?);
    /// let error = code.decode_error(&word)?.expect("the radius is 2");
    /// assert_eq!(error.symbols.row(0), field.elements(&[0, 1, 0, 0, 8])?);
    /// assert_eq!(code.positions(&error)?, [1, 4]);
    /// # Ok::<(), skewkit_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Code::difference`].
    pub fn decode_error(&self, word: &Word<W>) -> Result<Option<Word<W>>, Error> {
        self.parameters().check_has_errors()?;
        Ok(self.decode_codeword(word)?.map(|codeword| self.base.difference(word, &codeword)))
    }

    #[inline]
    fn by_interpolation(&self, word: &Word<W>, algorithm: Algorithm) -> Result<Option<Decoded<W>>, Error> {
        let received = self.variant.receive(&self.base, word);
        let nearest = decoders::nearest(self, &received, algorithm)?;
        Ok(nearest.map(|root| Decoded::new(self, received.counts, root)))
    }

    /// The table that finds this word's error directly, if the weight is Hamming's.
    #[inline]
    pub(crate) fn syndrome_table_for(&self, word: &Word<W>) -> Option<&SyndromeTable<W>> {
        let has_only_positions = word.row_erasures.is_empty() && word.column_erasures.is_empty();
        if self.field().m() == 1 && self.variant.is_plain() && has_only_positions {
            self.base.syndrome_table()
        } else {
            None
        }
    }

    fn corrected_message(&self, word: &Word<W>, correction: &Correction<W>) -> Decoded<W> {
        let message = self.base.message_of_codeword(|j, count| {
            let mut start = word.symbols.row(j)[..count].to_vec();
            correction.apply(self.field(), j, &mut start);
            start
        });
        Decoded { message, errors: correction.errors, insertions: 0, deletions: 0 }
    }
}

pub(super) fn guarantee(code: CodeParameters<'_>, noise: Noise) -> Guarantee {
    let Noise { errors, erasures, row_erasures, column_erasures, insertions, deletions } = noise;
    let unknown = errors + insertions + deletions;
    let known = erasures + row_erasures + column_erasures;
    if 2 * unknown + known < code.distance() { Guarantee::Certain } else { Guarantee::Open }
}
