use std::fmt;

/// Which code the shards are of. The data shards come first in each, and hold the data unchanged.
///
/// The first three are Reed–Solomon codes over GF(256), which `FromStr` reads by the names `backblaze`, `cauchy` and
/// `zfec`. Any `parity` of their shards may be lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// The default of klauspost/reedsolomon.
    Backblaze,
    /// ISA-L's Cauchy matrix, and klauspost's with that option.
    Cauchy,
    /// zfec's.
    Zfec,
    /// A maximally recoverable code. The data and parity shards fall into equal runs, one for each group, and then come
    /// the local parity shards of each group. Any `local` shards of every group may be lost, and any `parity` more.
    Groups {
        /// The number of groups, at most 15. With its local parity a group has at most 16 shards.
        groups: usize,
        /// The local parity shards of each group.
        local: usize,
    },
}

impl Layout {
    pub(crate) const NAMED: [Self; 3] = [Self::Backblaze, Self::Cauchy, Self::Zfec];
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Backblaze => f.pad("backblaze"),
            Self::Cauchy => f.pad("cauchy"),
            Self::Zfec => f.pad("zfec"),
            Self::Groups { groups, local } => f.pad(&format!("groups={groups}, local={local}")),
        }
    }
}
