use super::{Decoded, Outlook};
use crate::{Algorithm, Code, Error, Noise, Outline, Word};

impl<const W: usize> Code<W> {
    /// The message of the nearest codeword, or none if the word is too far from the code.
    ///
    /// Decoding is certain below half the distance, and likely up to [`Code::radius`].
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
        let received = self.variant.receive(&self.base, word);
        let nearest = self.variant.nearest(&self.base, &received, algorithm)?;
        Ok(nearest.map(|root| Decoded::new(self, received.tally, root)))
    }
}

pub(super) fn outlook(code: Outline<'_>, noise: Noise) -> Outlook {
    let Noise { errors, erasures, row_erasures, column_erasures, insertions, deletions } = noise;
    let unknown = errors + insertions + deletions;
    let known = erasures + row_erasures + column_erasures;
    if 2 * unknown + known < code.distance() { Outlook::Certain } else { Outlook::Open }
}
