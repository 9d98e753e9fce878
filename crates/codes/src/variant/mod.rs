//! A file for each variant: its key, its shape, its metric and radii, and how a word becomes points.
//!
//! The two traits ask all that the rest of the crate needs to know of a variant, and their default methods
//! answer for the plain interleaved code. A variant overrides what it changes.

mod extended;
mod folded;
mod horizontal;
mod interleaved;
mod lifted;
mod padded;
mod traits;

use std::{ops::Deref, sync::Arc};

use extended::Extended;
use folded::Folded;
use horizontal::Horizontal;
use interleaved::Interleaved;
use lifted::Lifted;
pub(crate) use lifted::check_packet;
use padded::Padded;
pub(crate) use traits::{Distance, Equations, Geometry, Variant};

use crate::{Refusal, code::keys::Settings, family::Rules};

/// A code's variant. The default one does not allocate, since that would noticeably slow the building of small codes.
#[derive(Clone)]
pub(crate) struct Chosen<const W: usize>(Option<Arc<dyn Variant<W>>>);

impl<const W: usize> Chosen<W> {
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.0.is_none()
    }
}

impl<const W: usize> Deref for Chosen<W> {
    type Target = dyn Variant<W>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.0.as_deref().unwrap_or(&Interleaved)
    }
}

/// The variant that the settings select. Each refuses the keys and the families that it does not go with.
pub(crate) fn select<const W: usize>(settings: &Settings, family: &Rules) -> Result<Chosen<W>, Refusal> {
    let variant: Arc<dyn Variant<W>> = if let Some(horizontal) = Horizontal::select(settings, family)? {
        Arc::new(horizontal)
    } else if let Some(extended) = Extended::select(settings, family)? {
        Arc::new(extended)
    } else {
        let folded = Folded::select(settings, family)?;
        let lifted = Lifted::select(settings, family, folded)?;
        let padded = Padded::select(settings, family)?;
        match (lifted, folded, padded) {
            (Some(lifted), ..) => Arc::new(lifted),
            (_, Some(folded), _) => Arc::new(folded),
            (.., Some(padded)) => Arc::new(padded),
            _ => return Ok(Chosen(None)),
        }
    };
    Ok(Chosen(Some(variant)))
}
