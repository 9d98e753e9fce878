use std::{
    fmt,
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::{
    contents::{Contents, Foreign},
    lock::Locked,
};
use crate::{Error, Row, Task, error::shown};

/// A file with no header in this many bytes is refused unread.
const HEADER_ROOM: u64 = 1 << 16;

/// A CSV file of [`Row`]s, which only ever grows.
///
/// Every access holds the file's lock, so several programs can share it; where there are no locks, one can. A last
/// row that was cut short by a kill or a full disk is ignored, and the next row takes its place. A file that pandas
/// or a spreadsheet saved again is read if its values are exact, and new rows follow its layout.
///
/// ```
/// use skewkit_sim::{Decoder, Experiment, Goal, Merged, Plot, ResultFile, Run};
/// use skewkit_sim::codes::{Code, Family, Noise, field::Field, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 6)?);
/// let code = Code::builder(Family::Gabidulin, &ring).n(6).k(3).interleaving(2).build()?;
/// let experiment = Experiment::new(&code, Noise::default().errors(2), Decoder::Unique, 1)?;
/// let folder = tempfile::tempdir()?;
/// let file = ResultFile::new(folder.path().join("rates.csv"));
///
/// // The second run resumes after the first.
/// for trials in [100, 300] {
///     let mut goal = Goal::default();
///     goal.trials = Some(trials);
///     let mut run = Run::new(experiment.task(), &goal, Some(&file), "")?;
///     assert_eq!(run.counts().trials, if trials == 100 { 0 } else { 100 });
///     while !run.is_done() {
///         run.advance(&experiment)?;
///     }
/// }
/// let points = Merged::new(file.read()?)?.points();
/// assert_eq!(points[0].counts.trials, 300);
/// assert!(Plot::new(&points)?.to_svg().contains("failure rate"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ResultFile {
    path: PathBuf,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    contents: Contents,
    /// Each is made once. Those before `reported` have been taken.
    notes: Vec<Note>,
    reported: usize,
}

/// Something about a result file that its user should be told.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    path: PathBuf,
    event: Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Event {
    TornLineIgnored(usize),
    TornLineRemoved(usize),
    NoLocks,
    GarbledLabel,
}

impl ResultFile {
    /// The file at this path. It is created with its first row.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), state: Arc::default() }
    }

    /// All rows, as they stand.
    ///
    /// # Errors
    /// If the file cannot be read, holds anything but results, or has a value that may have been rounded.
    pub fn read(&self) -> Result<Vec<Row>, Error> {
        self.read_where(|_| true)
    }

    /// Appends rows, and returns once they are on the disk.
    ///
    /// # Errors
    /// As [`ResultFile::read`], with the file left as it is; if it cannot be written; or if a label has a control
    /// character.
    pub fn append(&self, rows: &[Row]) -> Result<(), Error> {
        rows.iter().try_for_each(|row| check_label(&row.label))?;
        let opened = File::options().read(true).write(true).create(true).truncate(false).open(&self.path);
        let locked = Locked::new(opened.map_err(|cause| self.io(cause))?, File::lock);
        let mut state = self.load(&locked.file)?;
        if !locked.is_held {
            state.note(&self.path, Event::NoLocks);
        }
        if let Some(torn) = state.contents.torn() {
            locked.file.set_len(torn.start).map_err(|cause| self.io(cause))?;
            state.withdraw(Event::TornLineIgnored(torn.line));
            state.note(&self.path, Event::TornLineRemoved(torn.line));
        }
        write_at_end(&locked.file, &state.contents.continuation(rows)).map_err(|cause| self.io(cause))
    }

    /// What has come up since the last call: such as a torn row that was ignored or removed.
    pub fn take_notes(&self) -> Vec<Note> {
        let mut state = self.state();
        let new = state.notes[state.reported..].to_vec();
        state.reported = state.notes.len();
        new
    }

    /// Whether writing something else to this path would destroy results, readable or not.
    #[doc(hidden)]
    pub fn holds_results(&self) -> bool {
        if !self.path.is_file() {
            return false;
        }
        match self.read() {
            Ok(rows) => !rows.is_empty(),
            Err(_) => self.state().contents.has_header(),
        }
    }

    /// The rows of one task. A file that does not exist has none.
    pub(crate) fn rows_of(&self, task: &Task) -> Result<Vec<Row>, Error> {
        if self.path.exists() { self.read_where(|row| row.task == *task) } else { Ok(Vec::new()) }
    }

    fn read_where(&self, is_wanted: impl Fn(&Row) -> bool) -> Result<Vec<Row>, Error> {
        let file = File::open(&self.path).map_err(|cause| self.io(cause))?;
        let locked = Locked::new(file, File::lock_shared);
        let mut state = self.load(&locked.file)?;
        if let Some(torn) = state.contents.torn() {
            state.note(&self.path, Event::TornLineIgnored(torn.line));
        }
        let rows: Vec<_> = state.contents.rows().filter(|row| is_wanted(row)).cloned().collect();
        if rows.iter().any(|row| row.label.contains(char::REPLACEMENT_CHARACTER)) {
            state.note(&self.path, Event::GarbledLabel);
        }
        Ok(rows)
    }

    /// Brings the contents up to date.
    fn load(&self, mut file: &File) -> Result<MutexGuard<'_, State>, Error> {
        let malformed = |Foreign { line, cause }| Error::Malformed { path: self.path.clone(), line, cause };
        let mut bytes = Vec::new();
        file.take(HEADER_ROOM).read_to_end(&mut bytes).map_err(|cause| self.io(cause))?;
        if bytes.len() as u64 == HEADER_ROOM {
            Contents::check_start(&bytes).map_err(malformed)?;
        }
        file.read_to_end(&mut bytes).map_err(|cause| self.io(cause))?;
        let mut state = self.state();
        state.contents.update(&bytes).map_err(malformed)?;
        Ok(state)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn io(&self, cause: io::Error) -> Error {
        Error::Io { path: self.path.clone(), cause }
    }
}

impl fmt::Debug for ResultFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResultFile").field("path", &self.path).finish()
    }
}

impl State {
    fn note(&mut self, path: &Path, event: Event) {
        if self.notes.iter().all(|note| note.event != event) {
            self.notes.push(Note { path: path.to_owned(), event });
        }
    }

    /// Drops a note that has not been taken yet.
    fn withdraw(&mut self, event: Event) {
        if let Some(index) = self.notes[self.reported..].iter().position(|note| note.event == event) {
            self.notes.remove(self.reported + index);
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = shown(&self.path);
        match self.event {
            Event::TornLineIgnored(line) => write!(f, "{path}:{line}: ignored a half-written last row"),
            Event::TornLineRemoved(line) => write!(f, "{path}:{line}: removed a half-written last row"),
            Event::GarbledLabel => {
                write!(f, "{path} has a label that is not UTF-8, and letters of it are lost")
            }
            Event::NoLocks => write!(f, "{path} cannot be locked, so only one run at a time may write to it"),
        }
    }
}

fn write_at_end(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    if bytes.is_empty() {
        return Ok(());
    }
    file.seek(SeekFrom::End(0))?;
    file.write_all(bytes)?;
    file.sync_data()
}

pub(crate) fn check_label(label: &str) -> Result<(), Error> {
    if label.contains(char::is_control) {
        Err(Error::Request("a label cannot hold a line end or another control character"))
    } else {
        Ok(())
    }
}
