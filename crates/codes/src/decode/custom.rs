//! Decoders of the user's own.

use std::sync::Arc;

use crate::{
    Code, Error, LinearCode, Message, Noise, Word,
    dynamic::{AnyCode, Source},
    field::Elem,
};

/// A decoder of your own for codes of type `C`, to be run by the simulator.
///
/// Its answer must depend on the word alone: a trial may be run twice, and on any thread.
///
/// ```
/// use skewkit_codes::{Code, Decode, DecodeError, Guess, Message, Word};
///
/// /// Gives up past a number of errors, and so miscorrects less often.
/// struct Cautious(usize);
///
/// impl Decode<Code> for Cautious {
///     fn name(&self) -> String {
///         format!("at most {} errors", self.0)
///     }
///
///     fn decode(&self, code: &Code, word: &Word) -> Result<Guess<Message>, DecodeError> {
///         let near = code.decode(word)?.filter(|decoded| decoded.errors <= self.0);
///         Ok(near.map(|decoded| decoded.message).into())
///     }
/// }
/// ```
pub trait Decode<C: Decodable>: Send + Sync {
    /// Its name in results, of 1 to 120 bytes. Results of one name and one code are added up, so put the decoder's
    /// parameters in the name, and change it when the answers change.
    fn name(&self) -> String;

    /// What it makes of a received word.
    ///
    /// # Errors
    /// If something is wrong, which stops a simulation. A word that it cannot decode is a [`Guess::Failure`].
    fn decode(&self, code: &C, word: &C::Word) -> Result<Guess<C::Message>, DecodeError>;
}

/// Any error of a [`Decode`]r. `?` makes one from any other error, and `into` from a text.
pub type DecodeError = Box<dyn std::error::Error + Send + Sync>;

/// The answer of a [`Decode`]r. An `Option` of a message converts to one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guess<M> {
    /// One message.
    Message(M),
    /// The word could not be decoded.
    Failure,
    /// The messages of a list decoder. It is right if any of them was sent.
    List(Vec<M>),
}

impl<M> From<Option<M>> for Guess<M> {
    fn from(message: Option<M>) -> Self {
        message.map_or(Self::Failure, Self::Message)
    }
}

/// The codes that a [`Decode`]r can be for: [`Code`] and [`LinearCode`]. Other crates cannot implement it.
pub trait Decodable: sealed::Sealed + Clone + Send + Sync + 'static {
    /// What is encoded.
    type Message: PartialEq;
    /// What is received.
    type Word: ToOwned + ?Sized;

    #[doc(hidden)]
    fn to_any(&self) -> AnyCode;

    /// The same draws as from [`AnyCode::source`].
    #[doc(hidden)]
    fn source(&self, noise: Noise) -> Result<Source<'_, Self::Message, Received<Self>>, Error>;

    #[doc(hidden)]
    fn check_message(&self, message: &Self::Message) -> Result<(), Error>;
}

type Received<C> = <<C as Decodable>::Word as ToOwned>::Owned;

mod sealed {
    pub trait Sealed {}
}

impl<const W: usize> sealed::Sealed for Code<W> {}

impl<const W: usize> Decodable for Code<W> {
    type Message = Message<W>;
    type Word = Word<W>;

    fn to_any(&self) -> AnyCode {
        AnyCode::OfFamily(Arc::new(self.clone()))
    }

    fn source(&self, noise: Noise) -> Result<Source<'_, Message<W>, Word<W>>, Error> {
        let channel = self.channel(noise)?;
        Ok(Box::new(move |random| channel.draw(random)))
    }

    fn check_message(&self, message: &Message<W>) -> Result<(), Error> {
        self.encode(message).map(drop)
    }
}

impl<const W: usize> sealed::Sealed for LinearCode<W> {}

impl<const W: usize> Decodable for LinearCode<W> {
    type Message = Vec<Elem<W>>;
    type Word = [Elem<W>];

    fn to_any(&self) -> AnyCode {
        AnyCode::Linear(Arc::new(self.clone()))
    }

    fn source(&self, noise: Noise) -> Result<Source<'_, Self::Message, Vec<Elem<W>>>, Error> {
        let channel = self.channel(noise)?;
        Ok(Box::new(move |random| channel.draw(random)))
    }

    fn check_message(&self, message: &Self::Message) -> Result<(), Error> {
        self.encode(message).map(drop)
    }
}
