use super::{
    low_rate,
    reencoding::{by_syndrome, on_all_points},
};
use crate::{
    Algorithm, Error,
    code::Base,
    decode::{points::Received, roots::Root},
};

/// With fewer columns than this, and more columns than rows, a reduction saves less than its allocations cost.
const FEWEST_COLUMNS: usize = 12;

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
    let has_own_columns = received.counts.intact && symbols.columns() == sizes.columns;
    let has_many_rows = sizes.rows() > sizes.columns;
    if algorithm == Algorithm::Auto && has_own_columns && (sizes.columns >= FEWEST_COLUMNS || has_many_rows) {
        if low_rate::pays(base) {
            return Ok(low_rate::nearest(base, received));
        }
        let pays = LEAST_RATE * sizes.least_k() >= sizes.columns || has_many_rows;
        if pays && let Some(reencoder) = base.reencoder() {
            return by_syndrome(base, reencoder, symbols);
        }
    }
    on_all_points(base, received, algorithm)
}
