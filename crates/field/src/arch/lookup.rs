//! Linear maps by tables, for the instruction sets that have nothing better.

use super::BitMap;
use crate::Elem;

/// A linear map as one table of images for each group of input bits.
pub(crate) struct LookupTables<const W: usize>(Vec<Elem<W>>);

impl<const W: usize> LookupTables<W> {
    /// Tables by the byte would not stay in cache for long elements.
    const BITS: usize = if W <= 2 { 8 } else { 4 };
    const SIZE: usize = 1 << Self::BITS;
}

impl<L, const W: usize> BitMap<L, W> for LookupTables<W> {
    fn new(images: &[Elem<W>]) -> Self {
        let mut tables = vec![Elem::ZERO; images.len().div_ceil(Self::BITS) * Self::SIZE];
        for (table, images) in tables.chunks_mut(Self::SIZE).zip(images.chunks(Self::BITS)) {
            for bits in 1..1usize << images.len() {
                table[bits] = table[bits & (bits - 1)].xor(images[bits.trailing_zeros() as usize]);
            }
        }
        Self(tables)
    }

    #[inline(always)]
    fn apply(&self, _: L, elements: &mut [Elem<W>]) {
        for element in elements {
            let mut image = Elem::ZERO;
            for (group, table) in self.0.chunks_exact(Self::SIZE).take(64 * W / Self::BITS).enumerate() {
                let bit = group * Self::BITS;
                image = image.xor(table[(element.0[bit / 64] >> (bit % 64)) as usize % Self::SIZE]);
            }
            *element = image;
        }
    }
}

/// A linear map on a byte as two tables for a shuffle: the images of its low half, and of its high half.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
pub(super) fn nibble_tables(images: [u8; 8]) -> [[u8; 16]; 2] {
    let mut tables = [[0; 16]; 2];
    for (table, images) in tables.iter_mut().zip(images.chunks(4)) {
        for bits in 1..16usize {
            table[bits] = table[bits & (bits - 1)] ^ images[bits.trailing_zeros() as usize];
        }
    }
    tables
}
