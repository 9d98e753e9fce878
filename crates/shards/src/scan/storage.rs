//! Where shards come from and go to. These traits are for the Python package, and are not promised.

use std::ops::Range;

use crate::Error;

/// Where a set of shards is read from.
pub trait Storage: Sync {
    /// None for a missing shard.
    fn length(&self, shard: usize) -> Option<u64>;

    /// These bytes of some shards that have them, each in place or in a buffer of its own.
    ///
    /// # Errors
    /// If they cannot be read.
    fn read<'a>(
        &'a self,
        shards: &[usize],
        range: Range<u64>,
        buffers: &'a mut [Vec<u8>],
    ) -> Result<Vec<&'a [u8]>, Error>;

    /// Whether other threads than the caller's may read.
    fn is_shared(&self) -> bool {
        true
    }

    /// Whether the shard counts as damaged even if its bytes are right.
    fn is_known_damaged(&self, _shard: usize) -> bool {
        false
    }
}

/// Where the repaired shards of a set go.
pub trait Destination: Sync {
    /// A shard in the making.
    type Draft: Draft;

    /// Starts a shard that will have this length. An earlier draft of it has been dropped.
    ///
    /// # Errors
    /// If there is no place for it.
    fn start(&self, shard: usize, length: u64) -> Result<Self::Draft, Error>;
}

/// A repaired shard in the making. Dropping it leaves nothing behind.
pub trait Draft: Send {
    /// The offset is at most the number of bytes so far.
    ///
    /// # Errors
    /// If the bytes cannot be written.
    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Error>;
}

impl Draft for Vec<u8> {
    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Error> {
        let known = &mut self[offset as usize..];
        let (over, past) = bytes.split_at(bytes.len().min(known.len()));
        known[..over.len()].copy_from_slice(over);
        self.extend_from_slice(past);
        Ok(())
    }
}

/// A set in which shard i is read from place `order[i]`.
#[derive(Clone, Copy)]
pub(super) struct Ordered<'a> {
    pub(super) storage: &'a dyn Storage,
    pub(super) order: &'a [usize],
}

impl Storage for Ordered<'_> {
    fn length(&self, shard: usize) -> Option<u64> {
        self.storage.length(self.order[shard])
    }

    fn is_shared(&self) -> bool {
        self.storage.is_shared()
    }

    fn read<'a>(
        &'a self,
        shards: &[usize],
        range: Range<u64>,
        buffers: &'a mut [Vec<u8>],
    ) -> Result<Vec<&'a [u8]>, Error> {
        self.storage.read(&shards.iter().map(|&shard| self.order[shard]).collect::<Vec<_>>(), range, buffers)
    }
}
