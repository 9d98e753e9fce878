//! Products of integer matrices modulo a prime below 2^30, for the transforms of the other skewkit crates. It is not
//! part of the promised interface.

use crate::{
    Simd,
    arch::{CarrylessLanes, IntegerLanes, MAX_LANES, OnLanes},
};

/// The rows of the product that are summed at once.
pub const TILE_ROWS: usize = 4;
/// The columns of the product that are summed at once.
pub const TILE_COLUMNS: usize = MAX_LANES;

/// A folded sum is below 2^62 + 2^32, so this many more products of residues fit in 64 bits.
const TERMS_PER_FOLD: usize = 12;

/// A product of whole tiles, whose entries come out right modulo the prime but not reduced.
#[derive(Debug)]
pub struct TiledProduct<'a> {
    /// 2^32 modulo the prime.
    pub radix: u32,
    /// The columns of the left factor, and the rows of the right one.
    pub inner: usize,
    /// Column by column, so that a tile's factors lie side by side.
    pub left: &'a [[u64; TILE_ROWS]],
    /// Row by row.
    pub right: &'a [[u64; TILE_COLUMNS]],
    /// Row by row.
    pub product: &'a mut [[u64; TILE_COLUMNS]],
}

impl TiledProduct<'_> {
    /// Overwrites the product.
    ///
    /// # Panics
    /// If the processor lacks the back end, or the sizes do not fit together.
    pub fn run(self, simd: Simd) {
        simd.token().expect("a field's back end is available").run(self);
    }

    #[inline(always)]
    fn multiply<L: IntegerLanes>(self, l: L) {
        let (tiles_down, tiles_across) = (self.left.len() / self.inner, self.right.len() / self.inner);
        let vectors = TILE_COLUMNS / L::COUNT;
        for down in 0..tiles_down {
            for across in 0..tiles_across {
                let mut tile = [[l.splat(0); TILE_COLUMNS]; TILE_ROWS];
                let (mut in_left, mut in_right) = (down, across);
                for first in (0..self.inner).step_by(TERMS_PER_FOLD) {
                    if first > 0 {
                        for sums in &mut tile {
                            self.fold(l, &mut sums[..vectors]);
                        }
                    }
                    for _ in first..self.inner.min(first + TERMS_PER_FOLD) {
                        add_outer_product(l, &mut tile, &self.left[in_left], &self.right[in_right]);
                        in_left += tiles_down;
                        in_right += tiles_across;
                    }
                }
                for (i, sums) in tile.iter().enumerate() {
                    let row = &mut self.product[(down * TILE_ROWS + i) * tiles_across + across];
                    for (v, &sum) in sums[..vectors].iter().enumerate() {
                        l.write(sum, &mut row[v * L::COUNT..]);
                    }
                }
            }
        }
    }

    /// high·2^32 + low becomes high·radix + low.
    #[inline(always)]
    fn fold<L: IntegerLanes>(&self, l: L, sums: &mut [L::Vector]) {
        for sum in sums {
            let high = l.mul32(l.shift_right(*sum, 32), l.splat(self.radix.into()));
            *sum = l.add(high, l.and(*sum, l.splat(u32::MAX.into())));
        }
    }
}

/// A row of the tile is the first `TILE_COLUMNS / L::COUNT` of its vectors.
#[inline(always)]
fn add_outer_product<L: IntegerLanes>(
    l: L,
    tile: &mut [[L::Vector; TILE_COLUMNS]; TILE_ROWS],
    column: &[u64; TILE_ROWS],
    row: &[u64; TILE_COLUMNS],
) {
    for (sums, &factor) in tile.iter_mut().zip(column) {
        for (sum, limbs) in sums.iter_mut().zip(row.chunks_exact(L::COUNT)) {
            *sum = l.add(*sum, l.mul32(l.splat(factor), l.read(limbs)));
        }
    }
}

impl OnLanes for TiledProduct<'_> {
    type Output = ();

    fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(self, _: V, _: S, integer: I) {
        integer.run(
            &(),
            #[inline(always)]
            |()| self.multiply(integer),
        );
    }
}
