//! The plain interleaved code, which takes every default of the two traits.

use super::traits::{Geometry, Variant};

pub(super) struct Interleaved;

impl Geometry for Interleaved {}

impl<const W: usize> Variant<W> for Interleaved {}
