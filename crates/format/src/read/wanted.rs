//! The kinds of matrix that a file can hold.

use super::shape::{Expected, Lengths};
use crate::codes::dynamic::CodeView;

#[derive(Clone, Copy)]
pub(super) struct Wanted<'a> {
    pub(super) code: &'a dyn CodeView,
    /// The keys of a JSON object that hold such matrices. The first is their name.
    pub(super) holders: &'static [&'static str],
    pub(super) shape: Expected<'a>,
}

impl<'a> Wanted<'a> {
    pub(super) fn messages(code: &'a dyn CodeView) -> Self {
        Self { code, holders: &["message", "messages"], shape: ragged("message", code.parameters().k()) }
    }

    pub(super) fn words(code: &'a dyn CodeView) -> Self {
        let (rows, columns) = code.parameters().word_shape();
        let shape = if code.parameters().is_lifted() {
            Expected {
                usual_rows: rows,
                ..Expected::any_rows("packet (shot index, locator, symbols)", 1 + columns)
            }
        } else {
            Expected { what: "word", rows: Some(rows), usual_rows: rows, lengths: Lengths::Equal(columns) }
        };
        Self { code, holders: &["word", "codeword", "codewords", "error", "error_matrices"], shape }
    }

    pub(super) fn syndromes(code: &'a dyn CodeView, lengths: &'a [usize]) -> Self {
        Self { code, holders: &["syndrome"], shape: ragged("syndrome", lengths) }
    }

    pub(super) fn parity_checks(code: &'a dyn CodeView) -> Self {
        let (_, columns) = code.parameters().word_shape();
        Self { code, holders: &["parity_check"], shape: Expected::any_rows("parity check", columns) }
    }

    pub(super) fn name(self) -> &'static str {
        self.holders[0]
    }
}

fn ragged<'a>(what: &'static str, lengths: &'a [usize]) -> Expected<'a> {
    Expected { what, rows: Some(lengths.len()), usual_rows: lengths.len(), lengths: Lengths::PerRow(lengths) }
}
