//! From the roots of the interpolation to the messages that really are near.

use std::borrow::Cow;

use super::RootSpace;
use crate::{
    code::{Base, InY},
    decode::{points::Received, roots::Root},
    field::Matrix,
    metric::Metric,
    poly::engine::gray_steps,
};

/// The most candidates that are searched.
pub(crate) const MOST_CANDIDATES: u64 = 1 << 16;

pub(crate) enum Candidates<'a, const W: usize> {
    Space(RootSpace<'a, W>),
    Listed(Vec<InY<W>>),
}

impl<'a, const W: usize> From<Option<RootSpace<'a, W>>> for Candidates<'a, W> {
    fn from(space: Option<RootSpace<'a, W>>) -> Self {
        space.map_or(Self::Listed(Vec::new()), Self::Space)
    }
}

impl<'a, const W: usize> Candidates<'a, W> {
    pub(crate) fn space(&self) -> Option<&RootSpace<'a, W>> {
        match self {
            Self::Space(space) => Some(space),
            Self::Listed(_) => None,
        }
    }

    pub(crate) fn are_too_many(&self) -> bool {
        self.space().is_some_and(RootSpace::is_too_large)
    }

    /// Those with at most this many disagreements. They are tested as the iterator advances.
    pub(crate) fn within<'s>(
        &'s self,
        base: &'s Base<W>,
        received: &'s Received<'_, W>,
        most: usize,
    ) -> impl Iterator<Item = Root<W>> + use<'s, W> {
        let field = base.field();
        let metric = if received.has_own_columns(base) {
            Cow::Borrowed(base.metric())
        } else {
            Cow::Owned(Metric::new(base.engine(), &received.parameters))
        };
        let mut starts = match self {
            Self::Space(space) => vec![InY::of(&space.roots.particular())].into_iter(),
            Self::Listed(messages) => messages.clone().into_iter(),
        };
        let space: Option<&'s RootSpace<'s, W>> = self.space();
        let digits = space.map_or(0, |space| space.dimension() * field.degree());
        let mut route = gray_steps(field.characteristic(), digits);
        let mut walk = Walk { base, received, steps: Vec::new(), current: None };
        std::iter::from_fn(move || {
            loop {
                let candidate = match starts.next() {
                    Some(start) => walk.jump_to(start),
                    None => walk.step(space?, route.next()?),
                };
                let disagreements = metric.weight(field, &candidate.values, most);
                if disagreements <= most {
                    return Some(Root { message: candidate.message.clone(), disagreements });
                }
            }
        })
    }
}

impl<const W: usize> RootSpace<'_, W> {
    pub(crate) fn is_too_large(&self) -> bool {
        self.size().is_none_or(|size| size > MOST_CANDIDATES)
    }
}

struct Evaluated<const W: usize> {
    message: InY<W>,
    values: Matrix<W>,
}

/// Visits candidates with what each leaves of the symbols. Within a space, that costs one addition each.
struct Walk<'a, const W: usize> {
    base: &'a Base<W>,
    received: &'a Received<'a, W>,
    /// A basis of the directions over GF(p) with its values, as far as it has been needed.
    steps: Vec<Evaluated<W>>,
    /// The candidate, with the symbols less its values.
    current: Option<Evaluated<W>>,
}

impl<const W: usize> Walk<'_, W> {
    fn jump_to(&mut self, message: InY<W>) -> &Evaluated<W> {
        let mut values = self.received.symbols.as_ref().clone();
        self.base.field().sub_each(values.entries_mut(), self.values_of(&message).entries());
        self.current.insert(Evaluated { message, values })
    }

    /// Adds vector `index` of the basis over GF(p).
    fn step(&mut self, space: &RootSpace<'_, W>, index: usize) -> &Evaluated<W> {
        let (engine, field) = (self.base.engine(), self.base.field());
        if index == self.steps.len() {
            let message = InY::of(&space.roots.prime_direction(index));
            self.steps.push(Evaluated { values: self.values_of(&message), message });
        }
        let step = &self.steps[index];
        let current = self.current.as_mut().expect("a walk starts at the particular message");
        for (f, g) in current.message.0.iter_mut().zip(&step.message.0) {
            engine.add_shifted(f, g, 0);
        }
        field.sub_each(current.values.entries_mut(), step.values.entries());
        current
    }

    fn values_of(&self, message: &InY<W>) -> Matrix<W> {
        self.base.evaluate(message, &self.received.parameters, &self.received.locators)
    }
}
