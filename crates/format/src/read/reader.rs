use std::{fmt, io::Read, path::Path};

use super::{
    Input,
    bytes::{Blocks, Supply},
    dump::{Dump, Opened},
    hex::Hex,
    items::{self, Item},
    text::Text,
    wanted::Wanted,
};
use crate::{
    Error, ErrorKind, Note,
    codes::{
        Code, LastBlock, Message, Word,
        dynamic::{CodeView, DynMessage, DynWord, message_from_integers},
        field::dynamic::Integers,
        poly::threads::{self, map_items},
    },
    error::file_name,
    scan::source::Source,
};

/// About how many symbols are in memory at a time.
const BATCH_SYMBOLS: usize = 1 << 18;

/// About how many raw bytes are in memory at a time, for each thread.
const RUN_BYTES: usize = 1 << 17;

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
    input: Input,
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
        Self { source, input: Input::default(), tell: Box::new(drop) }
    }

    /// Reads bare hexadecimal, a dump or raw bytes, in place of text in the notations.
    ///
    /// ```
    /// use skewkit_format::{Description, Input, Reader, codes::field::Field};
    ///
    /// let code = Description::load("family=reed-solomon,q=256,n=3,k=1")?.code(&Field::<1>::new(256, 1)?)?;
    /// let from_hex = Reader::new("0a 0b ff".as_bytes(), "dump").input(Input::Hex).words(&code)?;
    /// assert_eq!(Reader::new(&[10, 11, 255][..], "block").input(Input::Bytes).words(&code)?, from_hex);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn input(self, input: Input) -> Self {
        Self { input, ..self }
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
        self.stream(Wanted::words(code), work, emit)
    }

    #[doc(hidden)]
    pub fn map_dyn_messages<T: Send, E: From<Error>>(
        self,
        code: &dyn CodeView,
        work: &(dyn Fn(u64, DynMessage) -> T + Sync),
        emit: &mut dyn FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.stream(Wanted::messages(code), work, emit)
    }

    /// `lengths` are those of a syndrome's rows.
    #[doc(hidden)]
    pub fn map_dyn_syndromes<T: Send, E: From<Error>>(
        self,
        code: &dyn CodeView,
        lengths: &[usize],
        work: &(dyn Fn(u64, DynMessage) -> T + Sync),
        emit: &mut dyn FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        if lengths.contains(&0) {
            return Err(Error::new(ErrorKind::Value, "a row with k = n has no syndrome to read", None).into());
        }
        self.stream(Wanted::syndromes(code, lengths), work, emit)
    }

    /// Hands on runs of messages as they stand in raw bytes.
    #[doc(hidden)]
    pub fn raw_messages<E: From<Error>>(
        self,
        code: &dyn CodeView,
        last_block: LastBlock,
        take: &mut dyn FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.raw(Wanted::messages(code), last_block, take)
    }

    /// The same for words.
    #[doc(hidden)]
    pub fn raw_words<E: From<Error>>(
        self,
        code: &dyn CodeView,
        last_block: LastBlock,
        take: &mut dyn FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.raw(Wanted::words(code), last_block, take)
    }

    fn raw<E: From<Error>>(
        self,
        wanted: Wanted<'_>,
        last_block: LastBlock,
        take: &mut dyn FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self { source, mut tell, .. } = self;
        let name = source.name.clone();
        let (rows, columns) = wanted.code.parameters().word_shape();
        let size = (RUN_BYTES / (rows * columns)).clamp(1, BATCH_RECORDS) * threads::available();
        let mut blocks = Blocks::new(Supply::Raw(source.into_raw()), name.clone(), wanted, last_block)?;
        let mut is_empty = true;
        while let Some(run) = blocks.next_run(size, &mut tell)? {
            is_empty &= run.is_empty();
            take(run)?;
        }
        if is_empty { Err(empty(&name, wanted).into()) } else { Ok(()) }
    }

    /// The one matrix of the input, with a column for each of a word's.
    #[doc(hidden)]
    pub fn parity_check_matrix(self, code: &dyn CodeView) -> Result<Vec<Integers>, Error> {
        let cause =
            format!("{} holds several matrices, but the parity checks are one", file_name(&self.source.name));
        let mut all = Vec::new();
        self.stream(Wanted::parity_checks(code), &|_, rows: DynMessage| rows, &mut |batch| {
            all.extend(batch);
            if all.len() > 1 { Err(Error::new(ErrorKind::Value, &cause, None)) } else { Ok(()) }
        })?;
        Ok(all.swap_remove(0))
    }

    fn stream<I: Item, T: Send, E: From<Error>>(
        self,
        wanted: Wanted<'_>,
        work: &(dyn Fn(u64, I) -> T + Sync),
        emit: &mut dyn FnMut(Vec<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self { source, input, mut tell } = self;
        let name = source.name.clone();
        let (rows, columns) = wanted.code.parameters().word_shape();
        let size = (BATCH_SYMBOLS / (rows * columns)).min(BATCH_RECORDS).max(threads::available());
        let blocks = |supply| Blocks::new(supply, name.clone(), wanted, LastBlock::Whole).map(Batches::Bytes);
        let mut batches = match input {
            Input::Text => Batches::Text(Box::new(Text::new(source, wanted))),
            Input::Hex => match Dump::open(source, wanted, &mut tell)? {
                Opened::Entries(source) => Batches::Hex(Box::new(Hex::new(source, wanted))),
                Opened::Dump(dump) => blocks(Supply::Dump(dump))?,
            },
            Input::Bytes => blocks(Supply::Raw(source.into_raw()))?,
        };
        let mut count = 0;
        let mut may_have_more = true;
        while may_have_more {
            let mut items = Vec::new();
            let reading = match &mut batches {
                Batches::Text(text) => text.batch(size, &mut items, &mut tell),
                Batches::Hex(hex) => {
                    hex.batch(size, &mut |start, rows| items::push(wanted, start, rows, &mut items))
                }
                Batches::Bytes(blocks) => blocks.batch(
                    size,
                    &mut |start, rows| items::push(wanted, start, rows, &mut items),
                    &mut tell,
                ),
            };
            let first = count;
            count += items.len() as u64;
            // What came before a fault is answered first.
            emit(map_items(items, &|i, item| work(first + i as u64, item)))?;
            may_have_more = reading?;
        }
        if count == 0 {
            let fault = empty(&name, wanted);
            return Err(if let Batches::Text(text) = &batches { text.explain(fault) } else { fault }.into());
        }
        Ok(())
    }
}

enum Batches<'a, 'b> {
    Text(Box<Text<'a, 'b>>),
    Hex(Box<Hex<'a, 'b>>),
    Bytes(Blocks<'a, 'b>),
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("name", &self.source.name).finish_non_exhaustive()
    }
}

fn empty(name: &str, wanted: Wanted<'_>) -> Error {
    Error::new(ErrorKind::Value, format!("{} is empty: it holds no {}", file_name(name), wanted.name()), None)
}

fn append<T>(all: &mut Vec<T>, batch: Vec<T>) -> Result<(), Error> {
    all.extend(batch);
    Ok(())
}
