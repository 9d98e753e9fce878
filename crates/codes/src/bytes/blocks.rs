//! Blocks of bytes as rows of elements.

use super::LastBlock;
use crate::{
    Error,
    field::{Elem, Field, dynamic::DynField},
    poly::threads::map_tasks,
};

/// About this many bytes are one task for a thread.
const PIECE_BYTES: usize = 1 << 14;

/// Whether a byte holds each element of the field.
pub fn fits_in_bytes(field: &dyn DynField) -> bool {
    field.order().is_some_and(|order| order <= 1 << u8::BITS)
}

/// Converts between a field's elements and their integers.
#[derive(Clone, Copy)]
pub(super) struct Symbols<'a> {
    field: &'a Field,
    /// An element is stored as its integer, so whole rows convert at the speed of a copy.
    is_direct: bool,
}

impl<'a> Symbols<'a> {
    /// Tests that each byte of the data is an element.
    pub(super) fn of(field: &'a Field, data: &[u8]) -> Result<Self, Error> {
        if !fits_in_bytes(field) {
            return Err(Error::Needs("a byte for each symbol", "a field of up to 256 elements"));
        }
        if field.order() != Some(1 << u8::BITS) {
            field.element(data.iter().copied().fold(0, u8::max).into())?;
        }
        Ok(Self { field, is_direct: field.stores_integers() })
    }

    /// Reads rows of these lengths, one after another in `entries`. A row that has ended is passed over.
    pub(super) fn read(self, block: &[u8], lengths: &[usize], entries: &mut [Elem]) {
        if self.is_direct && lengths.len() == 1 {
            return entries
                .iter_mut()
                .zip(block)
                .for_each(|(entry, &byte)| *entry = Elem::from_limb(byte.into()));
        }
        let mut bytes = block.iter();
        for column in 0..lengths.iter().copied().fold(0, usize::max) {
            let mut row_start = 0;
            for &length in lengths {
                if column < length {
                    entries[row_start + column] = self.element(*bytes.next().expect("the block is whole"));
                }
                row_start += length;
            }
        }
    }

    /// The inverse of [`Symbols::read`].
    pub(super) fn write<'r>(
        self,
        rows: impl ExactSizeIterator<Item = &'r [Elem]> + Clone,
        block: &mut Vec<u8>,
    ) {
        if self.is_direct && rows.len() == 1 {
            return rows.for_each(|row| block.extend(row.iter().map(|entry| entry.limb() as u8)));
        }
        for column in 0..rows.clone().map(<[Elem]>::len).fold(0, usize::max) {
            block.extend(rows.clone().filter_map(|row| row.get(column)).map(|&entry| self.byte(entry)));
        }
    }

    pub(super) fn difference(self, a: u8, b: u8) -> u8 {
        self.byte(self.field.sub(self.element(a), self.element(b)))
    }

    #[inline]
    fn element(self, byte: u8) -> Elem {
        if self.is_direct {
            return Elem::from_limb(byte.into());
        }
        self.field.element(byte.into()).expect("the bytes were tested")
    }

    #[inline]
    fn byte(self, element: Elem) -> u8 {
        (if self.is_direct { element.limb() } else { self.field.to_limbs(element)[0] }) as u8
    }
}

/// A stream, cut into blocks.
pub(super) struct Blocks<'a> {
    whole: &'a [u8],
    length: usize,
    /// A shortened last block with its leading zeros put back, and the number of those.
    pub(super) shortened: Option<(Vec<u8>, usize)>,
}

impl<'a> Blocks<'a> {
    /// A shortened block must have more than its `checks` check symbols.
    pub(super) fn cut(data: &'a [u8], length: usize, last: LastBlock, checks: usize) -> Result<Self, Error> {
        let (whole, rest) = data.split_at(data.len() - data.len() % length);
        let shortened = match (rest.len(), last) {
            (0, _) => None,
            (found, LastBlock::Whole) => return Err(Error::TornBlock { found, length }),
            (found, LastBlock::Shortened) if found <= checks => {
                return Err(Error::ShortBlock { found, checks });
            }
            (found, LastBlock::Shortened) => {
                Some(([&vec![0; length - found], rest].concat(), length - found))
            }
        };
        Ok(Self { whole, length, shortened })
    }

    /// Runs the task on runs of whole blocks, on all threads.
    pub(super) fn map_pieces<T: Send>(&self, task: &(dyn Fn(&[u8]) -> T + Sync)) -> Vec<T> {
        let size = PIECE_BYTES.next_multiple_of(self.length);
        let piece = |index: usize| task(self.whole.chunks(size).nth(index).expect("the pieces were counted"));
        map_tasks(self.whole.len().div_ceil(size), self.whole.len(), &piece)
    }
}
