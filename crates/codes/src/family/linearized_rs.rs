//! Linearized RS codes: each block evaluates at independent locators, under a parameter from a class of its own.

use super::{Evaluation, Layout, Request, Rules};
use crate::Refusal;

pub(super) const RULES: Rules = Rules {
    evaluation: Evaluation::Operator,
    is_commutative: false,
    has_one_block: false,
    longest: |m, classes| classes * m + 1,
    why_no_longer: "there are q − 1 classes with m points each, and the class of −b",
    check: |_, _| Ok(()),
};

pub(super) fn layout<const W: usize>(request: Request<'_, W>) -> Result<Layout<W>, Refusal> {
    Layout::in_blocks(request, None)
}
