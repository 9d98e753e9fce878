//! Re-encoding: subtract the codeword that agrees with the word on its first k positions, and interpolate on the rest.

mod central;
mod decoder;
mod table;
mod triangular;

pub(super) use decoder::by_syndrome;
pub(crate) use table::Reencoder;
