//! The shards as a linear code. The symbols at one offset of all shards are a *row*, and each row is a codeword.
//!
//! - `reed_solomon` and `groups` give the parity checks of each layout.
//! - `alphabet` and `map` apply a matrix over the field to whole shards.
//! - `plan` says what the shards that remain can rebuild and check.

mod alphabet;
mod code;
mod groups;
mod map;
mod plan;
mod reed_solomon;

pub(crate) use alphabet::Alphabet;
pub(crate) use code::ShardCode;
pub(crate) use map::SymbolMap;
pub(crate) use plan::Plan;
