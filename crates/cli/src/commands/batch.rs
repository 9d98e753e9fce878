//! Answers the words of a file on all threads, in bounded memory.

use std::{
    path::Path,
    sync::atomic::{AtomicUsize, Ordering},
};

use skewkit_format::{
    Reader,
    codes::{
        Code, LastBlock,
        dynamic::{CodeView, DynCode, DynWord},
    },
};

use crate::{
    arguments::Input,
    report::Medium,
    terminal::failure::{Failure, note},
    terminal::output::{Printed, print_all},
};

/// The bytes of answers that may wait to be printed. A list can be far longer than its word.
const WAITING_LIMIT: usize = 32 << 20;

/// Answers up to this length are bounded by the size of a batch, and counting them would make the threads contend.
const SHORT_ANSWER: usize = 1 << 10;

enum Pending {
    Answered(Result<Printed, Failure>),
    /// It is answered when its turn to be printed comes.
    Postponed(u64, DynWord),
}

/// Prints the answer to each word and its index, in order, up to the first that fails.
pub(super) fn answer_words(
    input: &Input,
    code: &dyn CodeView,
    answer: &(dyn Fn(u64, DynWord) -> Result<Printed, Failure> + Sync),
) -> Result<(), Failure> {
    let waiting = AtomicUsize::new(0);
    let work = |index, word| {
        if waiting.load(Ordering::Relaxed) > WAITING_LIMIT {
            return Pending::Postponed(index, word);
        }
        let printed = answer(index, word);
        if let Ok(long) = printed.as_ref().map(|printed| printed.output.len())
            && long > SHORT_ANSWER
        {
            waiting.fetch_add(long, Ordering::Relaxed);
        }
        Pending::Answered(printed)
    };
    let mut emit = |batch: Vec<Pending>| {
        waiting.store(0, Ordering::Relaxed);
        let mut ready = Vec::with_capacity(batch.len());
        for pending in batch {
            match pending {
                Pending::Answered(printed) => ready.push(printed),
                Pending::Postponed(index, word) => {
                    print_all(std::mem::take(&mut ready))?;
                    print_all(vec![answer(index, word)])?;
                }
            }
        }
        print_all(ready)
    };
    open(&input.words, input.reading.input)?.map_dyn_words(code, &work, &mut emit)
}

pub(super) fn open(path: &Path, input: skewkit_format::Input) -> Result<Reader<'static>, Failure> {
    Ok(Reader::open(path)?.input(input).on_note(note))
}

/// The code, if raw bytes go in and out, so that blocks need not be parsed or printed.
pub(super) fn raw_code<'a>(
    code: &'a dyn DynCode,
    input: Option<skewkit_format::Input>,
    medium: Medium<'_>,
    last_block: LastBlock,
) -> Result<Option<&'a Code>, Failure> {
    last_block.check(code.parameters())?;
    let is_raw = input == Some(skewkit_format::Input::Bytes) && matches!(medium, Medium::Bytes(_));
    if !is_raw && last_block == LastBlock::Shortened {
        let cause = "--shortened needs blocks from --input bytes, and --format bytes";
        return Err(Failure::Refused(cause.to_owned()));
    }
    Ok(code.of_bytes().filter(|_| is_raw))
}
