use std::fmt;

use super::{LinearCode, definition::block_ranges};
use crate::{
    Error, Noise, NoiseKind,
    channel::{Splitter, error_splitter},
    field::{Elem, Matrix, Random},
};

/// Adds errors to the words of a [`LinearCode`]. They are uniform among all words of their weight.
///
/// ```
/// use skewkit_codes::{LinearCode, Noise, field::{Elem, Field, Matrix, Random}};
///
/// let field: Field = Field::new(2, 3)?;
/// let code = LinearCode::new(&field, &Matrix::identity(6))?.with_blocks(&[2, 4])?;
/// let error = code.channel(Noise::default().errors(4))?.transmit(&[Elem::ZERO; 6], &mut Random::new(1))?;
/// assert_eq!(code.weight(&error)?, 4);
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
pub struct LinearChannel<'a, const W: usize = 1> {
    pub(crate) code: &'a LinearCode<W>,
    noise: Noise,
    splitter: Splitter,
}

impl<const W: usize> LinearCode<W> {
    /// The channel with this many errors.
    ///
    /// # Errors
    /// If the noise has another kind than errors, or more of them than fit in a word.
    pub fn channel(&self, noise: Noise) -> Result<LinearChannel<'_, W>, Error> {
        if let Some(kind) = noise.kinds().find(|&kind| kind != NoiseKind::Errors) {
            return Err(Error::Conflict(kind.name(), "a LinearCode, whose channel adds only errors"));
        }
        let shapes: Vec<_> = self.blocks.iter().map(|&length| (1, length)).collect();
        Ok(LinearChannel { code: self, noise, splitter: error_splitter(&self.field, noise.errors, &shapes)? })
    }
}

impl<const W: usize> LinearChannel<'_, W> {
    /// What is received when this word is sent.
    ///
    /// # Errors
    /// If the word is not n elements of the field.
    pub fn transmit(&self, word: &[Elem<W>], random: &mut Random) -> Result<Vec<Elem<W>>, Error> {
        self.code.check_word(word)?;
        let field = &self.code.field;
        let mut received = word.to_vec();
        for (block, rank) in block_ranges(&self.code.blocks).zip(self.splitter.draw(random)) {
            if rank > 0 {
                let error = Matrix::random_of_rank_weight(field, (1, block.len()), rank, random)?;
                field.add_each(&mut received[block], error.entries());
            }
        }
        Ok(received)
    }

    /// A uniform message, and what is received for it. Stored simulations depend on the order of these draws.
    pub(crate) fn draw(&self, random: &mut Random) -> Result<(Vec<Elem<W>>, Vec<Elem<W>>), Error> {
        let message = self.code.random_message(random);
        let word = self.transmit(&self.code.encode(&message)?, random)?;
        Ok((message, word))
    }
}

impl<const W: usize> fmt::Debug for LinearChannel<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LinearChannel");
        fields.field("code", self.code).field("noise", &self.noise).finish_non_exhaustive()
    }
}
