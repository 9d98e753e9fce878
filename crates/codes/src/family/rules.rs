use crate::{Error, Key, Refusal, code::keys::Settings, error::Blame};

/// What a family says about a code, apart from its elements.
pub(crate) struct Rules {
    pub(crate) evaluation: Evaluation,
    /// With σ = id every derivation is zero, and multipliers, roots and Guruswami–Sudan decoding apply.
    pub(crate) is_commutative: bool,
    /// A code is one block. Padding extends that block, and a description leaves `blocks` out.
    pub(crate) has_one_block: bool,
    /// The longest code, from the longest block and the number of nonzero conjugacy classes.
    pub(crate) longest: fn(usize, usize) -> usize,
    pub(crate) why_no_longer: &'static str,
    /// Refuses the settings that the family does not take, given m.
    pub(crate) check: fn(&Settings, usize) -> Result<(), Refusal>,
}

impl Rules {
    pub(crate) fn check_settings(&self, settings: &Settings, m: usize) -> Result<(), Refusal> {
        for key in [Key::FirstRoot, Key::Root, Key::Multipliers] {
            let is_foreign = !self.is_commutative && settings.has(key);
            Error::check_apart(is_foreign, key.name(), "a family other than reed-solomon").blame(key)?;
        }
        (self.check)(settings, m)
    }

    /// Refuses a key that needs the code to be one block, if the family may have more.
    pub(crate) fn check_has_one_block(&self, key: Key) -> Result<(), Refusal> {
        Error::check_apart(!self.has_one_block, key.name(), "a family other than gabidulin").blame(key)
    }

    /// Refuses a key that needs locators in blocks, if the family has none.
    pub(crate) fn check_has_blocks(&self, key: Key) -> Result<(), Refusal> {
        let has_none = self.evaluation == Evaluation::Remainder;
        Error::check_apart(has_none, key.name(), "the families skew-rs and reed-solomon").blame(key)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evaluation {
    /// At locators, in blocks that each share a parameter. Only such codes can be folded or lifted, or have row and
    /// column erasures.
    Operator,
    /// At a point for each position.
    Remainder,
}
