//! A word's answer as raw bytes. They have no room for remarks, so a failure is told on standard error.

use skewkit_format::{
    bytes,
    codes::{
        OnFailure,
        dynamic::{DynDecoded, DynList, DynSpace},
    },
};

use super::{Shown, Subject, answer::Report};
use crate::terminal::{failure::Failure, output::Printed};

pub(super) struct BytesReport<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) on_failure: OnFailure,
}

pub(crate) fn failure_remark(on_failure: OnFailure) -> String {
    let fate = match on_failure {
        OnFailure::Keep => "it is written as it was received",
        OnFailure::Zeros => "zeros are written in its place",
        _ => "it is left out of the output",
    };
    format!("failure, too far from the code; {fate}")
}

impl BytesReport<'_> {
    /// The length of each row of what a word that decodes is written as.
    fn row_lengths(&self) -> Vec<usize> {
        let Subject { code, word, shown, .. } = self.subject;
        if shown == Shown::Message { code.parameters().k().to_vec() } else { vec![word.columns; word.rows] }
    }
}

impl Report for BytesReport<'_> {
    fn nearest(&self, decoded: &DynDecoded) -> Result<Printed, Failure> {
        let Some(matrix) = self.subject.matrix(decoded) else {
            return Ok(bytes::of_rows(&decoded.message).into());
        };
        let block = bytes::of_word(&matrix).map_err(|cause| Failure::Refused(self.subject.remark(&cause)));
        Ok(block?.into())
    }

    fn failure(&self, _: Option<usize>) -> Printed {
        let output = match self.on_failure {
            OnFailure::Keep => bytes::of_row_starts(self.subject.word, &self.row_lengths()),
            OnFailure::Zeros => vec![0; self.row_lengths().iter().sum()],
            _ => Vec::new(),
        };
        Printed { output, note: Some(self.subject.remark(&failure_remark(self.on_failure))) }
    }

    fn list(&self, _: &[DynDecoded], _: Option<usize>) -> Printed {
        unreachable!("lists in bytes are refused before decoding")
    }

    fn too_many(&self, _: &DynSpace, _: Option<&DynList>) -> Printed {
        unreachable!("lists in bytes are refused before decoding")
    }
}
