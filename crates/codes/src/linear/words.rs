use super::{LinearCode, definition::block_ranges};
use crate::{
    Error,
    field::{Elem, Matrix, Random},
};

/// Making and measuring words.
impl<const W: usize> LinearCode<W> {
    /// The message times the generator matrix.
    ///
    /// # Errors
    /// If the message is not k elements of the field.
    pub fn encode(&self, message: &[Elem<W>]) -> Result<Vec<Elem<W>>, Error> {
        Error::check_count("symbols in the message", self.k(), message.len())?;
        self.field.check(message)?;
        Ok(self.combination(message, &self.generator))
    }

    /// A uniform message.
    pub fn random_message(&self, random: &mut Random) -> Vec<Elem<W>> {
        (0..self.k()).map(|_| self.field.random(random)).collect()
    }

    /// The word times the transpose of the [parity-check matrix](LinearCode::parity_check_matrix).
    ///
    /// # Errors
    /// If the word is not n elements of the field.
    pub fn syndrome(&self, word: &[Elem<W>]) -> Result<Vec<Elem<W>>, Error> {
        self.check_word(word)?;
        if let Some(checks) = self.parity_check.get() {
            return Ok(checks.iter_rows().map(|check| self.field.dot(check, word)).collect());
        }
        // The default checks subtract the codeword that agrees with the word on the information set.
        let predicted = self.combination(&self.information(word), &self.echelon);
        let others = (0..self.n()).filter(|i| self.information_set.binary_search(i).is_err());
        Ok(others.map(|i| self.field.sub(word[i], predicted[i])).collect())
    }

    /// Whether the word is a codeword.
    ///
    /// # Errors
    /// As [`LinearCode::syndrome`].
    pub fn contains(&self, word: &[Elem<W>]) -> Result<bool, Error> {
        self.check_word(word)?;
        Ok(self.combination(&self.information(word), &self.echelon) == word)
    }

    /// The message of a codeword; none for any other word.
    ///
    /// # Errors
    /// As [`LinearCode::syndrome`].
    pub fn message_of(&self, word: &[Elem<W>]) -> Result<Option<Vec<Elem<W>>>, Error> {
        if !self.contains(word)? {
            return Ok(None);
        }
        let inverse = self.inverse_on_information_set.get_or_init(|| {
            let square = self.generator.select_columns(self.information_set.iter().copied());
            square.inverse(&self.field).expect("the columns of an information set are independent")
        });
        Ok(Some(self.combination(&self.information(word), inverse)))
    }

    /// The sum of the ranks over GF(q) of the word's blocks.
    ///
    /// # Errors
    /// As [`LinearCode::syndrome`].
    pub fn weight(&self, word: &[Elem<W>]) -> Result<usize, Error> {
        self.check_word(word)?;
        let rank = |block: &[Elem<W>]| match block {
            [symbol] => usize::from(!symbol.is_zero()),
            _ => Matrix::from_fn(1, block.len(), |_, i| block[i]).rank_weight(&self.field),
        };
        Ok(block_ranges(&self.blocks).map(|block| rank(&word[block])).sum())
    }

    pub(super) fn check_word(&self, word: &[Elem<W>]) -> Result<(), Error> {
        Error::check_count("symbols in the word", self.n(), word.len())?;
        Ok(self.field.check(word)?)
    }

    fn information(&self, word: &[Elem<W>]) -> Vec<Elem<W>> {
        self.information_set.iter().map(|&i| word[i]).collect()
    }

    /// Σ factors_i·rows_i
    fn combination(&self, factors: &[Elem<W>], rows: &Matrix<W>) -> Vec<Elem<W>> {
        let mut sum = vec![Elem::ZERO; rows.columns()];
        self.field.add_combination(&mut sum, factors, rows.entries(), rows.columns());
        sum
    }
}
