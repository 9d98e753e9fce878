use super::{
    low_rate,
    system::{by_syndrome, on_all_points},
};
use crate::{
    Algorithm, Error,
    base::{Base, Received},
    roots::Root,
};

/// In a word of fewer symbols, a reduction saves less than its allocations cost.
const FEWEST_SYMBOLS: usize = 24;

/// Re-encoding pays from a rate of one over this.
const LEAST_RATE: usize = 16;

/// The message that misses strictly the fewest columns, if the decoder finds one.
#[inline]
pub(crate) fn nearest<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let (sizes, symbols) = (&base.sizes, &*received.symbols);
    let has_own_columns = received.tally.intact && symbols.columns() == sizes.columns;
    if algorithm == Algorithm::Auto && has_own_columns && symbols.entries().len() >= FEWEST_SYMBOLS {
        if low_rate::pays(base) {
            return Ok(low_rate::nearest(base, received));
        }
        let pays = LEAST_RATE * sizes.least_k() >= sizes.columns || sizes.rows() > sizes.columns;
        if pays && let Some(reencoder) = base.reencoder() {
            return by_syndrome(base, reencoder, symbols);
        }
    }
    on_all_points(base, received, algorithm)
}
