use crate::{
    Code, Error, Message, Word,
    field::{Elem, Random, Span},
    metric::known_symbols,
};

/// Making and measuring words.
impl<const W: usize> Code<W> {
    /// The codeword of a message. The packets of a lifted code come in the order of the locators.
    ///
    /// # Errors
    /// If the message does not have k_j elements of the field in each row j.
    pub fn encode(&self, message: &[impl AsRef<[Elem<W>]>]) -> Result<Word<W>, Error> {
        let columns = self.base.encode(message.iter().map(AsRef::as_ref).collect())?;
        Ok(self.variant.codeword(&self.base, columns))
    }

    /// A uniform message.
    pub fn random_message(&self, random: &mut Random) -> Message<W> {
        self.k().iter().map(|&k| (0..k).map(|_| self.field().random(random)).collect()).collect()
    }

    /// Tests that the word is one that this code could receive.
    ///
    /// # Errors
    /// If its shape, a shot or an erasure does not fit the code, or an element is not in the field.
    pub fn check_word(&self, word: &Word<W>) -> Result<(), Error> {
        self.variant.check_word(&self.base, word)
    }

    /// The weight of a word in the code's metric: rank, sum-rank, skew or Hamming. Erased columns count as zero.
    /// For a lifted code it is the sum of the dimensions of the shots.
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn weight(&self, word: &Word<W>) -> Result<usize, Error> {
        self.check_word(word)?;
        Ok(self.variant.weight(&self.base, word))
    }

    /// The weight of the difference of two words, on the columns that neither has erased. For a lifted code it is
    /// the sum-subspace distance Σ dim(U + V) − dim(U ∩ V).
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn distance_between(&self, a: &Word<W>, b: &Word<W>) -> Result<usize, Error> {
        self.check_word(a)?;
        self.check_word(b)?;
        Ok(self.variant.distance_between(&self.base, a, b))
    }
}

/// Errors, and where they lie. A lifted code has none of these.
impl<const W: usize> Code<W> {
    /// a − b, which for a received word and a codeword is the error. A column that either has erased is erased.
    ///
    /// # Errors
    /// As [`Code::check_word`], and for a lifted code.
    pub fn difference(&self, a: &Word<W>, b: &Word<W>) -> Result<Word<W>, Error> {
        self.parameters().check_has_errors()?;
        self.check_word(a)?;
        self.check_word(b)?;
        Ok(self.base.difference(a, b))
    }

    /// For each block, the span over GF(q) of its columns; under horizontal interleaving, that of its symbols. The
    /// dimensions add up to the [weight](Code::weight).
    ///
    /// # Errors
    /// As [`Code::difference`], and for skew RS and Reed–Solomon codes, which have no blocks.
    pub fn support(&self, error: &Word<W>) -> Result<Vec<Span<'_, W>>, Error> {
        self.parameters().check_has_errors()?;
        let has_no_blocks = self.base.sizes.blocks.is_empty();
        Error::check_apart(has_no_blocks, "a support", "a code without blocks; ask for the positions")?;
        self.check_word(error)?;
        Ok(self.base.support(&known_symbols(error)))
    }

    /// The columns that are neither zero nor erased, in rising order.
    ///
    /// # Errors
    /// As [`Code::difference`].
    pub fn positions(&self, error: &Word<W>) -> Result<Vec<usize>, Error> {
        self.parameters().check_has_errors()?;
        self.check_word(error)?;
        let symbols = known_symbols(error);
        Ok((0..symbols.columns()).filter(|&i| symbols.iter_rows().any(|row| !row[i].is_zero())).collect())
    }
}
