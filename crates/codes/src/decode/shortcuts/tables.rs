use std::sync::{
    Arc, OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use super::{ParityTable, Reencoder, SyndromeTable};
use crate::{family::Layout, poly::engine::Engine};

/// One word of this many rows pays for a table.
const MANY_ROWS: usize = 8;

/// Clones of a code share them, from the first request on.
#[derive(Clone, Default)]
pub(crate) struct Tables<const W: usize>(OnceLock<Arc<Places<W>>>);

#[derive(Default)]
struct Places<const W: usize> {
    reencoder: Place<Reencoder<W>>,
    syndrome_table: Place<SyndromeTable<W>>,
    parity_table: Place<ParityTable<W>>,
}

/// Lookup tables are built on the second decode, so that a single decode does not pay for them.
struct Place<T> {
    requests: AtomicUsize,
    /// None if the code cannot have it.
    table: OnceLock<Option<T>>,
}

#[derive(Clone, Copy)]
enum Pays {
    AtOnce,
    Later,
}

impl Pays {
    fn for_rows(rows: usize) -> Self {
        if rows >= MANY_ROWS { Self::AtOnce } else { Self::Later }
    }
}

/// Each request must have the same arguments.
impl<const W: usize> Tables<W> {
    /// For at most the first `k` positions of words with this many rows.
    pub(crate) fn reencoder(
        &self,
        engine: &Engine<W>,
        layout: &Layout<W>,
        k: usize,
        rows: usize,
    ) -> Option<&Reencoder<W>> {
        let pays = if Reencoder::is_central(&engine.field, k) { Pays::AtOnce } else { Pays::for_rows(rows) };
        self.places().reencoder.request(pays, || Reencoder::new(engine, layout, k))
    }

    /// For `count` syndromes of each of this many rows.
    pub(crate) fn syndrome_table(
        &self,
        engine: &Engine<W>,
        layout: &Layout<W>,
        count: usize,
        rows: usize,
    ) -> Option<&SyndromeTable<W>> {
        self.places()
            .syndrome_table
            .request(Pays::for_rows(rows), || SyndromeTable::new(engine, layout, count))
    }

    /// For this many rows of dimension `k`.
    pub(crate) fn parity_table(
        &self,
        engine: &Engine<W>,
        layout: &Layout<W>,
        k: usize,
        rows: usize,
    ) -> Option<&ParityTable<W>> {
        self.places().parity_table.request(Pays::for_rows(rows), || ParityTable::new(engine, layout, k))
    }

    fn places(&self) -> &Places<W> {
        self.0.get_or_init(Arc::default)
    }
}

impl<T> Default for Place<T> {
    fn default() -> Self {
        Self { requests: AtomicUsize::new(0), table: OnceLock::new() }
    }
}

impl<T> Place<T> {
    fn request(&self, pays: Pays, build: impl FnOnce() -> Option<T>) -> Option<&T> {
        if let Some(table) = self.table.get() {
            return table.as_ref();
        }
        let builder = match pays {
            Pays::AtOnce => 0,
            Pays::Later => 1,
        };
        // One request builds it, and the others go on without. They must not wait: a thread that waits for rayon while
        // it builds takes other jobs, and could wait for itself.
        if self.requests.fetch_add(1, Ordering::Relaxed) != builder {
            return None;
        }
        self.table.get_or_init(build).as_ref()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Code, Family, field::Field, poly::SkewRing};

    #[test]
    fn a_table_waits_for_a_second_word_or_for_many_rows() {
        let ring = SkewRing::new(&Field::<1>::new(256, 1).unwrap());
        let builder = Code::builder(Family::ReedSolomon, &ring).n(40).k(20);
        let base = builder.build().unwrap().base;
        assert!(base.syndrome_table().is_none() && base.reencoder().is_none());
        assert!(base.syndrome_table().is_some() && base.reencoder().is_some());
        let base = builder.interleaving(8).build().unwrap().base;
        assert!(base.syndrome_table().is_some() && base.reencoder().is_some());
    }
}
