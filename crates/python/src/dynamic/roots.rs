use skewkit_sim::codes::matrix::Roots;

use super::poly::{SharedPoly, share_all};

/// A polynomial for each unknown.
pub(crate) type Root = Vec<SharedPoly>;

/// [`Roots`] of any width.
pub(crate) trait DynRoots: Send + Sync {
    fn dimension(&self) -> usize;
    fn directions(&self) -> Vec<Root>;
    /// The particular root is the first.
    fn iter(&self) -> Box<dyn Iterator<Item = Root> + Send>;
}

impl<const W: usize> DynRoots for Roots<W> {
    fn dimension(&self) -> usize {
        self.dimension()
    }

    fn directions(&self) -> Vec<Root> {
        self.directions().map(share_all).collect()
    }

    fn iter(&self) -> Box<dyn Iterator<Item = Root> + Send> {
        Box::new(self.iter().map(share_all))
    }
}
