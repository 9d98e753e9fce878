//! The first step: from a word to the points that are interpolated.

mod erasures;
mod packets;
mod received;
mod window;

pub(crate) use erasures::check_rank_erasures;
pub(crate) use packets::Inbox;
pub(crate) use received::{Column, ColumnCounts, Received};
pub(crate) use window::Window;
