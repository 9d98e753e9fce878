//! Combinations of rows over GF(2^d) for d ≤ 8, which stay packed as bytes.

use super::{products::products_by_byte, tables::ByteTables};
use crate::{
    Elem,
    arch::{ByteLanes, MAX_LANES, OnBytes},
};

/// As many entries as fill the widest vector, the first in the lowest byte.
pub(crate) type ByteChunk = [u64; MAX_LANES];
pub(crate) const CHUNK_BYTES: usize = 8 * MAX_LANES;

pub(crate) trait ByteKernels {
    /// y_i += Σ_t factors_t·rows[t·stride + i]
    fn add_combination(&self, y: &mut [ByteChunk], factors: &[u8], rows: &[ByteChunk], stride: usize);
}

impl OnBytes for &ByteTables {
    type Output = Box<dyn ByteKernels>;

    fn on(self, lanes: impl ByteLanes) -> Box<dyn ByteKernels> {
        Box::new(Products::new(lanes, self))
    }
}

struct Products<L: ByteLanes> {
    lanes: L,
    /// The product by each element.
    maps: [L::ByteMap; 256],
}

impl<L: ByteLanes> Products<L> {
    fn new(lanes: L, tables: &ByteTables) -> Self {
        let products = products_by_byte::<L, 1>(|a, b| tables.mul(Elem([a]), Elem([b])).0[0], 8, 0);
        Self { lanes, maps: std::array::from_fn(|c| products[c][0][0]) }
    }

    #[inline(always)]
    fn add_to_chunk(&self, y: &mut ByteChunk, factors: &[u8], rows: &[ByteChunk], stride: usize) {
        let l = self.lanes;
        let sums = &mut [l.splat(0); MAX_LANES][..MAX_LANES / L::COUNT];
        for (t, &factor) in factors.iter().enumerate() {
            let map = &self.maps[usize::from(factor)];
            for (sum, limbs) in sums.iter_mut().zip(rows[t * stride].chunks_exact(L::COUNT)) {
                *sum = l.xor(*sum, l.map_bytes(map, l.read(limbs)));
            }
        }
        for (limbs, &sum) in y.chunks_exact_mut(L::COUNT).zip(&*sums) {
            l.write(l.xor(l.read(limbs), sum), limbs);
        }
    }
}

impl<L: ByteLanes> ByteKernels for Products<L> {
    fn add_combination(&self, y: &mut [ByteChunk], factors: &[u8], rows: &[ByteChunk], stride: usize) {
        self.lanes.run(
            self,
            #[inline(always)]
            |products| {
                for (i, chunk) in y.iter_mut().enumerate() {
                    products.add_to_chunk(chunk, factors, &rows[i..], stride);
                }
            },
        );
    }
}
