use std::{
    fs, io,
    path::{Path, PathBuf},
};

use super::{
    input::InputFile,
    output::{Outputs, check_absent, check_distinct},
    zfec,
};
use crate::{Error, Progress, Report, Shards, scan};

/// A set of shards, each in a file. They are streamed on rayon's threads, in at most 64 MB.
///
/// No file is ever changed or replaced. A new one gets its name when it is complete, and is on the disk by then.
///
/// ```
/// use std::ops::ControlFlow;
/// use skewkit_shards::{Layout, ShardFiles, Shards};
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let shards = Shards::new(2, 2, Layout::Cauchy)?;
/// let paths = ["0", "1", "2", "3"].map(|name| folder.join(name));
/// let progress = &mut |_done, _all| ControlFlow::Continue(());
/// std::fs::write(&paths[0], "first half")?;
/// std::fs::write(&paths[1], "other half")?;
/// ShardFiles::open(&shards, &paths)?.encode(progress)?;
///
/// std::fs::write(&paths[1], "other calf")?;
/// let report = ShardFiles::open(&shards, &paths)?.repair(&folder.join("new"), progress)?;
/// assert_eq!(report.damaged, [1]);
/// assert_eq!(std::fs::read(folder.join("new/1"))?, b"other half");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ShardFiles {
    shards: Shards,
    files: Vec<InputFile>,
}

impl ShardFiles {
    /// The paths are in the shards' order. One that does not exist is a missing shard.
    ///
    /// # Errors
    /// Unless each shard has a path of its own, and each file that exists is a regular one and can be read.
    pub fn open(shards: &Shards, paths: &[impl AsRef<Path>]) -> Result<Self, Error> {
        Error::check_count("files, one for each shard", shards.count(), paths.len())?;
        let identity = |path: &Path| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        check_distinct(paths.iter().map(|path| identity(path.as_ref())).enumerate().collect())?;
        Ok(Self { shards: shards.clone(), files: open_all(paths)? })
    }

    /// The `.fec` files of zfec's command, in any order. Their headers give the layout, and missing ones may be left
    /// out. The offsets of a [`Report`] are then those in the files, and count the header.
    ///
    /// # Errors
    /// If a file cannot be read, or the headers are not those of one set.
    pub fn open_zfec(paths: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let (shards, files) = zfec::arrange(open_all(paths)?)?;
        Ok(Self { shards, files })
    }

    /// The layout and the numbers of shards.
    pub fn shards(&self) -> &Shards {
        &self.shards
    }

    /// The path of each shard in turn.
    pub fn paths(&self) -> impl ExactSizeIterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    /// Creates the files of the parity shards from those of the data shards.
    ///
    /// # Errors
    /// Unless the data shards exist and have one length, and no other does; if a file cannot be read or written; and if
    /// the work is stopped.
    pub fn encode(&self, progress: Progress<'_>) -> Result<(), Error> {
        let (data, parity) = self.files.split_at(self.shards.data());
        if let Some(file) = data.iter().find(|file| !file.exists()) {
            return Err(Error::at(&file.path)(io::Error::new(
                io::ErrorKind::NotFound,
                "the data shard is missing",
            )));
        }
        if let Some(file) = data.iter().find(|file| file.has_wrong_header) {
            return Err(Error::Headers(format!("{} has a damaged header", file.path.display())));
        }
        parity.iter().try_for_each(|file| check_absent(&file.path).map_err(Error::at(&file.path)))?;
        self.shards.check_data(&data.iter().filter_map(InputFile::length).collect::<Vec<_>>())?;
        self.repair_to(self.paths().map(Path::to_owned).collect(), progress).map(drop)
    }

    /// Finds what [`ShardFiles::repair`] would, and writes nothing.
    ///
    /// # Errors
    /// As [`Shards::repair`]; if a file cannot be read; and if the work is stopped.
    pub fn check(&self, progress: Progress<'_>) -> Result<Report, Error> {
        Ok(self.with_headers(scan::check(&self.shards, &self.files, progress)?))
    }

    /// Writes each damaged or missing shard into a folder, under its own file name. The folder is made if need be.
    ///
    /// Bytes that are beyond repair stay as they were, and are zeros where there were none. A missing shard of which
    /// nothing can be rebuilt is not written.
    ///
    /// # Errors
    /// As [`ShardFiles::check`], and if a file that is to be written exists or cannot be written.
    pub fn repair(&self, folder: &Path, progress: Progress<'_>) -> Result<Report, Error> {
        let is_new = !folder.exists();
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let paths = self.files.iter().map(|file| folder.join(&file.name));
        let report = self.repair_to(paths.collect(), progress);
        if is_new && report.is_err() {
            _ = fs::remove_dir(folder);
        }
        report
    }

    fn repair_to(&self, paths: Vec<PathBuf>, progress: Progress<'_>) -> Result<Report, Error> {
        let outputs = Outputs { inputs: &self.files, paths };
        let (report, drafts) = scan::repair(&self.shards, &self.files, &outputs, progress)?;
        outputs.publish(drafts)?;
        Ok(self.with_headers(report))
    }

    /// From a report on the shards to one on the files.
    fn with_headers(&self, mut report: Report) -> Report {
        let header = self.files[0].header.len() as u64;
        report.length += header;
        for range in report.lost.iter_mut().chain(&mut report.unchecked) {
            *range = range.start + header..range.end + header;
        }
        report
    }
}

fn open_all(paths: &[impl AsRef<Path>]) -> Result<Vec<InputFile>, Error> {
    paths.iter().map(|path| InputFile::open(path.as_ref())).collect()
}
