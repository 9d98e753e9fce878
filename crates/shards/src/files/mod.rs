//! Shards in files, which are streamed and never written.

mod input;
mod output;
mod set;
mod zfec;

pub use set::ShardFiles;
