use std::fmt;

use super::{DynWord, Form, Value};
use crate::{
    Code, CodeBuilder, CodeParameters, Error, Key,
    family::{Cyclic, Evaluation},
    field::{
        Elem,
        dynamic::{DynField, Integers},
    },
};

/// A [`Code`] of any width, as far as reading and describing need it. This much compiles no decoder.
pub trait CodeView: fmt::Debug + fmt::Display + Send + Sync {
    fn parameters(&self) -> CodeParameters<'_>;
    fn field(&self) -> &dyn DynField;
    /// The one element b.
    fn derivation(&self) -> Integers;
    /// The keys that apply to the code, but for the arguments of its builder, in the order of a description.
    fn settings(&self) -> Vec<Setting>;

    /// # Errors
    /// As [`Code::check_word`].
    fn check_word(&self, word: &DynWord) -> Result<(), Error>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub key: Key,
    pub value: Value<Integers>,
    /// Whether the code is the same if the key is left out, with all earlier keys as they are.
    pub is_default: bool,
}

impl<const W: usize> CodeView for Code<W> {
    fn parameters(&self) -> CodeParameters<'_> {
        self.parameters()
    }

    fn field(&self) -> &dyn DynField {
        self.field()
    }

    fn derivation(&self) -> Integers {
        Integers::of(self.field(), &[self.ring().derivation()])
    }

    fn settings(&self) -> Vec<Setting> {
        let mut settings = counted_settings(self.parameters());
        if let Some(Cyclic { first_root, root }) = self.base.layout.cyclic {
            settings.push(Setting {
                key: Key::FirstRoot,
                value: Value::Count(first_root),
                is_default: false,
            });
            let value = Value::Elements(Integers::of(self.field(), &[root]));
            settings.push(Setting { key: Key::Root, value, is_default: root == self.field().generator() });
            return in_order(settings);
        }
        // Each default is that of a code with the keys so far.
        let mut so_far =
            Self::builder(self.family(), self.ring()).n(self.n()).k(1).extended(self.is_extended());
        let rules = self.family().rules();
        if rules.evaluation == Evaluation::Operator {
            let (blocks, classes) = (self.blocks(), self.classes());
            let is_default = builds(&so_far, &|default| default.blocks() == blocks);
            so_far = so_far.blocks(&blocks);
            if !rules.has_one_block {
                settings.push(Setting { key: Key::Blocks, value: Value::Counts(blocks), is_default });
            }
            let is_default = builds(&so_far, &|default| default.classes() == classes);
            so_far = so_far.classes(&classes);
            let value = Value::Elements(Integers::of(self.field(), &classes));
            settings.push(Setting { key: Key::Classes, value, is_default });
        }
        // Folds fix the points, and so exclude that key.
        if self.base.layout.folds.is_empty() {
            let points = self.points();
            let is_default = builds(&so_far, &|default| default.points() == points);
            let value = Value::Elements(Integers::of(self.field(), &points));
            settings.push(Setting { key: Key::Points, value, is_default });
        }
        let multipliers = self.multipliers();
        if multipliers.iter().any(|&v| v != Elem::ONE) {
            let value = Value::Elements(Integers::of(self.field(), &multipliers));
            settings.push(Setting { key: Key::Multipliers, value, is_default: false });
        }
        in_order(settings)
    }

    fn check_word(&self, word: &DynWord) -> Result<(), Error> {
        self.check_word(&word.to_word(self.field())?)
    }
}

fn builds<const W: usize>(builder: &CodeBuilder<W>, has_property: &dyn Fn(&Code<W>) -> bool) -> bool {
    builder.build().is_ok_and(|code| has_property(&code))
}

/// The sizes, and the keys that select variants and encodings.
fn counted_settings(code: CodeParameters<'_>) -> Vec<Setting> {
    let (rows, choices) = (code.sizes.rows(), &code.sizes.choices);
    let k = code.common_k().map_or_else(|| Value::Counts(code.k().to_vec()), Value::Count);
    let mut settings = vec![
        Setting { key: Key::N, value: Value::Count(code.n()), is_default: false },
        Setting { key: Key::K, value: k, is_default: false },
        Setting { key: Key::Interleaving, value: Value::Count(rows), is_default: rows == 1 },
    ];
    for &key in Key::ALL {
        let value = match key.form() {
            Form::Amount(_) => Value::Count(choices.amount(key)),
            // Most codes have no use for the other flags, which are shown only if they are set.
            Form::Flag if key == Key::Lifted || choices.selects(key) => Value::Flag(choices.selects(key)),
            _ => continue,
        };
        settings.push(Setting { key, value, is_default: !choices.selects(key) });
    }
    settings
}

fn in_order(mut settings: Vec<Setting>) -> Vec<Setting> {
    settings.sort_by_key(|setting| setting.key as usize);
    settings
}
