use super::{DynMessage, DynWord, message_to_integers};
use crate::{Algorithm, Answer, Channel, Decoder, Error, Message, Word, field::Random};

/// A [`Channel`] of any width.
pub trait DynChannel: Send + Sync {
    fn transmit(&self, word: &DynWord, random: &mut Random) -> Result<DynWord, Error>;

    /// A uniform message, and what is received for it.
    fn draw(&self, random: &mut Random) -> Result<(DynMessage, DynWord), Error>;

    /// Runs the decoder on what [`DynChannel::draw`] gives. No element crosses, so a trial costs no conversion.
    fn trial(&self, decoder: Decoder, algorithm: Algorithm, random: &mut Random) -> Result<Trial, Error>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trial {
    pub verdict: Verdict,
    /// The number of messages, if the answer was a list.
    pub list_size: Option<usize>,
}

/// An [`Answer`], against the message that was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It has that message.
    Right,
    /// It has only others.
    Wrong,
    /// It has no message.
    Empty,
    /// The candidates are too many to search.
    TooMany,
}

impl Verdict {
    /// That of an answer with these messages.
    pub fn of<'a, M: PartialEq>(mut messages: impl ExactSizeIterator<Item = &'a M>, sent: &'a M) -> Self {
        if messages.len() == 0 {
            Self::Empty
        } else if messages.any(|message| message == sent) {
            Self::Right
        } else {
            Self::Wrong
        }
    }
}

impl<const W: usize> DynChannel for Channel<'_, W> {
    fn transmit(&self, word: &DynWord, random: &mut Random) -> Result<DynWord, Error> {
        let field = self.code.field();
        Ok(DynWord::of(field, &self.transmit(&word.to_word(field)?, random)?))
    }

    fn draw(&self, random: &mut Random) -> Result<(DynMessage, DynWord), Error> {
        let field = self.code.field();
        let (message, word) = Channel::draw(self, random)?;
        Ok((message_to_integers(field, &message), DynWord::of(field, &word)))
    }

    fn trial(&self, decoder: Decoder, algorithm: Algorithm, random: &mut Random) -> Result<Trial, Error> {
        let (sent, word) = Channel::draw(self, random)?;
        let (verdict, list_size) = match self.code.run(decoder, &word, algorithm)? {
            Answer::Nearest(decoded) if decoded.message == sent => (Verdict::Right, None),
            Answer::Nearest(_) => (Verdict::Wrong, None),
            Answer::Failure => (Verdict::Empty, None),
            Answer::Within { messages, .. } => {
                (Verdict::of(messages.iter().map(|decoded| &decoded.message), &sent), Some(messages.len()))
            }
            Answer::TooMany(_) => (Verdict::TooMany, None),
        };
        Ok(Trial { verdict, list_size })
    }
}

impl<const W: usize> Channel<'_, W> {
    /// A uniform message, and what is received for it. Stored results depend on the order of these draws.
    pub(crate) fn draw(&self, random: &mut Random) -> Result<(Message<W>, Word<W>), Error> {
        let message = self.code.random_message(random);
        let word = self.transmit(&self.code.encode(&message)?, random)?;
        Ok((message, word))
    }
}
