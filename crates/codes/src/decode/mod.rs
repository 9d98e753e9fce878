//! The one decoder: list the points, interpolate, find the roots.
//!
//! Every received word becomes columns (parameter; locator, symbols). A message *misses* L of them if what it leaves
//! of the symbols has weight L, and agrees with the rest. A row of the interpolation basis vanishes on every message
//! that agrees with more points than the row's weighted degree.

mod folded;
mod guruswami_sudan;
mod inbox;
mod list;
mod reach;
mod received;
mod search;
mod stream;

pub(crate) use folded::Window;
pub use list::List;
pub use reach::Outlook;
use received::{Received, Tally};
pub use search::Search;
pub use stream::StreamDecoder;

use crate::{
    Algorithm, Code, Error, Message, Word,
    field::Elem,
    interp::points::{self, Points},
    poly::engine::Grid,
    roots::unique_root,
};

/// A message whose codeword is near the received word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<const W: usize = 1> {
    /// The message.
    pub message: Message<W>,
    /// The distance from the word to the codeword, not counting erasures.
    pub errors: usize,
    /// For a lifted code, the dimensions received beyond those shared with the codeword. Otherwise 0.
    pub insertions: usize,
    /// For a lifted code, the dimensions of the codeword that were not received. Otherwise 0.
    pub deletions: usize,
}

impl<const W: usize> Code<W> {
    /// The message of the nearest codeword, or none if the word is too far from the code.
    ///
    /// Decoding is certain below half the distance, and likely up to [`Code::radius`].
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn decode(&self, word: &Word<W>) -> Result<Option<Decoded<W>>, Error> {
        self.decode_with(word, Algorithm::Auto)
    }

    /// [`Code::decode`] with a chosen interpolation algorithm. The result is the same.
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn decode_with(&self, word: &Word<W>, algorithm: Algorithm) -> Result<Option<Decoded<W>>, Error> {
        let received = Received::new(self, word)?;
        if self.folding > 1 {
            return folded::decode(self, &received, algorithm);
        }
        let basis = points::solve(
            &self.ring,
            algorithm,
            &self.weights,
            Points { parameters: &received.parameters, table: &received.table() },
        )?;
        Ok(self.decode_basis(&basis.view(), basis.degrees(), received.tally))
    }

    /// If row 0 has the highest degree, a common root of the others is the strictly nearest message, and the degrees
    /// say how many columns it misses.
    fn decode_basis(&self, basis: &Grid<&[Elem<W>]>, degrees: &[i64], tally: Tally) -> Option<Decoded<W>> {
        if degrees[1..].iter().any(|&degree| degree >= degrees[0]) {
            return None;
        }
        let root = unique_root(self.ring.engine(), basis, degrees, &self.weights)?;
        let misses =
            degrees.iter().zip(&self.weights).skip(1).map(|(degree, weight)| degree - weight).sum::<i64>();
        Some(tally.decoded(self, root, misses as usize))
    }
}
