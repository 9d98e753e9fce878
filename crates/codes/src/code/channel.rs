use std::fmt;

use crate::{Code, Error, Noise, Word, channel::Transmit, field::Random};

/// Adds [`Noise`] to the words of a code.
///
/// Errors are uniform among all words of their weight. A lifted code gets the multishot operator channel: a uniform
/// subspace survives, a uniform space of foreign packets joins it, and the receiver gets a uniform basis of the two.
///
/// ```
/// use skewkit_codes::{Code, Family, Noise, field::{Field, Random}, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(4, 3)?);
/// let code = Code::builder(Family::LinearizedRs, &ring).n(9).k(3).build()?;
/// let mut random = Random::new(1);
/// let sent = code.encode(&code.random_message(&mut random))?;
/// let received = code.channel(Noise::default().errors(4))?.transmit(&sent, &mut random)?;
/// assert_eq!(code.distance_between(&sent, &received)?, 4);
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
pub struct Channel<'a, const W: usize = 1> {
    pub(crate) code: &'a Code<W>,
    noise: Noise,
    prepared: Box<dyn Transmit<W>>,
}

impl<const W: usize> Code<W> {
    /// The channel with this much noise.
    ///
    /// # Errors
    /// If the noise is of a kind that the code does not have, more than fits in a word, or past the limits on
    /// the matrices that it is drawn from.
    pub fn channel(&self, noise: Noise) -> Result<Channel<'_, W>, Error> {
        self.variant.check_noise(&self.base.sizes, noise)?;
        Ok(Channel { code: self, noise, prepared: self.variant.channel(&self.base, noise)? })
    }
}

impl<const W: usize> Channel<'_, W> {
    /// What is received when this word is sent.
    ///
    /// # Errors
    /// As [`Code::check_word`]; also if the word has too few packets, or too few columns that are not erased, for the
    /// noise.
    pub fn transmit(&self, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error> {
        self.code.check_word(word)?;
        self.prepared.transmit(&self.code.base, word, random)
    }
}

impl<const W: usize> fmt::Debug for Channel<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Channel").field("code", self.code).field("noise", &self.noise).finish_non_exhaustive()
    }
}
