//! What a code computes once for all its words. Each table is built on demand, and only if it fits in `MOST_BYTES`;
//! without it the decoders give the same answers.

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
