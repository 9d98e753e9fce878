use std::fmt;

use crate::{
    Message,
    code::{Base, InY},
    field::Elem,
    poly::engine::shifted,
};

/// An affine space of messages: `particular` + Σ direction_i·c_i for all c_i in F.
///
/// The constants multiply each polynomial of a direction from the right. In a systematic code too it is the
/// polynomials that they multiply, and not the symbols.
#[derive(Clone)]
pub struct RootSpace<'a, const W: usize = 1> {
    pub(super) base: &'a Base<W>,
    pub(super) particular: InY<W>,
    pub(super) generators: Vec<Generator<W>>,
}

/// The directions message·y^i for i < count.
#[derive(Clone)]
pub(super) struct Generator<const W: usize> {
    pub(super) message: InY<W>,
    pub(super) count: usize,
}

impl<'a, const W: usize> RootSpace<'a, W> {
    pub(crate) fn point(base: &'a Base<W>, particular: InY<W>) -> Self {
        Self { base, particular, generators: Vec::new() }
    }

    /// All messages of a code with one polynomial.
    pub(crate) fn of_all_polynomials(base: &'a Base<W>) -> Self {
        let one = Generator { message: InY(vec![vec![Elem::ONE]]), count: base.sizes.dimensions[0] };
        Self { base, particular: InY(vec![Vec::new()]), generators: vec![one] }
    }

    /// One message of the space.
    pub fn particular(&self) -> Message<W> {
        self.base.publish(self.particular.clone())
    }

    /// The number of directions.
    pub fn dimension(&self) -> usize {
        self.generators.iter().map(|generator| generator.count).sum()
    }

    /// A basis of the directions, made as they are asked for.
    pub fn directions(&self) -> impl Iterator<Item = Message<W>> {
        (0..self.dimension()).map(|index| self.base.publish(self.direction(index)))
    }

    /// The number of messages in the space, if it is below 2^64.
    pub fn size(&self) -> Option<u64> {
        self.base.sizes.alphabet.vectors(self.dimension())
    }

    pub(super) fn direction(&self, index: usize) -> InY<W> {
        let mut shift = index;
        for Generator { message, count } in &self.generators {
            if shift < *count {
                return InY(message.0.iter().map(|f| shifted(f, shift)).collect());
            }
            shift -= count;
        }
        unreachable!("the index is below the dimension")
    }
}

impl<const W: usize> fmt::Debug for RootSpace<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RootSpace")
            .field("particular", &self.particular())
            .field("dimension", &self.dimension())
            .finish_non_exhaustive()
    }
}
