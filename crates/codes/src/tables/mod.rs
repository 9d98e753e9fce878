//! What a code computes once for all its words. Each table is built when it is first needed, and only if it fits in
//! `MOST_BYTES`; otherwise the decoders work without it.

mod barycentric;
mod central;
mod limit;
mod power_sums;
mod reencoder;
mod store;
mod triangular;

pub(crate) use power_sums::PowerSums;
pub(crate) use reencoder::{Reencoded, Reencoder};
pub(crate) use store::Tables;
