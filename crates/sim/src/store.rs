use std::{
    fs::{File, OpenOptions},
    io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

use crate::{Error, Row, csv};

/// Above the longest description that a row can carry.
const LINE_LIMIT: u64 = 64 << 20;

/// A CSV file of [`Row`]s, which only ever grows.
///
/// Every access holds the file's lock, so several programs can share it. A last line that was cut short by a kill or
/// a full disk is ignored, and the next row takes its place.
#[derive(Clone, Debug)]
pub struct ResultFile {
    path: PathBuf,
}

/// What a pass over a file found.
struct Contents {
    rows: Vec<Row>,
    /// The length of the header and the whole rows.
    sound: u64,
    /// The last of them lacks its line end.
    unterminated: bool,
}

impl ResultFile {
    /// The file at this path. It is created with its first row.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned() }
    }

    /// All rows, as they stand.
    ///
    /// # Errors
    /// If the file cannot be read, or holds anything but results.
    pub fn read(&self) -> Result<Vec<Row>, Error> {
        let file = File::open(&self.path).map_err(|cause| self.io(cause))?;
        file.lock_shared().map_err(|cause| self.io(cause))?;
        Ok(self.scan(&file, true)?.rows)
    }

    /// Appends rows, and returns once they are on the disk.
    ///
    /// # Errors
    /// If the file cannot be written or holds anything but results, or a label has a control character.
    pub fn append(&self, rows: &[Row]) -> Result<(), Error> {
        rows.iter().try_for_each(|row| check_label(&row.label))?;
        let opened = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(&self.path);
        let mut file = opened.and_then(|file| file.lock().map(|()| file)).map_err(|cause| self.io(cause))?;
        let Contents { sound, unterminated, .. } = self.scan(&file, false)?;
        let start = if sound == 0 { format!("{}\n", csv::HEADER) } else { "\n".repeat(unterminated.into()) };
        let text: String = std::iter::once(start).chain(rows.iter().map(csv::write)).collect();
        let mut write = || {
            file.set_len(sound)?;
            file.seek(SeekFrom::Start(sound))?;
            file.write_all(text.as_bytes())?;
            file.sync_data()
        };
        write().map_err(|cause| self.io(cause))
    }

    /// Without `keep_rows`, only the header and an unterminated last line are parsed.
    fn scan(&self, mut file: &File, keep_rows: bool) -> Result<Contents, Error> {
        let mut contents = Contents { rows: Vec::new(), sound: 0, unterminated: false };
        let length = file.metadata().map_err(|cause| self.io(cause))?.len();
        let ends_whole =
            !keep_rows && length > 0 && last_byte(file).map_err(|cause| self.io(cause))? == b'\n';
        if !keep_rows {
            file.rewind().map_err(|cause| self.io(cause))?;
        }
        let (mut reader, mut bytes) = (BufReader::new(file), Vec::new());
        for line in 1.. {
            bytes.clear();
            let count = reader
                .by_ref()
                .take(LINE_LIMIT)
                .read_until(b'\n', &mut bytes)
                .map_err(|cause| self.io(cause))? as u64;
            let (ended, text) = (bytes.ends_with(b"\n"), String::from_utf8_lossy(&bytes));
            let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
            let is_header = text.len() < 2 * csv::HEADER.len() && text.replace('"', "") == csv::HEADER;
            let malformed = |cause: String| Error::Malformed { path: self.path.clone(), line, cause };
            match () {
                () if count == LINE_LIMIT => {
                    return Err(malformed("the line is longer than the limit of 64 MiB".into()));
                }
                () if count == 0
                    || line == 1
                        && !ended
                        && !is_header
                        && csv::HEADER.starts_with(text.trim_end_matches('\0')) =>
                {
                    break;
                }
                () if line == 1 && !is_header => {
                    return Err(malformed(format!(
                        "this is no file of skewkit results, which is UTF-8 and starts `{}`",
                        csv::HEADER
                    )));
                }
                () if ends_whole => return Ok(Contents { sound: length, ..contents }),
                // Files that were joined repeat their header.
                () if is_header || text.trim_matches(',').is_empty() || ended && !keep_rows => {}
                () => match csv::read(text) {
                    Ok(row) => contents.rows.push(row),
                    Err(_) if !ended => break,
                    Err(cause) => return Err(malformed(cause)),
                },
            }
            (contents.sound, contents.unterminated) = (contents.sound + count, !ended);
        }
        Ok(contents)
    }

    fn io(&self, cause: io::Error) -> Error {
        Error::Io { path: self.path.clone(), cause }
    }
}

fn last_byte(mut file: &File) -> io::Result<u8> {
    let mut byte = [0];
    file.seek(SeekFrom::End(-1))?;
    file.read_exact(&mut byte).map(|()| byte[0])
}

pub(crate) fn check_label(label: &str) -> Result<(), Error> {
    if label.contains(char::is_control) {
        Err(Error::Request("a label cannot hold a line end or another control character"))
    } else {
        Ok(())
    }
}
