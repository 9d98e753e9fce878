use std::fmt;

use crate::{codes::NoiseKind, records::FIRST_KINDS};

/// A column of a result file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Format,
    Label,
    Decoder,
    Noise(NoiseKind),
    Seed,
    FirstTrial,
    Trials,
    Failures,
    Miscorrections,
    TooMany,
    ListSizes,
    FailedTrials,
    LastFailedTrial,
    Code,
}

impl Column {
    /// In the order in which we write them.
    pub(super) fn all() -> Vec<Self> {
        let mut columns = vec![Self::Format, Self::Label, Self::Decoder];
        columns.extend(NoiseKind::ALL.iter().copied().map(Self::Noise));
        columns.extend([Self::Seed, Self::FirstTrial, Self::Trials, Self::Failures, Self::Miscorrections]);
        columns.extend([
            Self::TooMany,
            Self::ListSizes,
            Self::FailedTrials,
            Self::LastFailedTrial,
            Self::Code,
        ]);
        columns
    }

    /// A file may be older than a kind of noise, and then has none of it.
    pub(super) fn is_required(self) -> bool {
        !matches!(self, Self::Noise(kind) if !NoiseKind::ALL[..FIRST_KINDS].contains(&kind))
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Format => "format",
            Self::Label => "label",
            Self::Decoder => "decoder",
            Self::Noise(kind) => kind.name(),
            Self::Seed => "seed",
            Self::FirstTrial => "first_trial",
            Self::Trials => "trials",
            Self::Failures => "failures",
            Self::Miscorrections => "miscorrections",
            Self::TooMany => "too_many",
            Self::ListSizes => "list_sizes",
            Self::FailedTrials => "failed_trials",
            Self::LastFailedTrial => "last_failed_trial",
            Self::Code => "code",
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
