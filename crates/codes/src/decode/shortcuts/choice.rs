use super::{
    low_rate,
    many_rows::{by_row_basis, has_many_rows},
    reencoding::by_syndrome,
};
use crate::{
    Algorithm, Error,
    code::Base,
    decode::{decoders::interleaved, points::Received, roots::Root},
};

/// With fewer columns than this, and more columns than rows, a reduction saves less than its allocations cost.
const FEWEST_COLUMNS: usize = 12;

/// Re-encoding pays from a rate of one over this.
const LEAST_RATE: usize = 16;

/// What the interleaved decoder finds, by the shortcut that suits the shape of the code.
#[inline]
pub(crate) fn nearest<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
) -> Result<Option<Root<W>>, Error> {
    let (sizes, symbols) = (&base.sizes, &*received.symbols);
    let is_tall = sizes.rows() > sizes.columns;
    if received.has_own_columns(base) && (sizes.columns >= FEWEST_COLUMNS || is_tall) {
        if low_rate::pays(base) {
            return Ok(low_rate::nearest(base, received));
        }
        let pays = LEAST_RATE * sizes.least_k() >= sizes.columns || is_tall;
        if pays && let Some(reencoder) = base.reencoder() {
            return by_syndrome(base, reencoder, symbols);
        }
    }
    if has_many_rows(sizes) {
        return by_row_basis(base, received, Algorithm::Auto);
    }
    interleaved::nearest(base, received, Algorithm::Auto)
}
