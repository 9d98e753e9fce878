use crate::{
    Code, Error, Message, Word,
    field::{Elem, Matrix, Random},
    poly::engine::{Coefficients, Grid},
};

impl<const W: usize> Code<W> {
    /// The codeword of a message. The packets of a lifted code come in the order of the locators.
    ///
    /// # Errors
    /// If the message does not have k_j elements of the field in each row j.
    pub fn encode(&self, message: &[impl AsRef<[Elem<W>]>]) -> Result<Word<W>, Error> {
        Error::check_count("rows in the message", self.interleaving(), message.len())?;
        let rows: Vec<_> = message.iter().map(AsRef::as_ref).collect();
        for (row, &k) in rows.iter().zip(&self.dimensions) {
            Error::check_count("coefficients in a row of the message", k, row.len())?;
            self.field().check(row)?;
        }
        let layout = &self.layout;
        let symbols = self.evaluate(self.ring.to_y(&rows), &layout.parameters, &layout.locators);
        if !self.lifted {
            return Ok(Word::new(symbols));
        }
        let shots =
            layout.blocks.iter().enumerate().flat_map(|(shot, block)| block.clone().map(move |_| shot));
        let entry = |i: usize, j: usize| if j == 0 { layout.locators[i] } else { symbols[(j - 1, i)] };
        Ok(Word::from_packets(shots.collect(), Matrix::from_fn(symbols.columns(), 1 + self.height(), entry)))
    }

    /// A uniform message.
    pub fn random_message(&self, random: &mut Random) -> Message<W> {
        self.dimensions.iter().map(|&k| (0..k).map(|_| self.field().random(random)).collect()).collect()
    }

    /// The columns that a message, in powers of y, has at these points.
    pub(crate) fn evaluate(
        &self,
        mut message: Message<W>,
        parameters: &[Elem<W>],
        locators: &[Elem<W>],
    ) -> Matrix<W> {
        // A folded code interleaves f, f·a, f·a², …, because f(β·a^i) = (f·a^i)(β).
        for i in 1..self.folding {
            message.push(self.times_generator(&message[i - 1]));
        }
        let column = Grid::column_of(message.iter().map(Vec::as_slice).collect());
        let values = self.ring.engine().evaluate(&column, parameters, &[locators]);
        Matrix::from_fn(values.len(), locators.len(), |j, i| values[j][i])
    }

    pub(crate) fn times_generator(&self, f: &[Elem<W>]) -> Coefficients<W> {
        self.ring.engine().mul(f, &[self.field().generator()])
    }

    /// The message as users see it: in powers of x, with all k_j coefficients.
    pub(crate) fn publish(&self, in_y: Message<W>) -> Message<W> {
        let mut message = self.ring.to_x(in_y);
        message.iter_mut().zip(&self.dimensions).for_each(|(row, &k)| row.resize(k, Elem::ZERO));
        message
    }
}
