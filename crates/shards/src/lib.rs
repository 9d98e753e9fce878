#![doc = include_str!("../README.md")]

mod algebra;
mod error;
mod files;
mod layout;
mod locate;
mod memory;
mod report;
mod scan;
mod shape;
mod shards;

pub use error::Error;
pub use files::ShardFiles;
pub use layout::Layout;
pub use memory::Repaired;
pub use report::{Progress, Report};
#[doc(hidden)]
pub use scan::{Destination, Draft, Storage, intact_length, repair};
pub use shards::Shards;
