//! A file for each variant: its key, its shape, its metric and radii, and how a word becomes points.
//!
//! The traits in `interleaved` ask all that the rest of the crate needs to know of a variant, and their default methods
//! answer for the plain interleaved code. A variant overrides what it changes.

mod extended;
mod folded;
mod horizontal;
mod inbox;
mod interleaved;
mod lifted;
mod padded;
mod window;

use std::sync::Arc;

use extended::Extended;
use folded::Folded;
use horizontal::Horizontal;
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
    if let Some(horizontal) = Horizontal::select(settings, family)? {
        return Ok(Arc::new(horizontal));
    }
    if let Some(extended) = Extended::select(settings, family)? {
        return Ok(Arc::new(extended));
    }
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
