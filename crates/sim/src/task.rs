use std::{fmt, ops::Range};

use crate::{Counts, codes::Noise};

/// Everything that decides the outcome of a trial, apart from its index.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Task {
    /// The code, as an [inline description](crate::format::Summary::to_inline).
    pub code: String,
    /// The decoder.
    pub decoder: Decoder,
    /// What the channel does.
    pub noise: Noise,
    /// The seed.
    pub seed: u64,
}

/// Which decoder a trial runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Decoder {
    /// The unique decoder.
    Unique,
    /// The list decoder, with this radius or its default.
    List(Option<usize>),
}

/// Writes `unique`, `list` or `list-RADIUS`.
impl fmt::Display for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unique => f.pad("unique"),
            Self::List(None) => f.pad("list"),
            Self::List(Some(radius)) => f.pad(&format!("list-{radius}")),
        }
    }
}

impl Decoder {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        match name {
            "unique" => Some(Self::Unique),
            "list" => Some(Self::List(None)),
            _ => Some(Self::List(Some(name.strip_prefix("list-")?.parse().ok()?))),
        }
    }
}

impl Task {
    /// The key of the trials' random streams: the seed, and the 128-bit FNV-1a hash of the code and the noise. The
    /// decoder is left out, so that decoders are compared on the same words. Stored results depend on this rule.
    pub(crate) fn key(&self) -> [u64; 4] {
        let noise = self.noise.counts().into_iter().flat_map(|count| (count as u64).to_le_bytes());
        let step = |hash: u128, byte| (hash ^ u128::from(byte)).wrapping_mul(1 << 88 | 0x13b);
        let hash = self.code.bytes().chain(noise).fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step);
        [self.seed, hash as u64, (hash >> 64) as u64, 0]
    }
}

/// The outcome of consecutive trials of one task: a row of a [`ResultFile`](crate::ResultFile).
#[derive(Clone, Debug, PartialEq, Eq)]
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
