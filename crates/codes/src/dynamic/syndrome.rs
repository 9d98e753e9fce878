use super::{DynMessage, DynWord, message_from_integers, message_to_integers};
use crate::{Code, Error, ParityCheck, field::dynamic::Integers, poly::engine::slices};

/// The syndromes of a code of any width, under its own parity-check matrix or under a [`ParityCheck`].
pub trait DynChecks: Send + Sync {
    /// The number of entries in each row of a syndrome.
    fn lengths(&self) -> Vec<usize>;
    fn syndrome(&self, word: &DynWord) -> Result<DynMessage, Error>;
    /// Some word with this syndrome. All of them have the same error.
    fn word_with(&self, syndrome: &[Integers]) -> Result<DynWord, Error>;
}

impl<const W: usize> DynChecks for &Code<W> {
    fn lengths(&self) -> Vec<usize> {
        self.k().iter().map(|k| self.base.sizes.columns - k).collect()
    }

    fn syndrome(&self, word: &DynWord) -> Result<DynMessage, Error> {
        let syndrome = Code::syndrome(self, &word.to_word(self.field())?)?;
        Ok(message_to_integers(self.field(), &syndrome))
    }

    fn word_with(&self, syndrome: &[Integers]) -> Result<DynWord, Error> {
        let rows = message_from_integers(self.field(), syndrome)?;
        Ok(DynWord::of(self.field(), &self.word_with_syndrome(&slices(&rows))?))
    }
}

impl<const W: usize> DynChecks for ParityCheck<'_, W> {
    fn lengths(&self) -> Vec<usize> {
        vec![self.checks(); self.code.interleaving()]
    }

    fn syndrome(&self, word: &DynWord) -> Result<DynMessage, Error> {
        let field = self.code.field();
        Ok(message_to_integers(field, &self.syndrome(&word.to_word(field)?)?))
    }

    fn word_with(&self, syndrome: &[Integers]) -> Result<DynWord, Error> {
        let field = self.code.field();
        let rows = message_from_integers(field, syndrome)?;
        Ok(DynWord::of(field, &self.word_with_syndrome(&slices(&rows))?))
    }
}
