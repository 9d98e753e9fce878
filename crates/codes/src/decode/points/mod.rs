//! word → points. Erasures, lifting and padding all end in [`Received`] columns, and a folded word slides a [`Window`]
//! over those.

mod erasures;
mod packets;
mod problem;
mod received;
mod window;

pub(crate) use erasures::check_rank_erasures;
pub(crate) use packets::Inbox;
pub(crate) use received::{Column, ColumnCounts, Received};
pub(crate) use window::Window;
