use std::{fmt, io::Read, path::Path};

use super::{
    items::{self, Item, Parsed},
    records::{Record, Records},
};
use crate::{
    Error, ErrorKind, Note,
    codes::{
        Code, Message, Word,
        dynamic::{CodeView, DynMessage, DynWord, message_from_integers},
        poly::threads::map_items,
    },
    element::{Generator, Seen},
    scan::{cursor::Cursor, source::Source},
};

/// About how many symbols are in memory at a time.
const BATCH_SYMBOLS: usize = 1 << 18;

/// Each record has a cost of its own, so there is a limit on short ones too.
const BATCH_RECORDS: usize = 1 << 13;

/// Reads one or many messages or words, in any of the notations, in bounded memory.
///
/// The `map_` methods run `work` on each with its index, on rayon's threads, and hand the results to `emit` in
/// batches, in order. If the input is bad at some point, everything before it is emitted before the error returns.
///
/// ```
/// use skewkit_format::{Description, Reader, codes::field::Field};
///
/// let code = Description::load("family=reed-solomon,q=11,n=5,k=3")?.code(&Field::<1>::new(11, 1)?)?;
/// let words = Reader::new("6 ? 2 ? 9\n\n[0, 0, 0, 0, 1]".as_bytes(), "received").words(&code)?;
/// assert_eq!((words.len(), &words[0].erased[..]), (2, &[1, 3][..]));
///
/// let refusal = Reader::new("1 2 3 4 11".as_bytes(), "received").words(&code).unwrap_err();
/// assert_eq!(refusal.place().map(|place| place.column), Some(9));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        let mut all = Vec::new();
        self.map_words(code, |_, word| word, |batch| append(&mut all, batch))?;
        Ok(all)
    }

    /// All the messages.
    ///
    /// # Errors
    /// As [`Reader::words`].
    pub fn messages<const W: usize>(self, code: &Code<W>) -> Result<Vec<Message<W>>, Error> {
        let mut all = Vec::new();
        self.map_messages(code, |_, message| message, |batch| append(&mut all, batch))?;
        Ok(all)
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
        let typed = |word: DynWord| word.to_word(code.field()).expect("the reader checks every integer");
        self.map_dyn_words(code, &|index, word| work(index, typed(word)), &mut emit)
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
        let typed = |rows: DynMessage| {
            message_from_integers(code.field(), &rows).expect("the reader checks every integer")
        };
        self.map_dyn_messages(code, &|index, message| work(index, typed(message)), &mut emit)
    }

    #[doc(hidden)]
    pub fn map_dyn_words<T: Send, E: From<Error>>(
        self,
        code: &dyn CodeView,
        work: &(dyn Fn(u64, DynWord) -> T + Sync),
        emit: &mut dyn FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.stream(code, work, emit)
    }

    #[doc(hidden)]
    pub fn map_dyn_messages<T: Send, E: From<Error>>(
        self,
        code: &dyn CodeView,
        work: &(dyn Fn(u64, DynMessage) -> T + Sync),
        emit: &mut dyn FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.stream(code, work, emit)
    }

    fn stream<I: Item, T: Send, E: From<Error>>(
        self,
        code: &dyn CodeView,
        work: &(dyn Fn(u64, I) -> T + Sync),
        emit: &mut dyn FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self { source, mut tell } = self;
        let name = source.name.clone();
        let (rows, columns) = code.outline().word_shape();
        let batch_size =
            (BATCH_SYMBOLS / (rows * columns)).min(BATCH_RECORDS).max(rayon::current_num_threads());
        let mut records = Records::new(source, I::expected(code.outline()), code.field());
        let mut across = Across { file: &name, generator: None, has_doubted: false };
        let mut count = 0;
        let mut may_have_more = true;
        while may_have_more {
            let (batch, reading) = records.batch(batch_size, &mut tell);
            let mut items = Vec::with_capacity(batch.len());
            let parsing = across.parse(code, &batch, &mut items, &mut tell);
            let first = count;
            count += items.len() as u64;
            // What came before a fault is answered first.
            emit(map_items(items, &|i, item| work(first + i as u64, item)))?;
            parsing?;
            may_have_more = reading?;
        }
        if count == 0 {
            let cause = format_args!("{name} is empty: it holds no {}", I::NAME);
            return Err(Error::new(ErrorKind::Value, cause, None).into());
        }
        Ok(())
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("name", &self.source.name).finish_non_exhaustive()
    }
}

fn append<T>(all: &mut Vec<T>, batch: Vec<T>) -> Result<(), Error> {
    all.extend(batch);
    Ok(())
}

/// What has to be known across records.
struct Across<'a> {
    file: &'a str,
    generator: Option<Generator>,
    /// A doubt that the text may be hexadecimal is told only once.
    has_doubted: bool,
}

impl Across<'_> {
    /// Appends the items of the records, up to the first that is bad.
    fn parse<I: Item>(
        &mut self,
        code: &dyn CodeView,
        batch: &[Record],
        all: &mut Vec<I>,
        tell: &mut dyn FnMut(Note),
    ) -> Result<(), Error> {
        let cursors: Vec<_> =
            batch.iter().map(|record| Cursor::new(&record.text, self.file, record.first_line)).collect();
        let parsed = map_items(cursors.clone(), &|_, cursor| items::parse(code, cursor));
        for (parsed, cursor) in parsed.into_iter().zip(cursors) {
            let Parsed { items, seen, note } = parsed?;
            let doubt = self.check(seen, cursor, code.field().degree())?;
            note.into_iter().chain(doubt).for_each(&mut *tell);
            all.extend(items);
        }
        Ok(())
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
