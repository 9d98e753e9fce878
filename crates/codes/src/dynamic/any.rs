use std::sync::Arc;

use super::{DynCode, DynLinearCode, DynMessage, DynWord};
use crate::{Error, Noise, field::Random};

/// Draws a uniform message, and what is received for it.
pub type Source<'a, Message, Word> = Box<dyn Fn(&mut Random) -> Result<(Message, Word), Error> + Sync + 'a>;

/// A code of any kind and width.
#[derive(Clone, Debug)]
pub enum AnyCode {
    OfFamily(Arc<dyn DynCode>),
    Linear(Arc<dyn DynLinearCode>),
}

impl AnyCode {
    /// The messages and words of a linear code are one row.
    ///
    /// # Errors
    /// If the noise does not fit the code.
    pub fn source(&self, noise: Noise) -> Result<Source<'_, DynMessage, DynWord>, Error> {
        match self {
            Self::OfFamily(code) => {
                let channel = code.channel(noise)?;
                Ok(Box::new(move |random| channel.draw(random)))
            }
            Self::Linear(code) => {
                let channel = code.channel(noise)?;
                Ok(Box::new(move |random| {
                    let (message, word) = channel.draw(random)?;
                    Ok((vec![message], DynWord::new(1, word.len(), word)))
                }))
            }
        }
    }
}
