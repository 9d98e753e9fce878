use crate::{
    Code, Error, Message, Word,
    field::{Elem, Matrix},
    poly::engine::Grid,
};

const ENTRY_LIMIT: usize = 1 << 26;

/// The code as a linear code over F. Each interleaved row is one; folded and lifted codes are refused.
impl<const W: usize> Code<W> {
    /// The G for which row `row` of a codeword is that row of its message times G.
    ///
    /// # Errors
    /// If the code is folded or lifted, has no such row, or is past the limit of 2^26 for its columns squared.
    pub fn generator_matrix(&self, row: usize) -> Result<Matrix<W>, Error> {
        let (field, columns) = (self.field(), self.layout.locators.len());
        self.check_linear()?;
        Error::check_range("the row", row, 0..=self.interleaving() - 1, "the interleaved rows")?;
        Error::check_limit(
            "the size of the generator and parity-check matrices",
            columns * columns,
            ENTRY_LIMIT,
        )?;
        let (mut values, mut entries) = (self.layout.locators.clone(), Vec::new());
        for _ in 0..self.dimensions[row] {
            entries.extend_from_slice(&values);
            // x = y − b
            field.sigma_each(&mut values, 1);
            field.mul_each(&mut values, &self.layout.parameters);
            field.add_scaled(
                &mut values,
                field.neg(self.ring.derivation()),
                &entries[entries.len() - columns..],
            );
        }
        Ok(Matrix::new(self.dimensions[row], columns, entries)?)
    }

    /// The H with G·Hᵀ = 0 that ends in an identity matrix.
    ///
    /// # Errors
    /// As [`Code::generator_matrix`].
    pub fn parity_check_matrix(&self, row: usize) -> Result<Matrix<W>, Error> {
        Ok(self.generator_matrix(row)?.right_kernel(self.field()))
    }

    /// Each row of the word times its Hᵀ. It takes quasi-linear time, and builds no matrix.
    ///
    /// # Errors
    /// If the code is folded or lifted, or the word does not fit it or has erasures.
    pub fn syndrome(&self, word: &Word<W>) -> Result<Vec<Vec<Elem<W>>>, Error> {
        Ok(self.reencode(word)?.1)
    }

    /// Whether the word is a codeword.
    ///
    /// # Errors
    /// As [`Code::syndrome`].
    pub fn contains(&self, word: &Word<W>) -> Result<bool, Error> {
        Ok(self.message_of(word)?.is_some())
    }

    /// The message of a codeword; none for any other word.
    ///
    /// # Errors
    /// As [`Code::syndrome`].
    pub fn message_of(&self, word: &Word<W>) -> Result<Option<Message<W>>, Error> {
        let (message, syndrome) = self.reencode(word)?;
        Ok(syndrome.iter().flatten().all(|c| c.is_zero()).then(|| self.publish(message)))
    }

    fn check_linear(&self) -> Result<(), Error> {
        let applies = (self.folding > 1 || self.lifted, "a folded or lifted code");
        Error::check_conflicts(&[[(true, "generator matrices, syndromes and membership"), applies]])
    }

    /// The message that fits the first k_j positions of each row, and what it leaves of the other positions.
    fn reencode(&self, word: &Word<W>) -> Result<(Message<W>, Vec<Vec<Elem<W>>>), Error> {
        self.check_linear()?;
        self.check_word(word)?;
        Error::check_conflicts(&[[(true, "a syndrome"), (word.has_erasures(), "erasures")]])?;
        let (engine, parameters, locators) =
            (self.ring.engine(), &self.layout.parameters, &self.layout.locators);
        let rows = word.symbols.iter_rows().zip(&self.dimensions).map(|(row, &k)| {
            let f = engine.newton(&parameters[..k], &[&locators[..k], &row[..k]]).polynomials.swap_remove(1);
            let mut syndrome = row[k..].to_vec();
            let predicted =
                engine.evaluate(&Grid::column_of(vec![&f[..]]), &parameters[k..], &[&locators[k..]]);
            engine.field.sub_each(&mut syndrome, &predicted[0]);
            (f, syndrome)
        });
        Ok(rows.unzip())
    }
}
