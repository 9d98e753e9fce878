//! Padded codes: zero columns follow each codeword, as if their locator were 0. What is received there is pure error,
//! and so shows part of its support.

use std::borrow::Cow;

use super::traits::{Geometry, Variant, region};
use crate::{
    CodeBuilder, Error, Key, Refusal, Word,
    code::{
        Base, LENGTH_LIMIT, Sizes,
        keys::{Settings, Value},
    },
    decode::points::Received,
    error::Blame,
    family::{Layout, Rules},
    field::{Elem, Field, Span},
};

impl<const W: usize> CodeBuilder<W> {
    /// Appends zero columns to each Gabidulin codeword, which gives an augmented code. The default is 0.
    pub fn padding(self, columns: usize) -> Self {
        self.with(Key::Padding, Value::Count(columns))
    }
}

pub(super) struct Padded {
    columns: usize,
}

impl Padded {
    pub(super) fn select(settings: &Settings, family: &Rules) -> Result<Option<Self>, Refusal> {
        if !settings.selects(Key::Padding) {
            return Ok(None);
        }
        settings.check_without(Key::Padding, &[Key::Folding, Key::Lifted])?;
        family.check_has_one_block(Key::Padding)?;
        Ok(Some(Self { columns: settings.amount(Key::Padding) }))
    }
}

impl Geometry for Padded {
    fn title(&self) -> String {
        format!("{}-padded ", self.columns)
    }

    fn reshape(&self, sizes: &mut Sizes) -> Result<(), Refusal> {
        Error::check_limit("the padding", self.columns, LENGTH_LIMIT - sizes.n).blame(Key::Padding)?;
        sizes.columns += self.columns;
        Ok(())
    }

    fn widest_list_radius(&self, sizes: &Sizes) -> usize {
        widest_list_radius(sizes)
    }

    fn region(&self, sizes: &Sizes) -> String {
        region_with_surplus(sizes) + ", where ε is the rank of the received padding"
    }
}

impl<const W: usize> Variant<W> for Padded {
    fn arrange(&self, _: &Field<W>, sizes: &Sizes, mut layout: Layout<W>) -> Result<Layout<W>, Refusal> {
        layout.check_nonzero_classes(&sizes.blocks)?;
        layout.locators.resize(sizes.columns, Elem::ZERO);
        layout.parameters.resize(sizes.columns, layout.parameters[0]);
        Ok(layout)
    }

    fn receive<'a>(&self, base: &'a Base<W>, word: &'a Word<W>) -> Received<'a, W> {
        let received = base.receive(word);
        if self.columns > most_rank(&base.sizes) { with_short_padding(base, &received) } else { received }
    }
}

/// The largest rank ε that a word can have where every codeword is zero.
fn most_rank(sizes: &Sizes) -> usize {
    sizes.surplus().min(sizes.height * sizes.alphabet.m)
}

pub(super) fn widest_list_radius(sizes: &Sizes) -> usize {
    sizes.most_correctable(sizes.rank + most_rank(sizes)).expect("k is at most the rank")
}

pub(super) fn region_with_surplus(sizes: &Sizes) -> String {
    let s = sizes.rows();
    let certain = format!("2·errors ≤ {} + ε", sizes.rank - sizes.largest_k());
    let likely = format!("{}·errors ≤ {} + {s}·ε", s + 1, sizes.redundancy());
    region(sizes, &certain, &likely)
}

/// Leaves out the columns with locator 0 that depend on the others. They change no answer, but every step of the
/// interpolation would update them.
fn with_short_padding<'a, const W: usize>(base: &Base<W>, received: &Received<'_, W>) -> Received<'a, W> {
    let Received { parameters, locators, symbols, counts } = received;
    let mut span = Span::new(base.field(), base.sizes.height);
    let is_needed = |&i: &usize| !locators[i].is_zero() || span.absorb(&mut symbols.column(i));
    let needed: Vec<_> = (0..locators.len()).filter(is_needed).collect();
    Received {
        parameters: needed.iter().map(|&i| parameters[i]).collect(),
        locators: needed.iter().map(|&i| locators[i]).collect(),
        symbols: Cow::Owned(symbols.select_columns(needed.iter().copied())),
        counts: *counts,
    }
}
