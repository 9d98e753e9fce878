use std::{
    io,
    path::{Path, PathBuf},
};

use skewkit_codes::field::{self, excerpt};

use crate::Layout;

/// Why nothing was done. Damage is no error: a [`Report`](crate::Report) tells of it. Shards count from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No layout has this name.
    #[error("unknown layout \"{}\": expected backblaze, cauchy or zfec", excerpt(.0))]
    UnknownLayout(String),
    /// The layout cannot have so many shards, or so few.
    #[error("{0}")]
    Sizes(String),
    /// A list has the wrong length.
    #[error("expected {expected} {what}, found {found}")]
    Count {
        /// What was counted.
        what: &'static str,
        /// The count that would fit.
        expected: usize,
        /// The count given.
        found: usize,
    },
    /// A shard's number is too large.
    #[error("there is no shard {shard}: they are numbered from 0 to {last}")]
    NoSuchShard {
        /// The number given.
        shard: usize,
        /// The largest number.
        last: usize,
    },
    /// Shards that must have one length do not.
    #[error("shard {shard} has {found} bytes, where another has {expected}; pad them to one length")]
    Length {
        /// The shard.
        shard: usize,
        /// The length of an earlier one.
        expected: u64,
        /// Its own length.
        found: u64,
    },
    /// The shards are shorter than one symbol.
    #[error("the shards have {length} byte(s), but a symbol of this layout takes {symbol}")]
    TooShort {
        /// Their length.
        length: u64,
        /// The bytes of a symbol.
        symbol: usize,
    },
    /// The shards that remain do not determine this one.
    #[error("shard {0} cannot be rebuilt, because too many are missing")]
    TooFew(usize),
    /// There is no shard at all.
    #[error("every shard is missing")]
    NoShards,
    /// The shards are nearer to those of another layout, so repairing them as asked would spoil them.
    #[error("the shards fit the layout \"{layout}\" with {parity} parity shards better; nothing was changed")]
    OtherLayout {
        /// The layout that fits.
        layout: Layout,
        /// Its number of parity shards, without local ones.
        parity: usize,
    },
    /// The headers of `.fec` files do not describe one set.
    #[error("{0}")]
    Headers(String),
    /// Two shards are one file, or would be written to one.
    #[error("shards {} and {} would both be the file {}; give each a name of its own", .shards.0, .shards.1, .path.display())]
    SameFile {
        /// The two shards.
        shards: (usize, usize),
        /// The file.
        path: PathBuf,
    },
    /// A file cannot be read or written. If an output exists already, the kind is [`io::ErrorKind::AlreadyExists`].
    #[error("{}: {cause}", .path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// The function that follows the progress has stopped the work.
    #[error("the work was stopped")]
    Stopped,
    /// `SKEWKIT_SIMD` names a back end that the processor lacks.
    #[error(transparent)]
    Simd(field::Error),
}

impl Error {
    pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Count { what, expected, found }) }
    }

    /// The one length of all these shards.
    pub(crate) fn common_length(mut lengths: impl Iterator<Item = (usize, u64)>) -> Result<u64, Self> {
        let (_, expected) = lengths.next().ok_or(Self::NoShards)?;
        match lengths.find(|&(_, found)| found != expected) {
            Some((shard, found)) => Err(Self::Length { shard, expected, found }),
            None => Ok(expected),
        }
    }

    pub(crate) fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| Self::Io { path: path.to_owned(), cause }
    }
}

impl std::str::FromStr for Layout {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::NAMED.into_iter().find(|layout| layout.to_string().eq_ignore_ascii_case(name));
        known.ok_or_else(|| Error::UnknownLayout(name.to_owned()))
    }
}
