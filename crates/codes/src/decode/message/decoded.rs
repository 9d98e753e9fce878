use crate::{
    Code, Message,
    decode::{points::ColumnCounts, roots::Root},
    variant::Distance,
};

/// A message whose codeword is near the received word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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

impl<const W: usize> Decoded<W> {
    pub(crate) fn new(code: &Code<W>, counts: ColumnCounts, root: Root<W>) -> Self {
        let Distance { errors, insertions, deletions } =
            code.variant.distance_of(&code.base.sizes, counts, root.disagreements);
        Self { message: code.base.publish(root.message), errors, insertions, deletions }
    }
}
