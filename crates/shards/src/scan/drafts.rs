//! The outputs of a repair. A shard gets a draft when it is first written to, and is copied wherever it is not.

use std::{
    ops::Range,
    sync::{Mutex, PoisonError},
};

use super::{Destination, Draft, Storage};
use crate::{Error, Progress};

/// The bytes that are copied at a time, and between two calls of the progress function.
const COPY_BYTES: u64 = 1 << 16;
const PROGRESS_BYTES: u64 = 1 << 24;

/// The draft of each shard that has one.
pub(super) type Finished<D> = Vec<Option<<D as Destination>::Draft>>;

pub(super) struct Drafts<'a, D: Destination> {
    storage: &'a dyn Storage,
    destination: &'a D,
    /// Of an intact shard.
    length: u64,
    drafts: Vec<Mutex<Option<Started<D::Draft>>>>,
}

struct Started<T> {
    draft: T,
    /// The bytes so far.
    filled: u64,
}

impl<'a, D: Destination> Drafts<'a, D> {
    pub(super) fn new(storage: &'a dyn Storage, destination: &'a D, count: usize, length: u64) -> Self {
        Self { storage, destination, length, drafts: (0..count).map(|_| Mutex::new(None)).collect() }
    }

    pub(super) fn write(&self, shard: usize, offset: u64, bytes: &[u8]) -> Result<(), Error> {
        let mut place = self.drafts[shard].lock().unwrap_or_else(PoisonError::into_inner);
        let started = match &mut *place {
            Some(started) => started,
            None => place.insert(Started { draft: self.destination.start(shard, self.length)?, filled: 0 }),
        };
        self.fill(shard, started, offset)?;
        started.filled = started.filled.max(offset + bytes.len() as u64);
        started.draft.write(offset, bytes)
    }

    /// Writes these bytes of a shard as another storage has them.
    pub(super) fn copy(&self, shard: usize, storage: &dyn Storage, bytes: Range<u64>) -> Result<(), Error> {
        in_pieces(storage, shard, bytes, &mut |offset, piece| self.write(shard, offset, piece))
    }

    /// Extends a draft by the shard as it was given.
    fn fill(&self, shard: usize, started: &mut Started<D::Draft>, end: u64) -> Result<(), Error> {
        in_pieces(self.storage, shard, started.filled..end, &mut |offset, piece| {
            started.draft.write(offset, piece)
        })?;
        started.filled = started.filled.max(end);
        Ok(())
    }

    pub(super) fn finish(mut self, progress: Progress<'_>) -> Result<Finished<D>, Error> {
        let mut finished = Vec::new();
        for (shard, place) in std::mem::take(&mut self.drafts).into_iter().enumerate() {
            let mut place = place.into_inner().unwrap_or_else(PoisonError::into_inner);
            while let Some(started) = place.as_mut().filter(|started| started.filled < self.length) {
                self.fill(shard, started, self.length.min(started.filled + PROGRESS_BYTES))?;
                if progress(self.length, self.length).is_break() {
                    return Err(Error::Stopped);
                }
            }
            finished.push(place.map(|started| started.draft));
        }
        Ok(finished)
    }
}

type Take<'a> = &'a mut dyn FnMut(u64, &[u8]) -> Result<(), Error>;

/// Hands on these bytes of a shard with their offsets, and zeros past its end.
fn in_pieces(
    storage: &dyn Storage,
    shard: usize,
    mut bytes: Range<u64>,
    take: Take<'_>,
) -> Result<(), Error> {
    let given = storage.length(shard).unwrap_or(0);
    let mut buffer = [Vec::new()];
    while !bytes.is_empty() {
        let end = bytes.end.min(bytes.start + COPY_BYTES);
        let piece = if bytes.start < given {
            storage.read(&[shard], bytes.start..end.min(given), &mut buffer)?[0]
        } else {
            buffer[0].clear();
            buffer[0].resize((end - bytes.start) as usize, 0);
            &buffer[0]
        };
        take(bytes.start, piece)?;
        bytes.start += piece.len() as u64;
    }
    Ok(())
}
