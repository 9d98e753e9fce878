//! Many ordinary polynomials at the same many points.

use skewkit_field::Elem;

use super::{
    chirp::Chirp,
    horner::{Values, by_horner},
    tree::Tree,
};
use crate::{
    engine::{Coefficients, Engine, part, slices},
    threads::map_tasks,
};

pub(super) struct Multipoint<'a, const W: usize> {
    engine: &'a Engine<W>,
    points: &'a [Elem<W>],
    /// The method for long polynomials, if there are any.
    fast: Option<Fast<'a, W>>,
}

enum Fast<'a, const W: usize> {
    Chirp(Chirp<W>),
    /// A tree for each group of as many points as the polynomials have coefficients.
    Trees(Vec<Tree<'a, W>>),
}

impl<'a, const W: usize> Multipoint<'a, W> {
    /// For polynomials of up to `longest` coefficients, over an engine with σ = id.
    pub(super) fn new(engine: &'a Engine<W>, points: &'a [Elem<W>], longest: usize) -> Self {
        debug_assert_eq!(engine.field.m(), 1);
        let size = longest.min(points.len());
        let fast = if size >= engine.cutoffs.chirp
            && let Some(chirp) = Chirp::new(&engine.field, points, longest)
        {
            Some(Fast::Chirp(chirp))
        } else if size >= engine.cutoffs.tree {
            let group = points.len().div_ceil(points.len().div_ceil(longest));
            let tree = |index| Tree::new(engine, part(points, index * group..(index + 1) * group), longest);
            Some(Fast::Trees(map_tasks(points.len().div_ceil(group), points.len() * size, &tree)))
        } else {
            None
        };
        Self { engine, points, fast }
    }

    /// The values of each polynomial.
    pub(super) fn evaluate(&self, polynomials: Vec<Coefficients<W>>) -> Values<W> {
        let Self { engine, points, .. } = *self;
        let Some(fast) = &self.fast else { return by_horner(&engine.field, &slices(&polynomials), points) };
        let threshold = match fast {
            Fast::Chirp(_) => engine.cutoffs.chirp,
            Fast::Trees(_) => engine.cutoffs.tree,
        };
        let (long, short): (Vec<_>, Vec<_>) =
            polynomials.iter().map(Vec::as_slice).partition(|f| f.len() >= threshold);
        let mut of_long = fast.evaluate(engine, &long).into_iter();
        let mut of_short = by_horner(&engine.field, &short, points).into_iter();
        polynomials
            .iter()
            .filter_map(|f| if f.len() >= threshold { of_long.next() } else { of_short.next() })
            .collect()
    }
}

impl<const W: usize> Fast<'_, W> {
    fn evaluate(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Values<W> {
        match self {
            Self::Chirp(chirp) => chirp.evaluate(engine, polynomials),
            Self::Trees(trees) => {
                let mut values = vec![Vec::new(); polynomials.len()];
                for tree in trees {
                    tree.append_values(engine, polynomials, &mut values);
                }
                values
            }
        }
    }
}
