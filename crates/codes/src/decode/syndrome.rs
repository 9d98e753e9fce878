//! Decoding from a syndrome. Any word with that syndrome has the same error, and one is at hand: zero on an
//! information set, and the syndrome under the code's own H on the other positions.

use crate::{
    Code, Error, Word,
    field::{Elem, Matrix},
};

impl<const W: usize> Code<W> {
    /// The error of strictly the least weight with this [syndrome](Code::syndrome), where [`Code::decode_error`] finds
    /// it. [`Code::parity_check`] does the same under another matrix.
    ///
    /// # Errors
    /// If the code is folded or lifted, or row j of the syndrome is not as many elements as the word's less k_j.
    pub fn decode_syndrome(&self, syndrome: &[impl AsRef<[Elem<W>]>]) -> Result<Option<Word<W>>, Error> {
        let rows: Vec<_> = syndrome.iter().map(AsRef::as_ref).collect();
        self.decode_error(&self.word_with_syndrome(&rows)?)
    }

    /// Prepares for syndromes under the user's own parity-check matrix, which serves every interleaved row. It may
    /// have dependent rows.
    ///
    /// # Errors
    /// As [`Code::generator_matrix`]; if the rows' dimensions differ; or if the matrix's kernel is not the code.
    pub fn parity_check(&self, matrix: &Matrix<W>) -> Result<ParityCheck<'_, W>, Error> {
        let field = self.field();
        let generator = self.generator_matrix(0)?;
        let is_uneven = self.parameters().common_k().is_none();
        Error::check_apart(is_uneven, "one parity-check matrix", "rows of different dimensions")?;
        Error::check_count("columns in the parity-check matrix", generator.columns(), matrix.columns())?;
        field.check(matrix.entries())?;
        let products = matrix.mul(&generator.transpose(), field)?;
        if let Some(row) = products.iter_rows().position(|row| row.iter().any(|c| !c.is_zero())) {
            return Err(Error::NotACheck(row));
        }
        // The user's matrix is T times ours, and T is what it has in place of our identity matrix.
        let positions = self.check_positions(generator.rows());
        let from_own = matrix.select_columns(positions.iter().copied()).transpose();
        let Some(to_own) = from_own.solve(&Matrix::identity(positions.len()), field)? else {
            return Err(Error::CheckRank { expected: positions.len(), found: from_own.rank(field) });
        };
        Ok(ParityCheck { code: self, from_own, to_own })
    }

    pub(crate) fn word_with_syndrome(&self, syndrome: &[&[Elem<W>]]) -> Result<Word<W>, Error> {
        self.check_linear()?;
        let (rows, columns) = self.word_shape();
        Error::check_count("rows in the syndrome", rows, syndrome.len())?;
        let mut symbols = Matrix::zero(rows, columns);
        for (j, (row, &k)) in syndrome.iter().zip(self.k()).enumerate() {
            Error::check_count("entries in a row of the syndrome", columns - k, row.len())?;
            for (position, &entry) in self.check_positions(k).into_iter().zip(*row) {
                symbols[(j, position)] = entry;
            }
        }
        Ok(Word::new(symbols))
    }
}

/// A code with the user's own parity-check matrix H. [`Code::parity_check`] makes one.
///
/// ```
/// use skewkit_codes::{Code, Family, Noise, Word, field::{Field, Matrix, Random}, poly::SkewRing};
///
/// let field: Field = Field::new(2, 13)?;
/// let code = Code::builder(Family::Gabidulin, &SkewRing::new(&field)).n(13).k(5).build()?;
/// // The Moore matrix of the dual code's locators.
/// let check = code.parity_check(&code.dual()?.generator_matrix(0)?)?;
///
/// let zero = Word::new(Matrix::zero(1, 13));
/// let error = code.channel(Noise::default().errors(4))?.transmit(&zero, &mut Random::new(1))?;
/// assert_eq!(check.decode(&check.syndrome(&error)?)?, Some(error));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ParityCheck<'a, const W: usize = 1> {
    pub(crate) code: &'a Code<W>,
    /// A syndrome under the code's own matrix, times this, is the one under H.
    from_own: Matrix<W>,
    /// A right inverse of `from_own`.
    to_own: Matrix<W>,
}

impl<const W: usize> ParityCheck<'_, W> {
    /// Each row of the word times Hᵀ.
    ///
    /// # Errors
    /// As [`Code::syndrome`].
    pub fn syndrome(&self, word: &Word<W>) -> Result<Vec<Vec<Elem<W>>>, Error> {
        let own = Matrix::from_rows(&self.code.syndrome(word)?)?;
        Ok(own.mul(&self.from_own, self.code.field())?.iter_rows().map(<[_]>::to_vec).collect())
    }

    /// As [`Code::decode_syndrome`], for a syndrome under H.
    ///
    /// # Errors
    /// If the syndrome does not have s rows with an element for each row of H, or no word has it.
    pub fn decode(&self, syndrome: &[impl AsRef<[Elem<W>]>]) -> Result<Option<Word<W>>, Error> {
        let rows: Vec<_> = syndrome.iter().map(AsRef::as_ref).collect();
        self.code.decode_error(&self.word_with_syndrome(&rows)?)
    }

    /// The number of rows of H.
    pub(crate) fn checks(&self) -> usize {
        self.from_own.columns()
    }

    pub(crate) fn word_with_syndrome(&self, syndrome: &[&[Elem<W>]]) -> Result<Word<W>, Error> {
        let field = self.code.field();
        Error::check_count("rows in the syndrome", self.code.interleaving(), syndrome.len())?;
        for row in syndrome {
            Error::check_count("entries in a row of the syndrome", self.checks(), row.len())?;
            field.check(row)?;
        }
        let own = Matrix::from_rows(syndrome)?.mul(&self.to_own, field)?;
        let implied = own.mul(&self.from_own, field)?;
        if let Some(row) = (0..syndrome.len()).find(|&j| implied.row(j) != syndrome[j]) {
            return Err(Error::NotASyndrome(row));
        }
        self.code.word_with_syndrome(&own.iter_rows().collect::<Vec<_>>())
    }
}
