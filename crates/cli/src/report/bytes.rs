//! A word's answer as raw bytes. They have no room for remarks, so a failure is told on standard error.

use std::fmt::Display;

use skewkit_format::{
    bytes,
    codes::dynamic::{DynDecoded, DynList, DynSpace},
};

use super::{Subject, answer::Report};
use crate::terminal::{failure::Failure, output::Printed};

pub(super) struct BytesReport<'a>(pub(super) Subject<'a>);

impl BytesReport<'_> {
    fn remark(&self, text: &dyn Display) -> String {
        format!("{} {}: {text}", self.0.noun(), self.0.index + 1)
    }
}

impl Report for BytesReport<'_> {
    fn nearest(&self, decoded: &DynDecoded) -> Result<Printed, Failure> {
        let Some(matrix) = self.0.matrix(decoded) else { return Ok(bytes::of_rows(&decoded.message).into()) };
        let block = bytes::of_word(&matrix).map_err(|cause| Failure::Refused(self.remark(&cause)));
        Ok(block?.into())
    }

    fn failure(&self, _: Option<usize>) -> Printed {
        let note = self.remark(&"failure, too far from the code; it is left out of the output");
        Printed { output: Vec::new(), note: Some(note) }
    }

    fn list(&self, _: &[DynDecoded], _: Option<usize>) -> Printed {
        unreachable!("lists in bytes are refused before decoding")
    }

    fn too_many(&self, _: &DynSpace, _: Option<&DynList>) -> Printed {
        unreachable!("lists in bytes are refused before decoding")
    }
}
