use std::ops::Range;

use super::digest::fnv_1a;
use crate::{
    Counts,
    codes::{Decoder, Noise, NoiseKind},
};

/// How many kinds of noise every key and every result file has: errors to deletions.
pub(crate) const FIRST_KINDS: usize = 6;

/// Everything that decides the outcome of a trial, apart from its index.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Task {
    /// The code, as an [inline description](crate::format::Summary::to_inline). For a `LinearCode` it is a like
    /// text that starts with `family=linear`, and that a `Description` does not read.
    pub code: String,
    /// The decoder.
    pub decoder: Decoder,
    /// What the channel does.
    pub noise: Noise,
    /// The seed.
    pub seed: u64,
}

impl Task {
    /// The key of the trials' random streams: the seed, and a hash of the code and the noise. The decoder is left out,
    /// so that decoders are compared on the same words. Stored results depend on this rule.
    pub(crate) fn key(&self) -> [u64; 4] {
        let counts: Vec<_> = NoiseKind::ALL.iter().map(|&kind| (kind.name(), self.noise[kind])).collect();
        let hash = fnv_1a(&key_bytes(&self.code, &counts));
        [self.seed, hash as u64, (hash >> 64) as u64, 0]
    }
}

/// The first kinds of noise go by position. A later one appears only if its count is not zero, so it changes no key.
fn key_bytes(code: &str, counts: &[(&str, usize)]) -> Vec<u8> {
    let (first, later) = counts.split_at(FIRST_KINDS);
    let mut bytes = code.as_bytes().to_vec();
    for &(_, count) in first {
        bytes.extend((count as u64).to_le_bytes());
    }
    for &(name, count) in later.iter().filter(|(_, count)| *count > 0) {
        bytes.extend(name.as_bytes());
        bytes.extend((count as u64).to_le_bytes());
    }
    bytes
}

/// The outcome of consecutive trials of one task: a row of a [`ResultFile`](crate::ResultFile).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Row {
    /// The task.
    pub task: Task,
    /// The user's name for the task's curve; it may be empty.
    pub label: String,
    /// The index of the first trial.
    pub first_trial: u64,
    /// What happened.
    pub counts: Counts,
}

impl Row {
    /// The indices of the trials.
    pub fn trials(&self) -> Range<u64> {
        self.first_trial..self.first_trial + self.counts.trials
    }
}

#[cfg(test)]
mod tests {
    use super::{FIRST_KINDS, NoiseKind, key_bytes};

    #[test]
    fn a_later_kind_of_noise_changes_only_the_keys_that_have_it() {
        let first = ["errors", "erasures", "row_erasures", "column_erasures", "insertions", "deletions"];
        assert!(NoiseKind::ALL[..FIRST_KINDS].iter().map(|kind| kind.name()).eq(first));

        let counts: Vec<_> = first.into_iter().zip([3, 0, 1, 0, 0, 2]).collect();
        let with = |later: &[(&str, usize)]| key_bytes("code", &[&counts, later].concat());
        assert_eq!(with(&[("bursts", 0), ("fades", 0)]), with(&[]));
        assert_ne!(with(&[("bursts", 1), ("fades", 0)]), with(&[]));
        assert_ne!(with(&[("bursts", 1), ("fades", 0)]), with(&[("bursts", 0), ("fades", 1)]));
    }
}
