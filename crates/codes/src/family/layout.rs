//! Where a code evaluates.

use std::{collections::HashMap, ops::Range};

use super::Cyclic;
use crate::{
    Error, Key, Refusal,
    code::keys::{Lists, Settings},
    error::Blame,
    field::{Elem, Field, Span},
    poly::SkewRing,
};

/// Column i of a codeword holds each f(locators_i) under parameters_i.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Layout<const W: usize> {
    pub(crate) locators: Vec<Elem<W>>,
    /// For y = x + b.
    pub(crate) parameters: Vec<Elem<W>>,
    /// A column goes on with f(locator·c) for each of these c.
    pub(crate) folds: Vec<Elem<W>>,
    /// For an extended code, the positions whose locator is independent of those before it. Otherwise empty.
    pub(crate) independent: Vec<usize>,
    /// The roots that the points and locators were made from, if any.
    pub(crate) cyclic: Option<Cyclic<W>>,
}

/// What a family makes a layout from.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a, const W: usize> {
    pub(crate) ring: &'a SkewRing<W>,
    pub(crate) settings: &'a Settings,
    pub(crate) lists: &'a Lists<W>,
    /// The length of each block.
    pub(crate) lengths: &'a [usize],
}

impl<const W: usize> Layout<W> {
    pub(super) fn new(locators: Vec<Elem<W>>, parameters: Vec<Elem<W>>) -> Self {
        debug_assert_eq!(locators.len(), parameters.len());
        Self { locators, parameters, folds: Vec::new(), independent: Vec::new(), cyclic: None }
    }

    /// Independent locators in each block. `last_class` follows the nonzero classes among the defaults.
    pub(super) fn in_blocks(request: Request<'_, W>, last_class: Option<Elem<W>>) -> Result<Self, Refusal> {
        let layout = Self::on_any_locators(request, last_class)?;
        if request.settings.has(Key::Points) {
            let mut indexed = layout.locators.iter().copied().enumerate();
            for &length in request.lengths {
                check_independent(request.ring.field(), indexed.by_ref().take(length))?;
            }
        }
        Ok(layout)
    }

    /// [`Layout::in_blocks`], with locators that may be dependent.
    #[inline]
    pub(crate) fn on_any_locators(
        request: Request<'_, W>,
        last_class: Option<Elem<W>>,
    ) -> Result<Self, Refusal> {
        let Request { ring, lists, lengths, .. } = request;
        let field = ring.field();
        let points = lists.get(Key::Points);
        field.check(points.unwrap_or_default()).blame(Key::Points)?;
        let classes = match lists.get(Key::Classes) {
            Some(given) => given_classes(ring, given, lengths).blame(Key::Classes)?,
            None => default_classes(field, lengths.len(), last_class).blame(Key::Blocks)?,
        };
        let locators = match points {
            Some(given) => given.to_vec(),
            None => default_locators(field, lengths),
        };
        let mut parameters = Vec::with_capacity(locators.len());
        for (&length, class) in lengths.iter().zip(classes) {
            parameters.resize(parameters.len() + length, class);
        }
        Ok(Self::new(locators, parameters))
    }

    /// The first k positions whose symbols are independent, and so fix a message.
    pub(crate) fn information_set(&self, k: usize) -> Vec<usize> {
        if self.independent.is_empty() { (0..k).collect() } else { self.independent[..k].to_vec() }
    }

    /// Refuses a block with the parameter 0, under which columns combine over all of F, and not only over GF(q).
    pub(crate) fn check_nonzero_classes(&self, blocks: &[Range<usize>]) -> Result<(), Refusal> {
        match blocks.iter().position(|block| self.parameters[block.start].is_zero()) {
            Some(block) => Err(Error::ZeroClass(block)).blame(Key::Classes),
            None => Ok(()),
        }
    }
}

fn default_classes<const W: usize>(
    field: &Field<W>,
    count: usize,
    last: Option<Elem<W>>,
) -> Result<Vec<Elem<W>>, Error> {
    let mut classes = Vec::with_capacity(count);
    classes.extend(field.class_representatives().chain(last).take(count));
    let reason = "each needs one of the q − 1 conjugacy classes";
    Error::check_range("the number of blocks", count, 1..=classes.len(), reason)?;
    Ok(classes)
}

/// The parameter of each block, for y = x + b.
fn given_classes<const W: usize>(
    ring: &SkewRing<W>,
    given: &[Elem<W>],
    lengths: &[usize],
) -> Result<Vec<Elem<W>>, Error> {
    Error::check_count("classes, one per block", lengths.len(), given.len())?;
    ring.field().check(given)?;
    let classes = ring.shift_parameters(given);
    let mut block_of_norm = HashMap::new();
    for (block, &class) in classes.iter().enumerate() {
        if class.is_zero() && lengths[block] > 1 {
            return Err(Error::ZeroClass(block));
        }
        if let Some(earlier) = block_of_norm.insert(ring.field().norm(class), block) {
            return Err(Error::ConjugateClasses(earlier, block));
        }
    }
    Ok(classes)
}

fn default_locators<const W: usize>(field: &Field<W>, lengths: &[usize]) -> Vec<Elem<W>> {
    let longest = lengths.iter().copied().fold(0, usize::max);
    let mut powers = Vec::with_capacity(longest);
    powers.extend(field.powers(field.generator()).take(longest));
    if lengths.len() == 1 {
        return powers;
    }
    let mut locators = Vec::with_capacity(lengths.iter().sum());
    for &length in lengths {
        locators.extend_from_slice(&powers[..length]);
    }
    locators
}

/// Tests that elements, each with the index of its point, are independent over GF(q).
pub(super) fn check_independent<const W: usize>(
    field: &Field<W>,
    indexed: impl Iterator<Item = (usize, Elem<W>)>,
) -> Result<(), Refusal> {
    let mut span = Span::new(field, 1);
    for (index, element) in indexed {
        if !span.absorb(&mut [element]) {
            return Err(Error::DependentPoint(index)).blame(Key::Points);
        }
    }
    Ok(())
}
