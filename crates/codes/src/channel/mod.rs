//! Channels that draw uniformly among all errors of an exact weight.

mod additive;
mod operator;
mod split;

use crate::{Code, Error, Word, field::Random};

/// The most elements in a matrix that a channel draws: 1 GiB of them, or as many as a word may have.
const fn entry_limit<const W: usize>() -> usize {
    if W <= 8 { (1 << 27) / W } else { 1 << 24 }
}

/// How much a [`Channel`] does to each word.
///
/// ```
/// use skewkit_codes::Noise;
///
/// let noise = Noise::default().errors(3).erasures(1);
/// assert_eq!((noise.errors, noise.erasures, noise.insertions), (3, 1, 0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[must_use]
pub struct Noise {
    /// The weight of the error, apart from all erasures.
    pub errors: usize,
    /// Columns that are erased.
    pub erasures: usize,
    /// Further errors of rank one, whose values the receiver is told.
    pub row_erasures: usize,
    /// Further errors of rank one, whose coefficients the receiver is told.
    pub column_erasures: usize,
    /// For a lifted code, dimensions that are added.
    pub insertions: usize,
    /// For a lifted code, dimensions that are lost.
    pub deletions: usize,
}

macro_rules! setters {
    ($($name:ident),*) => {
        impl Noise {
            $(
                #[doc = concat!("Sets [`", stringify!($name), "`](#structfield.", stringify!($name), ").")]
                pub fn $name(self, $name: usize) -> Self {
                    Self { $name, ..self }
                }
            )*

            /// The names of the counts, in the order of [`Noise::counts`].
            #[doc(hidden)]
            pub const NAMES: [&'static str; 6] = [$(stringify!($name)),*];

            #[doc(hidden)]
            pub fn counts(self) -> [usize; 6] {
                [$(self.$name),*]
            }

            #[doc(hidden)]
            pub fn from_counts([$($name),*]: [usize; 6]) -> Self {
                Self { $($name),* }
            }
        }
    };
}

impl Noise {
    /// The generator of word number `index` under a seed, for the command line and Python alike.
    #[doc(hidden)]
    pub fn stream(seed: u64, index: u64) -> Random {
        Random::from_key([seed, 0, 0, 2], index)
    }
}

setters!(errors, erasures, row_erasures, column_erasures, insertions, deletions);

/// Adds [`Noise`] to the words of a code.
///
/// Errors are uniform among all words of their weight. A lifted code gets the multishot operator channel: a uniform
/// subspace survives, a uniform space of foreign packets joins it, and the receiver gets a uniform basis of the two.
pub struct Channel<'a, const W: usize = 1>(Kind<'a, W>);

enum Kind<'a, const W: usize> {
    Additive(additive::Additive<'a, W>),
    Operator(operator::Operator<'a, W>),
}

impl<const W: usize> Code<W> {
    /// The channel with this much noise.
    ///
    /// # Errors
    /// If the noise is of a kind that the code does not have, more than fits in a word, or past the limits on
    /// the matrices that it is drawn from.
    pub fn channel(&self, noise: Noise) -> Result<Channel<'_, W>, Error> {
        let by_rank = noise.row_erasures > 0 || noise.column_erasures > 0;
        self.check_erasure_kinds(by_rank || noise.erasures > 0, by_rank)?;
        Error::check_conflicts(&[
            [
                (noise.errors > 0, "errors"),
                (self.lifted, "a lifted code, which has insertions and deletions"),
            ],
            [
                (noise.insertions > 0 || noise.deletions > 0, "insertions and deletions"),
                (!self.lifted, "a code that is not lifted"),
            ],
        ])?;
        Ok(Channel(if self.lifted {
            Kind::Operator(operator::Operator::new(self, noise)?)
        } else {
            Kind::Additive(additive::Additive::new(self, noise)?)
        }))
    }
}

impl<const W: usize> Channel<'_, W> {
    /// What is received when this word is sent.
    ///
    /// # Errors
    /// As [`Code::check_word`]; also if the word has too few packets, or too few columns that are not erased, for the
    /// noise.
    pub fn transmit(&self, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error> {
        match &self.0 {
            Kind::Additive(channel) => channel.transmit(word, random),
            Kind::Operator(channel) => channel.transmit(word, random),
        }
    }
}

/// Moves a uniform choice of `count` items, in uniform order, to the front.
fn shuffle_front<T>(items: &mut [T], count: usize, random: &mut Random) {
    for i in 0..count {
        items.swap(i, i + random.below((items.len() - i) as u64) as usize);
    }
}
