use crate::{Code, Error, Word, code::FULL_ROWS_LIMIT, field::Matrix, interp::Problem, variant::Equations};

/// The first step of a decoder. Every decoder here goes from the word to points, a basis, roots and the message.
impl<const W: usize> Code<W> {
    /// The interpolation problem of a word, with its erasures, lifting or padding worked in.
    ///
    /// Each point is a locator and a column of symbols, and the weights are (0, k_1 − 1, …, k_s − 1). A message that
    /// agrees with more independent points than a row of the basis has as its weighted degree is a
    /// [root](crate::matrix::PolyMatrix::roots) of that row. A folded code gives whole columns, for
    /// [`folded_roots`](crate::matrix::PolyMatrix::folded_roots) with the field's generator.
    ///
    /// ```
    /// use skewkit_codes::{Algorithm, Code, Family, Noise, field::{Field, Random}, matrix::PolyMatrix, poly::SkewRing};
    ///
    /// let ring: SkewRing = SkewRing::new(&Field::new(2, 12)?);
    /// let code = Code::builder(Family::Gabidulin, &ring).n(12).k(4).interleaving(2).build()?;
    /// let mut random = Random::new(1);
    /// let message = code.random_message(&mut random);
    /// let word = code.channel(Noise::default().errors(5))?.transmit(&code.encode(&message)?, &mut random)?;
    ///
    /// let problem = code.problem(&word)?;
    /// let basis = problem.solve(Algorithm::Auto)?;
    /// let roots = PolyMatrix::from_rows(&ring, &basis.to_rows()[1..])?.roots(code.k())?.expect("the radius is 5");
    /// assert_eq!(code.message_from(&roots.particular())?, message);
    /// # Ok::<(), skewkit_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Code::check_word`]; for more than 1024 rows; and for horizontal interleaving, which has other equations.
    pub fn problem(&self, word: &Word<W>) -> Result<Problem<W>, Error> {
        let base = &self.base;
        let weights = match self.variant.equations() {
            Equations::Interleaved => base.weights.clone(),
            Equations::Folded => base.folded_weights(base.sizes.height),
            Equations::Horizontal => {
                return Err(Error::Conflict("one interpolation problem", "horizontal interleaving"));
            }
        };
        Error::check_limit(
            "the number of rows in an interpolation problem",
            base.sizes.height,
            FULL_ROWS_LIMIT,
        )?;
        self.check_word(word)?;
        let received = self.variant.receive(base, word);
        let points =
            received.with_table(|table| Matrix::from_fn(table[0].len(), table.len(), |i, l| table[l][i]));
        let parameters: Vec<_> = received.parameters.iter().map(|&a| self.for_x(a)).collect();
        Ok(Problem::operator(self.ring(), &weights, &points, &parameters)?)
    }
}
