use std::borrow::Borrow;

use crate::{
    Decodable, Decode, DecodeError, Error, Guess, Noise,
    dynamic::{Trial, Verdict},
    field::Random,
};

/// Runs one trial with this randomness.
pub type TrialRunner<'a> = Box<dyn Fn(&mut Random) -> Result<Trial, DecodeError> + Sync + 'a>;

/// A code together with a [`Decode`]r for it, of any types.
pub trait DynDecode: Send + Sync {
    /// # Errors
    /// If the noise does not fit the code.
    fn trials(&self, noise: Noise) -> Result<TrialRunner<'_>, Error>;
}

impl<C: Decodable, D: Decode<C>> DynDecode for (C, D) {
    fn trials(&self, noise: Noise) -> Result<TrialRunner<'_>, Error> {
        let (code, decoder) = self;
        let source = code.source(noise)?;
        Ok(Box::new(move |random| {
            let (sent, word) = source(random)?;
            let guess = decoder.decode(code, word.borrow())?;
            judge(code, &sent, &guess)
                .map_err(|cause| format!("its answer is no message of the code: {cause}").into())
        }))
    }
}

/// A malformed message is an error in the decoder, and must not be counted as a miscorrection.
fn judge<C: Decodable>(code: &C, sent: &C::Message, guess: &Guess<C::Message>) -> Result<Trial, Error> {
    let (messages, list_size) = match guess {
        Guess::Message(message) => (std::slice::from_ref(message), None),
        Guess::Failure => (&[][..], None),
        Guess::List(messages) => (&messages[..], Some(messages.len())),
    };
    for message in messages.iter().filter(|&message| message != sent) {
        code.check_message(message)?;
    }
    Ok(Trial { verdict: Verdict::of(messages.iter(), sent), list_size })
}
