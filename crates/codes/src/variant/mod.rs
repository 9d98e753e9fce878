//! A file for each variant: its key, its shape, its metric and radii, and how a word becomes points.
//!
//! The traits in `interleaved` ask all that the rest of the crate needs to know of a variant, and their default methods
//! answer for the plain interleaved code. A variant overrides what it changes.

mod folded;
mod inbox;
mod interleaved;
mod lifted;
mod padded;
mod window;

use std::sync::Arc;

use folded::Folded;
pub(crate) use inbox::Inbox;
use interleaved::Interleaved;
pub(crate) use interleaved::{Distance, Geometry, Variant};
use lifted::Lifted;
pub(crate) use lifted::check_packet;
use padded::Padded;

use crate::{Refusal, family::Rules, keys::Settings};

/// The variant that the settings select. Each refuses the keys and the families that it does not go with.
pub(crate) fn select<const W: usize>(
    settings: &Settings,
    family: &Rules,
) -> Result<Arc<dyn Variant<W>>, Refusal> {
    let folded = Folded::select(settings, family)?;
    let lifted = Lifted::select(settings, family, folded)?;
    let padded = Padded::select(settings, family)?;
    Ok(match (lifted, folded, padded) {
        (Some(lifted), ..) => Arc::new(lifted),
        (_, Some(folded), _) => Arc::new(folded),
        (.., Some(padded)) => Arc::new(padded),
        _ => Arc::new(Interleaved),
    })
}
