//! The counts that `decode` gives after raw bytes, which have no room for them.

use std::{
    fmt,
    sync::atomic::{AtomicU64, Ordering},
};

use crate::terminal::output::plural;

#[derive(Default)]
pub(crate) struct Corrections {
    words: AtomicU64,
    corrected: AtomicU64,
    symbols: AtomicU64,
    failed: AtomicU64,
}

impl Corrections {
    /// For each word, the number of symbols that were corrected; none for a failure.
    pub(crate) fn add(&self, words: impl IntoIterator<Item = Option<usize>>) {
        let (mut count, mut corrected, mut symbols, mut failed) = (0, 0, 0, 0);
        for word in words {
            count += 1;
            corrected += u64::from(word > Some(0));
            symbols += word.unwrap_or(0) as u64;
            failed += u64::from(word.is_none());
        }
        self.words.fetch_add(count, Ordering::Relaxed);
        self.corrected.fetch_add(corrected, Ordering::Relaxed);
        self.symbols.fetch_add(symbols, Ordering::Relaxed);
        self.failed.fetch_add(failed, Ordering::Relaxed);
    }

    pub(crate) fn has_failures(&self) -> bool {
        self.failed.load(Ordering::Relaxed) > 0
    }
}

impl fmt::Display for Corrections {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [words, corrected, symbols, failed] = [&self.words, &self.corrected, &self.symbols, &self.failed]
            .map(|count| count.load(Ordering::Relaxed));
        let (words, symbols) = (plural(words, "word"), plural(symbols, "symbol"));
        write!(f, "corrected {symbols} in {corrected} of {words}; {failed} failed")
    }
}
