use super::{Decoded, List};

/// What a [`Decoder`](crate::Decoder) says of a word.
///
/// ```
/// use skewkit_codes::{Algorithm, Answer, Code, Family, Word, field::{Field, Matrix}, poly::SkewRing};
///
/// let field: Field = Field::new(11, 1)?;
/// let code = Code::builder(Family::ReedSolomon, &SkewRing::new(&field)).n(5).k(1).build()?;
/// let word = Word::new(Matrix::new(1, 5, field.elements(&[3, 3, 7, 7, 1])?)?);
///
/// let count = |name: &str| Ok::<_, skewkit_codes::Error>(match code.run(name.parse()?, &word, Algorithm::Auto)? {
///     Answer::Nearest(_) => 1,
///     Answer::Within { messages, .. } => messages.len(),
///     _ => 0,
/// });
/// assert_eq!((count("unique")?, count("list-3")?), (0, 2));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Answer<'a, const W: usize = 1> {
    /// The message of the nearest codeword.
    Nearest(Decoded<W>),
    /// A decoder of one message found the word too far from the code.
    Failure,
    /// A list decoder has searched its candidates.
    #[non_exhaustive]
    Within {
        /// As [`List::radius`].
        radius: usize,
        /// Every message within the radius, nearest first. There may be none.
        messages: Vec<Decoded<W>>,
    },
    /// The candidates are [too many](List::is_too_many) to search. [`List::narrowed`] goes as far as it can.
    TooMany(Box<List<'a, W>>),
}

impl<const W: usize> From<Option<Decoded<W>>> for Answer<'_, W> {
    fn from(nearest: Option<Decoded<W>>) -> Self {
        nearest.map_or(Self::Failure, Self::Nearest)
    }
}

/// Searches the list, unless it is too many.
impl<'a, const W: usize> From<List<'a, W>> for Answer<'a, W> {
    fn from(list: List<'a, W>) -> Self {
        if list.is_too_many() {
            return Self::TooMany(Box::new(list));
        }
        Self::Within { radius: list.radius(), messages: list.nearest_first() }
    }
}
