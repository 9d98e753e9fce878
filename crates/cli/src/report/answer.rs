//! The one place where the command looks at a decoder's answer.

use skewkit_format::codes::dynamic::{DynAnswer, DynDecoded, DynList, DynSpace};

use crate::terminal::{
    failure::{Failure, Outcome},
    output::Printed,
};

/// What is printed for each kind of answer. `reduced` is a list's radius, if erasures have lowered it.
pub(super) trait Report {
    fn nearest(&self, decoded: &DynDecoded) -> Result<Printed, Failure>;
    fn failure(&self, reduced: Option<usize>) -> Printed;
    fn list(&self, found: &[DynDecoded], reduced: Option<usize>) -> Printed;
    fn too_many(&self, space: &DynSpace, narrowed: Option<&DynList>) -> Printed;
}

pub(super) fn report(
    style: &dyn Report,
    answer: &DynAnswer,
    reduced: Option<usize>,
) -> Result<(Outcome, Printed), Failure> {
    Ok(match answer {
        DynAnswer::Nearest(decoded) => (Outcome::Done, style.nearest(decoded)?),
        DynAnswer::Failure => (Outcome::Undecoded, style.failure(None)),
        DynAnswer::Within(list) if list.messages.is_empty() => (Outcome::Undecoded, style.failure(reduced)),
        DynAnswer::Within(list) => (Outcome::Done, style.list(&list.messages, reduced)),
        DynAnswer::TooMany { space, narrowed } => {
            (Outcome::Undecoded, style.too_many(space, narrowed.as_ref()))
        }
    })
}
