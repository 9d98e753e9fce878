//! Gabidulin codes: linearized RS codes with one block.

use super::{Evaluation, Rules};
use crate::{Error, Key, Refusal, code::keys::Settings, error::Blame};

pub(super) const RULES: Rules = Rules {
    evaluation: Evaluation::Operator,
    is_commutative: false,
    has_one_block: true,
    longest: |block, _| block,
    why_no_longer: "a Gabidulin code has at most m positions, unless it is extended",
    check,
};

fn check(settings: &Settings, _: usize) -> Result<(), Refusal> {
    let has_several = settings.counts(Key::Blocks).is_some_and(|blocks| blocks.len() > 1);
    Error::check_apart(has_several, "several blocks", "gabidulin; use linearized-rs").blame(Key::Blocks)
}
