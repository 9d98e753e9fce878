//! Files of messages and words.

mod items;
mod records;
pub(crate) mod rows;
pub(crate) mod shape;

use std::{io::Read, path::Path};

use items::{Item, Parsed};
use records::{Record, Records};

use crate::{
    Error, ErrorKind,
    codes::{Code, Message, Word, poly::engine::map_items},
    cursor::Cursor,
    element::two_names,
    source::Source,
};

/// About how many symbols are in memory at a time.
const BATCH_SYMBOLS: usize = 1 << 18;

/// Reads one or many messages or words, in any of the notations, in bounded memory.
///
/// The `map_` methods run `work` on each with its index, on rayon's threads, and hand the results to `emit` in
/// batches, in order. If the input is bad at some point, everything before it is emitted before the error returns.
pub struct Reader<'a>(Source<'a>);

impl<'a> Reader<'a> {
    /// Reads from anything. Errors give `name` as the file.
    pub fn new(input: impl Read + Send + 'a, name: &str) -> Self {
        Self(Source::new(input, name))
    }

    /// Reads a file, or standard input for `-`.
    ///
    /// # Errors
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Source::open(path.as_ref()).map(Self)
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
        let (name, (rows, columns)) = (self.0.name.clone(), code.word_shape());
        let batch_size = (BATCH_SYMBOLS / (rows * columns)).min(1 << 13).max(rayon::current_num_threads());
        let mut records = Records::new(self.0, I::expected(code), code.field());
        let mut progress = Progress { file: &name, count: 0, generator: None };
        loop {
            let (batch, outcome) = records.batch(batch_size);
            let (items, refusal) = progress.parse(code, &batch);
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
    generator: Option<String>,
}

impl Progress<'_> {
    /// The items of the records, up to the first that is bad.
    fn parse<I: Item<W>, const W: usize>(
        &mut self,
        code: &Code<W>,
        batch: &[Record],
    ) -> (Vec<I>, Result<(), Error>) {
        let file = self.file;
        let parsed = map_items(batch.iter().collect(), &|_, record: &Record| {
            items::parse(code, Cursor::new(&record.text, file, record.first_line))
        });
        let mut all = Vec::with_capacity(batch.len());
        let outcome = parsed.into_iter().zip(batch).try_for_each(|(parsed, record)| {
            let Parsed { items, generator } = parsed?;
            if let Some((name, place)) = generator {
                let first = self.generator.get_or_insert_with(|| name.clone());
                if *first != name {
                    return Err(two_names(
                        &Cursor::new(&record.text, file, record.first_line).back_at(place),
                        first,
                        &name,
                    ));
                }
            }
            all.extend(items);
            Ok(())
        });
        self.count += all.len() as u64;
        (all, outcome)
    }
}
