use std::sync::{Arc, OnceLock};

use super::{PowerSums, Reencoder};
use crate::{family::Layout, poly::engine::Engine};

/// Each is none if the code cannot have it.
#[derive(Clone, Default)]
pub(crate) struct Tables<const W: usize> {
    reencoder: OnceLock<Option<Arc<Reencoder<W>>>>,
    power_sums: OnceLock<Option<Arc<PowerSums<W>>>>,
}

impl<const W: usize> Tables<W> {
    /// For at most the first `k` positions, which must be the same in every call.
    pub(crate) fn reencoder(
        &self,
        engine: &Engine<W>,
        layout: &Layout<W>,
        k: usize,
    ) -> Option<&Reencoder<W>> {
        on_demand(&self.reencoder, || Reencoder::new(engine, layout, k))
    }

    /// For `count` sums, which must be the same in every call.
    pub(crate) fn power_sums(
        &self,
        engine: &Engine<W>,
        layout: &Layout<W>,
        count: usize,
    ) -> Option<&PowerSums<W>> {
        on_demand(&self.power_sums, || PowerSums::new(engine, layout, count))
    }
}

/// The table is built outside the lock. A thread that waits for rayon takes other jobs, and one of them could need the
/// same table.
fn on_demand<T>(place: &OnceLock<Option<Arc<T>>>, build: impl FnOnce() -> Option<T>) -> Option<&T> {
    if let Some(table) = place.get() {
        return table.as_deref();
    }
    let table = build().map(Arc::new);
    place.get_or_init(|| table).as_deref()
}
