//! New files, which appear whole or not at all, and replace none.

use std::{
    fs::{self, File},
    io::{self, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
    thread::{self, JoinHandle},
};

use super::input::InputFile;
use crate::{
    Error,
    scan::{Destination, Draft},
};

/// After this many bytes the disk starts on them, so that little is left to wait for at the end.
const SYNC_BYTES: usize = 1 << 22;

pub(super) struct Outputs<'a> {
    pub(super) inputs: &'a [InputFile],
    /// Where each shard goes.
    pub(super) paths: Vec<PathBuf>,
}

/// A hidden file beside its destination.
pub(super) struct DraftFile {
    file: File,
    temporary: PathBuf,
    destination: PathBuf,
    header_bytes: u64,
    unsynced_bytes: usize,
    syncing: Option<JoinHandle<io::Result<()>>>,
}

impl Destination for Outputs<'_> {
    type Draft = DraftFile;

    fn start(&self, shard: usize, _: u64) -> Result<DraftFile, Error> {
        DraftFile::create(&self.paths[shard], &self.inputs[shard].header)
            .map_err(Error::at(&self.paths[shard]))
    }
}

impl Outputs<'_> {
    /// Gives the drafts their names, once all of them are on the disk.
    pub(super) fn publish(&self, drafts: Vec<Option<DraftFile>>) -> Result<(), Error> {
        let mut drafts: Vec<_> =
            drafts.into_iter().enumerate().filter_map(|(shard, draft)| Some((shard, draft?))).collect();
        check_distinct(drafts.iter().map(|(shard, draft)| (*shard, draft.destination.clone())).collect())?;
        for (_, draft) in &mut drafts {
            draft
                .sync()
                .and_then(|()| check_absent(&draft.destination))
                .map_err(Error::at(&draft.destination))?;
        }
        drafts.iter().try_for_each(|(_, draft)| draft.publish().map_err(Error::at(&draft.destination)))
    }
}

impl DraftFile {
    fn create(destination: &Path, header: &[u8]) -> io::Result<Self> {
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        check_absent(destination)?;
        let (file, temporary) = loop {
            let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
            let temporary =
                destination.with_file_name(format!(".skewkit-{}-{number}.partial", std::process::id()));
            match File::create_new(&temporary) {
                // A process that was killed has left it.
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
                file => break (file?, temporary),
            }
        };
        let (destination, header_bytes) = (destination.to_owned(), header.len() as u64);
        let mut draft = Self { file, temporary, destination, header_bytes, unsynced_bytes: 0, syncing: None };
        draft.file.write_all(header)?;
        Ok(draft)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(self.header_bytes + offset))?;
        self.file.write_all(bytes)?;
        self.unsynced_bytes += bytes.len();
        if self.unsynced_bytes >= SYNC_BYTES && self.syncing.as_ref().is_none_or(JoinHandle::is_finished) {
            self.wait_for_sync()?;
            self.unsynced_bytes = 0;
            // Without a thread or a second handle, all is synced at the end.
            let spawn =
                |file: File| thread::Builder::new().stack_size(1 << 16).spawn(move || file.sync_data());
            self.syncing = self.file.try_clone().and_then(spawn).ok();
        }
        Ok(())
    }

    fn wait_for_sync(&mut self) -> io::Result<()> {
        self.syncing.take().map_or(Ok(()), |thread| thread.join().expect("syncing does not panic"))
    }

    fn sync(&mut self) -> io::Result<()> {
        self.wait_for_sync()?;
        self.file.sync_all()
    }

    /// Unlike renaming, linking never replaces a file. But some file systems have no links.
    fn publish(&self) -> io::Result<()> {
        fs::hard_link(&self.temporary, &self.destination).or_else(|_| {
            check_absent(&self.destination)?;
            fs::rename(&self.temporary, &self.destination)
        })
    }
}

impl Draft for DraftFile {
    fn write(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Error> {
        self.write_at(offset, bytes).map_err(Error::at(&self.destination))
    }
}

impl Drop for DraftFile {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.temporary);
    }
}

pub(super) fn check_absent(path: &Path) -> io::Result<()> {
    if path.symlink_metadata().is_ok() {
        return Err(io::Error::new(
            io::ErrorKind::AlreadyExists,
            "the file exists, and is never overwritten",
        ));
    }
    Ok(())
}

/// Refuses two shards with one path.
pub(super) fn check_distinct(mut paths: Vec<(usize, PathBuf)>) -> Result<(), Error> {
    paths.sort_by(|a, b| a.1.cmp(&b.1));
    match paths.windows(2).find(|pair| pair[0].1 == pair[1].1) {
        Some(pair) => Err(Error::SameFile { shards: (pair[0].0, pair[1].0), path: pair[0].1.clone() }),
        None => Ok(()),
    }
}
