use std::{
    ffi::OsString,
    fs::{self, File},
    io::{self, Read, Seek, SeekFrom},
    ops::Range,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use crate::{Error, scan::Storage};

/// One shard's file, which is open for reading if it exists.
#[derive(Debug)]
pub(super) struct InputFile {
    pub(super) path: PathBuf,
    /// The file name of its repaired copy.
    pub(super) name: OsString,
    file: Option<Mutex<File>>,
    /// The bytes of the file that are used, with its header.
    pub(super) size: u64,
    /// What should stand before the shard.
    pub(super) header: Vec<u8>,
    pub(super) has_wrong_header: bool,
}

impl InputFile {
    pub(super) fn missing(path: PathBuf) -> Self {
        let name = path.file_name().unwrap_or_default().to_owned();
        Self { path, name, file: None, size: 0, header: Vec::new(), has_wrong_header: false }
    }

    pub(super) fn open(path: &Path) -> Result<Self, Error> {
        let missing = Self::missing(path.to_owned());
        match fs::metadata(path) {
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(missing),
            // Opening a pipe could wait for ever.
            Ok(metadata) if !metadata.is_file() => {
                return Err(Error::at(path)(io::Error::new(
                    io::ErrorKind::InvalidInput,
                    "not a regular file",
                )));
            }
            _ => {}
        }
        let file = File::open(path).map_err(Error::at(path))?;
        let size = file.metadata().map_err(Error::at(path))?.len();
        Ok(Self { file: Some(Mutex::new(file)), size, ..missing })
    }

    pub(super) fn exists(&self) -> bool {
        self.file.is_some()
    }

    pub(super) fn length(&self) -> Option<u64> {
        self.exists().then(|| self.size.saturating_sub(self.header.len() as u64))
    }

    /// These bytes of the shard, from a file that exists.
    pub(super) fn read(&self, range: Range<u64>, buffer: &mut Vec<u8>) -> Result<(), Error> {
        let mut file =
            self.file.as_ref().expect("the file exists").lock().unwrap_or_else(PoisonError::into_inner);
        buffer.resize((range.end - range.start) as usize, 0);
        let sought = file.seek(SeekFrom::Start(self.header.len() as u64 + range.start));
        sought.and_then(|_| file.read_exact(buffer)).map_err(Error::at(&self.path))
    }
}

impl Storage for Vec<InputFile> {
    fn length(&self, shard: usize) -> Option<u64> {
        self[shard].length()
    }

    fn read<'a>(
        &'a self,
        shards: &[usize],
        range: Range<u64>,
        buffers: &'a mut [Vec<u8>],
    ) -> Result<Vec<&'a [u8]>, Error> {
        let read = |(&shard, buffer): (&usize, &'a mut Vec<u8>)| {
            self[shard].read(range.clone(), buffer).map(|()| &buffer[..])
        };
        shards.iter().zip(buffers).map(read).collect()
    }

    fn is_known_damaged(&self, shard: usize) -> bool {
        self[shard].has_wrong_header
    }
}
