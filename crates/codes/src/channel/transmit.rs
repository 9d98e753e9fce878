//! What the channels share.

use crate::{Error, Word, code::Base, field::Random};

/// A channel, prepared for one code.
pub(crate) trait Transmit<const W: usize>: Send + Sync {
    /// What is received for a word that fits the code.
    fn transmit(&self, base: &Base<W>, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error>;
}

/// The most elements in a matrix that a channel draws: 1 GiB of them, or as many as a word may have.
pub(super) const fn entry_limit<const W: usize>() -> usize {
    if W <= 8 { (1 << 27) / W } else { 1 << 24 }
}

/// Moves a uniform choice of `count` indices, in uniform order, to the front.
pub(super) fn shuffle_front(indices: &mut [usize], count: usize, random: &mut Random) {
    for i in 0..count {
        indices.swap(i, i + random.below((indices.len() - i) as u64) as usize);
    }
}

/// 0, …, count − 1 in uniform order.
pub(super) fn permutation(count: usize, random: &mut Random) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    shuffle_front(&mut indices, count, random);
    indices
}
