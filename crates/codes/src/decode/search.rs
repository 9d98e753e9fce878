//! A list as the front ends show it: in memory, and nearest first.

use super::{Decoded, List};
use crate::{Error, RootSpace};

/// What a search of a [`List`] found.
pub enum Search<'l, 'a, const W: usize> {
    /// Every message within the radius.
    Complete(Vec<Decoded<W>>),
    /// The candidates are too many to search.
    TooMany {
        /// The candidates.
        space: &'l RootSpace<'a, W>,
        /// The largest radius that can be searched, if any.
        radius: Option<usize>,
        /// Every message within that.
        found: Vec<Decoded<W>>,
    },
}

impl<'a, const W: usize> List<'a, W> {
    /// Searches as far as that can be done.
    ///
    /// # Errors
    /// As [`List::narrowed`].
    #[doc(hidden)]
    pub fn search(&self) -> Result<Search<'_, 'a, W>, Error> {
        let Some(space) = self.space().filter(|_| self.is_too_many()) else {
            return Ok(Search::Complete(self.nearest_first()));
        };
        let narrowed = self.narrowed()?;
        let radius = narrowed.as_ref().map(List::radius);
        let found = narrowed.as_ref().map(List::nearest_first).unwrap_or_default();
        Ok(Search::TooMany { space, radius, found })
    }

    fn nearest_first(&self) -> Vec<Decoded<W>> {
        let mut found: Vec<_> = self.messages().collect();
        found.sort_by(|a, b| (a.errors, &a.message).cmp(&(b.errors, &b.message)));
        found
    }
}
