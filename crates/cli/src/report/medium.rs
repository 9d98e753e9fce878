//! What matrices are printed as.

use skewkit_format::{
    DynWriter, bytes,
    codes::{
        OnFailure,
        dynamic::{CodeView, DynAnswer, DynMessage, DynWord},
    },
    json::Object,
};

use super::{Subject, answer::report, bytes::BytesReport, json::JsonReport, text::TextReport};
use crate::{
    arguments::values::Format,
    terminal::{
        failure::{Failure, Outcome},
        output::{Mode, Printed, separator},
    },
};

#[derive(Clone, Copy)]
pub(crate) enum Medium<'a> {
    Text(DynWriter<'a>),
    Json,
    /// With what stands for a word that fails.
    Bytes(OnFailure),
}

impl<'a> Medium<'a> {
    pub(crate) fn new(code: &'a dyn CodeView, format: Format, mode: Mode) -> Result<Self, Failure> {
        Ok(match (mode, format) {
            (Mode::Json, _) => Self::Json,
            (Mode::Text, Format::Text(notation)) => Self::Text(DynWriter::new(code.field(), notation)?),
            (Mode::Text, Format::Bytes) => {
                bytes::check_field(code.field())?;
                Self::Bytes(OnFailure::Skip)
            }
        })
    }

    /// Refuses a code whose words it cannot hold.
    pub(crate) fn for_words(self, code: &dyn CodeView) -> Result<Self, Failure> {
        if matches!(self, Self::Bytes(_)) {
            bytes::check_words(code.parameters())?;
        }
        Ok(self)
    }

    /// Word number `index` of the output.
    pub(crate) fn word(self, index: u64, word: &DynWord) -> Result<Printed, Failure> {
        Ok(match self {
            Self::Text(writer) => (separator(index).to_owned() + &writer.word(word)).into(),
            Self::Json => Object::new().with_word(word).line().into(),
            Self::Bytes(_) => bytes::of_word(word)?.into(),
        })
    }

    /// A decoder's answer, and whether it is a success. `reduced` is as in [`Report`](super::answer::Report).
    pub(crate) fn answer(
        self,
        subject: Subject<'_>,
        answer: &DynAnswer,
        reduced: Option<usize>,
    ) -> Result<(Outcome, Printed), Failure> {
        match self {
            Self::Text(writer) => report(&TextReport { subject, writer }, answer, reduced),
            Self::Json => report(&JsonReport(subject), answer, reduced),
            Self::Bytes(on_failure) => report(&BytesReport { subject, on_failure }, answer, reduced),
        }
    }

    /// Other rows, which JSON has under this key.
    pub(crate) fn rows(self, index: u64, key: &str, rows: &DynMessage) -> Printed {
        match self {
            Self::Text(writer) => (separator(index).to_owned() + &writer.rows(rows)).into(),
            Self::Json => Object::new().with(key, rows).line().into(),
            Self::Bytes(_) => bytes::of_rows(rows).into(),
        }
    }
}
