use std::fmt;

use crate::{
    Message,
    code::{Base, InY},
    matrix::Roots,
};

/// An affine space of messages: `particular` + Σ direction_i·c_i for all c_i in F.
///
/// The constants multiply each polynomial of a direction from the right. In a systematic code too it is the
/// polynomials that they multiply, and not the symbols.
#[derive(Clone)]
pub struct RootSpace<'a, const W: usize = 1> {
    base: &'a Base<W>,
    /// Over the ring in y.
    pub(super) roots: Roots<W>,
}

impl<'a, const W: usize> RootSpace<'a, W> {
    pub(crate) fn new(base: &'a Base<W>, roots: Roots<W>) -> Self {
        Self { base, roots }
    }

    /// One message of the space.
    pub fn particular(&self) -> Message<W> {
        self.base.publish(InY::of(&self.roots.particular()))
    }

    /// The number of directions.
    pub fn dimension(&self) -> usize {
        self.roots.dimension()
    }

    /// A basis of the directions, made as they are asked for.
    pub fn directions(&self) -> impl Iterator<Item = Message<W>> {
        self.roots.directions().map(|direction| self.base.publish(InY::of(&direction)))
    }

    /// The number of messages in the space, if it is below 2^64.
    pub fn size(&self) -> Option<u64> {
        self.roots.size()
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
