//! Lists the supports of one dimension t, at a cost that hardly grows with m.
//!
//! A support is the row space of a block-diagonal t × n matrix B over GF(q), and the words inside it are the x·B. So
//! the codewords inside it are the kernel of H·Bᵀ, and there is a nonzero one of weight up to t exactly if some H·Bᵀ
//! has a rank below t.

mod counts;
mod level;
mod walk;

pub(super) use counts::SupportCounts;
pub(super) use level::{Level, holds_a_codeword, moment};
