//! The kernels: arithmetic modulo a polynomial over GF(p), behind one dispatch.
//!
//! - `interface` has the traits that join the parts.
//! - `representation` says how each kind of field stores its elements, and sums their products on one vector.
//! - `loops` builds every operation on slices from that.
//! - `select` picks the representation and the instruction set for a field.
//! - `modular` is arithmetic on integers modulo an odd prime.
//! - `bytes` and `bit_rank` are faster kernels for the smallest binary fields.

mod bit_rank;
mod bytes;
mod interface;
mod loops;
mod modular;
mod representation;
mod select;

pub(crate) use bit_rank::{BitRank, bit_rank};
pub use bytes::{BitImages, ByteMatrix};
pub(crate) use bytes::{ByteChunk, ByteKernels, CHUNK_BYTES, PackedRows};
pub use interface::Direction;
pub(crate) use interface::{Kernels, fold_conjugates, pow, variable};
pub(crate) use modular::combines_in_parts;
pub use modular::{Montgomery, tiles};
pub use representation::carryless;
pub(crate) use select::{Dispatch, byte_kernels, direct, limbs_per_element, pack_rows};
