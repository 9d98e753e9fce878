//! Sorts the packets of a lifted code as they arrive.

use std::collections::HashMap;

use super::{Column, ColumnCounts};
use crate::{
    code::Base,
    field::{Elem, Span},
    poly::engine::shifted,
};

/// Keeps the part of the received space whose locators a codeword can have. The rest is at the same distance from
/// every codeword, and would only mislead the decoder.
pub(crate) struct Inbox<'a, const W: usize> {
    base: &'a Base<W>,
    shots: HashMap<usize, Shot<'a, W>>,
    counts: ColumnCounts,
}

struct Shot<'a, const W: usize> {
    /// The span of the block's locators, unless that is all of F.
    locators: Option<Span<'a, W>>,
    /// The packets, each after what is left of its locator modulo that span.
    packets: Span<'a, W>,
}

impl<'a, const W: usize> Inbox<'a, W> {
    pub(crate) fn new(base: &'a Base<W>) -> Self {
        Self { base, shots: HashMap::new(), counts: ColumnCounts::default() }
    }

    pub(crate) fn counts(&self) -> ColumnCounts {
        self.counts
    }

    /// The new column that the packet brings, if any.
    pub(crate) fn receive(&mut self, shot: usize, packet: &[Elem<W>]) -> Option<Column<W>> {
        let Shot { locators, packets } = self.shots.entry(shot).or_insert_with(|| Shot::new(self.base, shot));
        let mut entries = shifted(packet, 1);
        if let Some(locators) = locators {
            entries[0] = packet[0];
            locators.reduce(&mut entries[..1]);
        }
        if !packets.absorb(&mut entries) {
            return None;
        }
        // Elimination clears the first entry if any combination with the earlier packets can.
        let foreign_part = entries.remove(0);
        if !foreign_part.is_zero() {
            self.counts.strays += 1;
            return None;
        }
        self.counts.columns += 1;
        Some(Column { parameter: self.base.class(shot), entries })
    }
}

impl<'a, const W: usize> Shot<'a, W> {
    fn new(base: &'a Base<W>, shot: usize) -> Self {
        let field = base.field();
        let own = &base.layout.locators[base.sizes.blocks[shot].clone()];
        let locators = (own.len() < field.m()).then(|| {
            let mut span = Span::new(field, 1);
            for &locator in own {
                span.absorb(&mut [locator]);
            }
            span
        });
        Self { locators, packets: Span::new(field, 2 + base.sizes.height) }
    }
}
