//! The one place where the command looks at a decoder's answer.

use skewkit_format::codes::dynamic::{DynAnswer, DynDecoded, DynList, DynSpace};

pub(crate) enum Reported {
    Decoded(String),
    Undecoded(String),
}

/// The text for each kind of answer. `reduced` is a list's radius, if erasures made that less than was asked for.
pub(crate) trait Report {
    fn nearest(&self, decoded: &DynDecoded) -> String;
    fn failure(&self, reduced: Option<usize>) -> String;
    fn list(&self, found: &[DynDecoded], reduced: Option<usize>) -> String;
    fn too_many(&self, space: &DynSpace, narrowed: Option<&DynList>) -> String;
}

pub(crate) fn report(style: &dyn Report, answer: &DynAnswer, reduced: Option<usize>) -> Reported {
    match answer {
        DynAnswer::Nearest(decoded) => Reported::Decoded(style.nearest(decoded)),
        DynAnswer::Failure => Reported::Undecoded(style.failure(None)),
        DynAnswer::Within(list) if list.messages.is_empty() => Reported::Undecoded(style.failure(reduced)),
        DynAnswer::Within(list) => Reported::Decoded(style.list(&list.messages, reduced)),
        DynAnswer::TooMany { space, narrowed } => {
            Reported::Undecoded(style.too_many(space, narrowed.as_ref()))
        }
    }
}
