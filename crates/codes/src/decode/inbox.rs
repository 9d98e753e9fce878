//! Sorts the packets of a lifted code as they arrive.

use std::collections::HashMap;

use super::received::{Column, Tally};
use crate::{
    Code,
    field::{Elem, Span},
};

/// Keeps the part of the received space whose locators a codeword can have. The rest is at the same distance from
/// every codeword, and would only mislead the decoder.
pub(super) struct Inbox<'a, const W: usize> {
    code: &'a Code<W>,
    shots: HashMap<usize, Shot<'a, W>>,
    pub(super) tally: Tally,
}

struct Shot<'a, const W: usize> {
    /// The span of the block's locators, unless that is all of F.
    locators: Option<Span<'a, W>>,
    /// The packets, each after what is left of its locator modulo that span.
    packets: Span<'a, W>,
}

impl<'a, const W: usize> Inbox<'a, W> {
    pub(super) fn new(code: &'a Code<W>) -> Self {
        Self { code, shots: HashMap::new(), tally: Tally::default() }
    }

    /// The new column that the packet brings, if any.
    pub(super) fn receive(&mut self, shot: usize, packet: &[Elem<W>]) -> Option<Column<W>> {
        let (field, layout) = (self.code.field(), &self.code.layout);
        let block = layout.blocks[shot].clone();
        let Shot { locators, packets } = self.shots.entry(shot).or_insert_with(|| {
            let mut span = (block.len() < field.m()).then(|| Span::new(field, 1));
            if let Some(span) = &mut span {
                layout.locators[block.clone()].iter().for_each(|&locator| _ = span.absorb(&mut [locator]));
            }
            Shot { locators: span, packets: Span::new(field, packet.len() + 1) }
        });
        let mut entries = [&[Elem::ZERO], packet].concat();
        if let Some(locators) = locators {
            entries[0] = packet[0];
            locators.reduce(&mut entries[..1]);
        }
        if !packets.absorb(&mut entries) {
            return None;
        }
        let stray = !entries.remove(0).is_zero();
        *if stray { &mut self.tally.strays } else { &mut self.tally.columns } += 1;
        (!stray).then_some((layout.parameters[block.start], entries))
    }
}
