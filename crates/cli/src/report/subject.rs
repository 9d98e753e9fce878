//! The word that a report is about, and what is to be shown of each message that was found for it.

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

    pub(super) fn noun(self) -> &'static str {
        if self.shown == Shown::ErrorAlone { "syndrome" } else { "word" }
    }
}
