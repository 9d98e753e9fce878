//! How results name a `LinearCode`. The trials are keyed by that text, so it must never change.

use super::digest::fnv_1a;
use crate::{
    codes::dynamic::DynLinearCode,
    format::{LINEAR_FAMILY, Summary},
};

/// The most bytes of blocks and generator matrix that are written out. Every row of results repeats them, and a
/// spreadsheet cuts a cell at 2^15.
const WRITTEN_OUT: usize = 1 << 13;

/// The field, the sizes and the metric; then the blocks and the generator matrix, or their digest if they are long.
pub(crate) fn describe_linear(code: &dyn DynLinearCode) -> String {
    let whole = Summary::of_linear(code).to_inline();
    let start =
        whole.find(",blocks=").or_else(|| whole.find(",generator=")).expect("it has a generator matrix");
    match whole.split_at(start) {
        (head, lists) if lists.len() > WRITTEN_OUT => {
            format!("{head},digest={:032x}", fnv_1a(lists.as_bytes()))
        }
        _ => whole,
    }
}

/// A line such as `linear [4, 2] code 5f0c1e over GF(3^4), rank metric`, where the digits tell such codes apart. None
/// for any other description.
pub(crate) fn linear_title(description: &str) -> Option<String> {
    let value = |key| description.split(',').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='));
    value("family").filter(|&family| family == LINEAR_FAMILY)?;
    let (q, m, n, k, metric) = (value("q")?, value("m")?, value("n")?, value("k")?, value("metric")?);
    let order = if m == "1" { q.to_owned() } else { format!("{q}^{m}") };
    let digits = fnv_1a(description.as_bytes()) & 0xff_ffff;
    Some(format!("linear [{n}, {k}] code {digits:06x} over GF({order}), {metric} metric"))
}
