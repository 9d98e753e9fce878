//! The word that a report is about, and what is to be shown of each message that was found for it.

use std::fmt::Display;

use skewkit_format::codes::dynamic::{DynCode, DynDecoded, DynWord};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shown {
    Message,
    Codeword,
    Error,
    /// The word stands for a syndrome, so its message means nothing.
    ErrorAlone,
}

#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) code: &'a dyn DynCode,
    pub(crate) word: &'a DynWord,
    /// From 0.
    pub(crate) index: u64,
    pub(crate) shown: Shown,
}

impl Subject<'_> {
    /// The codeword or the error, unless only the message is wanted. The code must have errors if they are.
    pub(super) fn matrix(self, decoded: &DynDecoded) -> Option<DynWord> {
        let codeword = || self.code.encode(&decoded.message).expect("a decoded message fits the code");
        match self.shown {
            Shown::Message => None,
            Shown::Codeword => Some(codeword()),
            Shown::Error | Shown::ErrorAlone => {
                Some(self.code.difference(self.word, &codeword()).expect("a decoded word fits the code"))
            }
        }
    }

    /// The number of symbols that were wrong or erased. A lifted word counts those of the packets inserted or deleted.
    pub(crate) fn wrong_symbols(self, decoded: &DynDecoded) -> usize {
        if self.code.parameters().is_lifted() {
            return (decoded.insertions + decoded.deletions) * self.word.columns;
        }
        if decoded.errors == 0 && !self.word.has_erasures() {
            return 0;
        }
        let error = Self { shown: Shown::Error, ..self }.matrix(decoded).expect("an error is shown");
        let wrong = error.symbols.iter().filter(|limbs| limbs.iter().any(|&limb| limb != 0));
        wrong.count() + error.erased.len() * error.rows
    }

    /// A line about the word, for standard error.
    pub(crate) fn remark(self, text: &dyn Display) -> String {
        format!("{} {}: {text}", self.noun(), self.index + 1)
    }

    pub(super) fn noun(self) -> &'static str {
        if self.shown == Shown::ErrorAlone { "syndrome" } else { "word" }
    }
}
