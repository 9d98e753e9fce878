//! Files of messages and words.

mod calls;
mod items;
mod records;
pub(crate) mod rows;
pub(crate) mod shape;
mod titles;

use std::{io::Read, path::Path};

use items::{Item, Parsed};
use records::{Record, Records};

use crate::{
    Error, ErrorKind, Note,
    codes::{Code, Message, Word, poly::threads::map_items},
    cursor::Cursor,
    element::{Generator, Seen},
    source::Source,
};

/// About how many symbols are in memory at a time.
const BATCH_SYMBOLS: usize = 1 << 18;

/// Reads one or many messages or words, in any of the notations, in bounded memory.
///
/// The `map_` methods run `work` on each with its index, on rayon's threads, and hand the results to `emit` in
/// batches, in order. If the input is bad at some point, everything before it is emitted before the error returns.
pub struct Reader<'a> {
    source: Source<'a>,
    tell: Box<dyn FnMut(Note) + Send + 'a>,
}

impl<'a> Reader<'a> {
    /// Reads from anything. Errors give `name` as the file.
    pub fn new(input: impl Read + Send + 'a, name: &str) -> Self {
        Self::of(Source::new(input, name))
    }

    /// Reads a file, or standard input for `-`.
    ///
    /// # Errors
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Source::open(path.as_ref()).map(Self::of)
    }

    fn of(source: Source<'a>) -> Self {
        Self { source, tell: Box::new(drop) }
    }

    /// Has `tell` called for each line that is skipped, and for a reading that may not be the one that was meant.
    #[must_use]
    pub fn on_note(self, tell: impl FnMut(Note) + Send + 'a) -> Self {
        Self { tell: Box::new(tell), ..self }
    }

    /// All the words.
    ///
    /// # Errors
    /// If there is none, or the input cannot be read or does not fit the code.
    pub fn words<const W: usize>(self, code: &Code<W>) -> Result<Vec<Word<W>>, Error> {
        self.collect(code)
    }

    /// All the messages.
    ///
    /// # Errors
    /// As [`Reader::words`].
    pub fn messages<const W: usize>(self, code: &Code<W>) -> Result<Vec<Message<W>>, Error> {
        self.collect(code)
    }

    /// Streams the words.
    ///
    /// # Errors
    /// As [`Reader::words`], and whatever `emit` returns.
    pub fn map_words<T: Send, E: From<Error> + Send, const W: usize>(
        self,
        code: &Code<W>,
        work: impl Fn(u64, Word<W>) -> T + Sync,
        mut emit: impl FnMut(Vec<T>) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        self.stream(code, &work, &mut emit)
    }

    /// Streams the messages.
    ///
    /// # Errors
    /// As [`Reader::map_words`].
    pub fn map_messages<T: Send, E: From<Error> + Send, const W: usize>(
        self,
        code: &Code<W>,
        work: impl Fn(u64, Message<W>) -> T + Sync,
        mut emit: impl FnMut(Vec<T>) -> Result<(), E> + Send,
    ) -> Result<(), E> {
        self.stream(code, &work, &mut emit)
    }

    fn collect<I: Item<W>, const W: usize>(self, code: &Code<W>) -> Result<Vec<I>, Error> {
        let mut all = Vec::new();
        self.stream(code, &|_, item| item, &mut |batch| {
            all.extend(batch);
            Ok::<_, Error>(())
        })?;
        Ok(all)
    }

    fn stream<I: Item<W>, T: Send, E: From<Error> + Send, const W: usize>(
        self,
        code: &Code<W>,
        work: &(dyn Fn(u64, I) -> T + Sync),
        emit: &mut (dyn FnMut(Vec<T>) -> Result<(), E> + Send),
    ) -> Result<(), E> {
        let Self { source, mut tell } = self;
        let (name, (rows, columns)) = (source.name.clone(), code.word_shape());
        let batch_size = (BATCH_SYMBOLS / (rows * columns)).min(1 << 13).max(rayon::current_num_threads());
        let mut records = Records::new(source, I::expected(code), code.field());
        let mut progress = Progress { file: &name, count: 0, generator: None, has_doubted: false };
        loop {
            let (batch, outcome) = records.batch(batch_size, &mut tell);
            let (items, refusal) = progress.parse(code, &batch, &mut tell);
            let first = progress.count - items.len() as u64;
            emit(map_items(items, &|i, item| work(first + i as u64, item)))?;
            match refusal.and(outcome)? {
                true => {}
                false if progress.count > 0 => return Ok(()),
                false => {
                    return Err(Error::new(
                        ErrorKind::Value,
                        format_args!("{name} is empty: it holds no {}", I::NAME),
                        None,
                    )
                    .into());
                }
            }
        }
    }
}

/// What has to be known across records.
struct Progress<'a> {
    file: &'a str,
    count: u64,
    generator: Option<Generator>,
    /// A doubt that the text may be hexadecimal is told only once.
    has_doubted: bool,
}

impl Progress<'_> {
    /// The items of the records, up to the first that is bad.
    fn parse<I: Item<W>, const W: usize>(
        &mut self,
        code: &Code<W>,
        batch: &[Record],
        tell: &mut dyn FnMut(Note),
    ) -> (Vec<I>, Result<(), Error>) {
        let file = self.file;
        let parsed = map_items(batch.iter().collect(), &|_, record: &Record| {
            items::parse(code, Cursor::new(&record.text, file, record.first_line))
        });
        let mut all = Vec::with_capacity(batch.len());
        let outcome = parsed.into_iter().zip(batch).try_for_each(|(parsed, record)| {
            let Parsed { items, seen, note } = parsed?;
            let doubt =
                self.check(seen, Cursor::new(&record.text, file, record.first_line), code.field().degree())?;
            note.into_iter().chain(doubt).for_each(&mut *tell);
            all.extend(items);
            Ok(())
        });
        self.count += all.len() as u64;
        (all, outcome)
    }

    /// Tests a record's name for the generator against the earlier ones, and returns a doubt about its reading.
    fn check(&mut self, seen: Seen, record: Cursor<'_>, degree: usize) -> Result<Option<Note>, Error> {
        let mut doubt = None;
        if let Some(mut generator) = seen.generator {
            if let Some(earlier) = &self.generator {
                generator.follow(earlier, record)?;
            }
            doubt = generator.check(record, degree, seen.large_integer.is_some())?;
            self.generator = Some(generator);
        }
        if self.has_doubted {
            return Ok(None);
        }
        let what = "has a leading zero, and is read as decimal; hexadecimal needs `0x`";
        let doubt = doubt.or_else(|| seen.leading_zero.map(|span| record.note_on(span, what)));
        self.has_doubted = doubt.is_some();
        Ok(doubt)
    }
}
