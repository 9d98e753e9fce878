use super::{Encoding, InY};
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
        self.check_linear()?;
        let columns = self.base.sizes.columns;
        Error::check_range("the row", row, 0..=self.interleaving() - 1, "the interleaved rows")?;
        Error::check_limit(
            "the size of the generator and parity-check matrices",
            columns * columns,
            ENTRY_LIMIT,
        )?;
        let k = self.k()[row];
        Ok(match &self.base.encoding {
            Encoding::Coefficients => self.values_of_powers(k),
            Encoding::Systematic | Encoding::SystematicCyclic(_) => {
                self.values_of_powers(k).echelon_form(self.field()).0
            }
            Encoding::TimesGenerator(generators) => {
                let coefficient = |from_top: usize| generators[row].iter().nth_back(from_top).copied();
                Matrix::from_fn(k, columns, |i, j| {
                    j.checked_sub(i).and_then(coefficient).unwrap_or(Elem::ZERO)
                })
            }
        })
    }

    /// Row i holds the values of x^i.
    fn values_of_powers(&self, k: usize) -> Matrix<W> {
        let (field, layout) = (self.field(), &self.base.layout);
        // x = y − b
        let minus_b = field.neg(self.ring().derivation());
        let mut generator = Matrix::zero(k, self.base.sizes.columns);
        let mut values = layout.locators.clone();
        for i in 0..generator.rows() {
            generator.row_mut(i).copy_from_slice(&values);
            field.sigma_each(&mut values, 1);
            field.mul_each(&mut values, &layout.parameters);
            field.add_scaled(&mut values, minus_b, generator.row(i));
        }
        generator
    }

    /// The H with G·Hᵀ = 0 that ends in an identity matrix. If some of the first k points of an extended code are
    /// dependent, that matrix is in the columns that remain beside the first k independent ones.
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
        Ok(syndrome.iter().flatten().all(|c| c.is_zero()).then(|| self.base.publish(message)))
    }

    pub(crate) fn check_linear(&self) -> Result<(), Error> {
        Error::check_apart(
            !self.variant.is_linear(),
            "generator matrices, duals, syndromes and membership",
            "a folded or lifted code",
        )
    }

    /// The columns in which the H of a row of dimension k has its identity matrix.
    pub(crate) fn check_positions(&self, k: usize) -> Vec<usize> {
        let information = self.base.layout.information_set(k);
        (0..self.base.sizes.columns).filter(|i| information.binary_search(i).is_err()).collect()
    }

    /// The message that fits the information set of each row, and what it leaves of the other positions.
    fn reencode(&self, word: &Word<W>) -> Result<(InY<W>, Vec<Vec<Elem<W>>>), Error> {
        self.check_linear()?;
        self.check_word(word)?;
        Error::check_apart(word.has_erasures(), "a syndrome", "erasures")?;
        let (engine, layout) = (self.base.engine(), &self.base.layout);
        let mut message = Vec::new();
        let mut syndrome = Vec::new();
        for (row, &k) in word.symbols.iter_rows().zip(self.k()) {
            let lists = [&layout.parameters[..], &layout.locators, row];
            let [parameters, locators, symbols] = select(lists, &layout.information_set(k));
            let f = engine.newton(&parameters, &[&locators, &symbols]).polynomials.swap_remove(1);

            let [parameters, locators, mut rest] = select(lists, &self.check_positions(k));
            let predicted = engine.evaluate(&Grid::column_of(vec![&f[..]]), &parameters, &[&locators]);
            engine.field.sub_each(&mut rest, &predicted[0]);
            message.push(f);
            syndrome.push(rest);
        }
        Ok((InY(message), syndrome))
    }
}

fn select<const W: usize>(lists: [&[Elem<W>]; 3], positions: &[usize]) -> [Vec<Elem<W>>; 3] {
    lists.map(|list| positions.iter().map(|&i| list[i]).collect())
}
