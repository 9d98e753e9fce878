//! Long combinations of rows modulo a prime of more than 31 bits, on vectors.
//!
//! An entry is cut into halves, and a factor c acts on the upper one as c·2^32 mod p.
//! Both constants are cut into thirds. A term is then six 32-bit products, which SIMD units have, and its sums need no
//! carries.

use super::Montgomery;
use crate::arch::{CarrylessLanes, IntegerLanes, MAX_LANES, OnLanes, Token};

/// Σ_t factors_t·rows[t·stride + i] for each i.
#[derive(Clone, Copy)]
pub(crate) struct Combination<'a> {
    pub(crate) factors: &'a [u64],
    pub(crate) rows: &'a [u64],
    pub(crate) stride: usize,
}

const THIRD_BITS: u32 = 22;

/// Each term adds less than 2^55 to a sum.
const TERMS_PER_SUM: usize = 64;

/// Cutting the factors pays from this many entries, and joining the sums from this many terms.
const FEWEST_ENTRIES: usize = 16;
const FEWEST_TERMS: usize = 4;

/// With fewer lanes, one product of whole limbs is faster than six of parts.
const FEWEST_LANES: usize = 4;
const VECTORS: usize = 2;

/// The thirds of both constants, in Montgomery's form.
type Parts = [[u64; 3]; 2];

/// Whether this back end uses the method for rows of this length.
pub(crate) fn combines_in_parts(token: Token, length: usize) -> bool {
    struct Count;
    impl OnLanes for Count {
        type Output = usize;

        fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(self, _: V, _: S, _: I) -> usize {
            I::COUNT
        }
    }
    length >= FEWEST_ENTRIES && token.run(Count) >= FEWEST_LANES
}

/// Adds the combination to the first entries of y, and gives their number.
pub(super) struct InParts<'a> {
    pub(super) y: &'a mut [u64],
    pub(super) terms: Combination<'a>,
    pub(super) modulus: Montgomery,
}

impl OnLanes for InParts<'_> {
    type Output = usize;

    #[inline(always)]
    fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(self, _: V, _: S, integer: I) -> usize {
        if I::COUNT < FEWEST_LANES || self.y.len() < FEWEST_ENTRIES || self.terms.factors.len() < FEWEST_TERMS
        {
            return 0;
        }
        integer.run(
            &(),
            #[inline(always)]
            |()| self.add(integer),
        )
    }
}

impl InParts<'_> {
    #[inline(always)]
    fn add<L: IntegerLanes>(self, l: L) -> usize {
        let Self { y, terms: Combination { factors, rows, stride }, modulus } = self;
        let width = VECTORS * L::COUNT;
        let mut parts = [Parts::default(); TERMS_PER_SUM];
        for (index, factors) in factors.chunks(TERMS_PER_SUM).enumerate() {
            for (parts, &factor) in parts.iter_mut().zip(factors) {
                *parts = modulus.constants(factor).map(thirds);
            }
            for (group, y) in y.chunks_exact_mut(width).enumerate() {
                let rows = &rows[index * TERMS_PER_SUM * stride + group * width..];
                let [low, middle, high] = sums(l, &parts[..factors.len()], rows, stride);
                for (i, entry) in y.iter_mut().enumerate() {
                    let upper = (u128::from(high[i]) << THIRD_BITS) + u128::from(middle[i]);
                    let sum = modulus.reduce((upper << THIRD_BITS) + u128::from(low[i]));
                    *entry = modulus.add(*entry, sum);
                }
            }
        }
        y.len() - y.len() % width
    }
}

#[inline(always)]
fn thirds(value: u64) -> [u64; 3] {
    let mask = (1 << THIRD_BITS) - 1;
    [value & mask, value >> THIRD_BITS & mask, value >> (2 * THIRD_BITS)]
}

/// For each third, its sums on the first `VECTORS` vectors of the rows.
#[inline(always)]
fn sums<L: IntegerLanes>(
    l: L,
    factors: &[Parts],
    rows: &[u64],
    stride: usize,
) -> [[u64; VECTORS * MAX_LANES]; 3] {
    let mut sums = [[l.splat(0); 3]; VECTORS];
    for (t, [for_lower, for_upper]) in factors.iter().enumerate() {
        let row = &rows[t * stride..][..VECTORS * L::COUNT];
        for (sums, limbs) in sums.iter_mut().zip(row.chunks_exact(L::COUNT)) {
            let entries = l.read(limbs);
            let upper_halves = l.shift_right(entries, 32);
            for (k, sum) in sums.iter_mut().enumerate() {
                let term = l.add(
                    l.mul32(entries, l.splat(for_lower[k])),
                    l.mul32(upper_halves, l.splat(for_upper[k])),
                );
                *sum = l.add(*sum, term);
            }
        }
    }
    let mut limbs = [[0; VECTORS * MAX_LANES]; 3];
    for (v, sums) in sums.iter().enumerate() {
        for (limbs, &sum) in limbs.iter_mut().zip(sums) {
            l.write(sum, &mut limbs[v * L::COUNT..]);
        }
    }
    limbs
}
