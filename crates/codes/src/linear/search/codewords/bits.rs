//! Weights in characteristic 2, by bit slicing: one bit of each of 512 codewords makes a [`Slice`].

use std::{
    array,
    ops::{BitAnd, BitOr, BitXor, Not, Range},
};

use super::expansion::{Counter, Expansion, Shapes};
use crate::field::Simd;

/// The lanes of a batch differ by the combinations of this many basis vectors.
const LANE_BITS: usize = 9;
pub(super) const LANES: u64 = 1 << LANE_BITS;
const LIMBS: usize = LANES as usize / 64;

pub(super) fn nanoseconds_for_a_word(shapes: &Shapes) -> f64 {
    0.5 + 2.0 * shapes.updates() / LANES as f64
}

/// A bit for each lane.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Slice([u64; LIMBS]);

macro_rules! lanewise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Slice {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for i in 0..LIMBS {
                    self.0[i] = self.0[i].$method(other.0[i]);
                }
                self
            }
        }
    )*};
}

lanewise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Slice {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::everywhere(-1)
    }
}

impl Slice {
    /// Zeros for 0, and ones for −1.
    #[inline(always)]
    fn everywhere(mask: i8) -> Self {
        Self([i64::from(mask) as u64; LIMBS])
    }

    /// Ones in the lanes before this one.
    #[inline(always)]
    fn below(lane: u64) -> Self {
        Self(array::from_fn(|i| ((1u128 << lane.saturating_sub(64 * i as u64).min(64)) - 1) as u64))
    }

    /// This bit of each lane's own number.
    fn bit_of_lane(bit: usize) -> Self {
        Self(array::from_fn(|i| (0..64).map(|lane| ((64 * i as u64 + lane) >> bit & 1) << lane).sum()))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, limb| any | limb) == 0
    }
}

pub(super) struct BitCounter {
    shapes: Shapes,
    /// The basis over GF(2), with −1 for each one.
    basis: Vec<Vec<i8>>,
    /// Lane i holds the combination of the first basis vectors that the bits of i select.
    offsets: Vec<Slice>,
    simd: Simd,
}

impl BitCounter {
    pub(super) fn new(Expansion { shapes, basis }: Expansion, simd: Simd) -> Self {
        let basis: Vec<Vec<_>> =
            basis.iter().map(|bits| bits.iter().map(|&bit| -(bit as i8)).collect()).collect();
        let mut offsets = vec![Slice::default(); shapes.digits()];
        for (index, vector) in basis.iter().take(LANE_BITS).enumerate() {
            let selected = Slice::bit_of_lane(index);
            for (offset, &bit) in offsets.iter_mut().zip(vector) {
                *offset = *offset ^ (selected & Slice::everywhere(bit));
            }
        }
        Self { shapes, basis, offsets, simd }
    }

    /// For each column of each matrix of `word` plus the offsets, finds the lanes in which it holds a pivot.
    #[inline(always)]
    fn find_pivots(&self, word: &[i8], has_pivot: &mut [Slice], space: &mut [Slice]) {
        let mut entries =
            self.offsets.iter().zip(word).map(|(&offset, &bit)| offset ^ Slice::everywhere(bit));
        let mut unused = has_pivot;
        for &(rows, columns) in &self.shapes.matrices {
            let has_pivot = unused.split_off_mut(..columns).expect("there is a slice for each column");
            if columns == 1 {
                has_pivot[0] = Slice::default();
                for entry in entries.by_ref().take(rows) {
                    has_pivot[0] = has_pivot[0] | entry;
                }
                continue;
            }
            let (row, pivot_rows) = space[..columns * (columns + 1)].split_at_mut(columns);
            has_pivot.fill(Slice::default());
            pivot_rows.fill(Slice::default());
            for _ in 0..rows {
                for (place, entry) in row.iter_mut().zip(&mut entries) {
                    *place = entry;
                }
                reduce(row, pivot_rows, has_pivot);
            }
        }
    }
}

impl Counter for BitCounter {
    fn count(&self, lead: usize, indices: Range<u64>, bins: &mut [u64]) {
        let batches = indices.start / LANES..indices.end.div_ceil(LANES);
        // The batches follow a Gray code, so each is the last one plus one basis vector.
        let gray = batches.start ^ batches.start >> 1;
        let mut word = self.basis[lead].clone();
        for index in (LANE_BITS..lead).filter(|index| gray >> (index - LANE_BITS) & 1 == 1) {
            add(&mut word, &self.basis[index]);
        }
        let widest = self.shapes.widest();
        let mut space = vec![Slice::default(); widest * (widest + 1)];
        let mut has_pivot = vec![Slice::default(); self.shapes.matrices.iter().map(|shape| shape.1).sum()];
        let (mut ranks, mut groups) = (Vec::new(), Vec::new());
        self.simd.vectorize(
            #[inline(always)]
            || {
                for batch in batches.clone() {
                    if batch > batches.start {
                        add(&mut word, &self.basis[LANE_BITS + batch.trailing_zeros() as usize]);
                    }
                    self.find_pivots(&word, &mut has_pivot, &mut space);
                    count_ones(&mut has_pivot, &mut ranks);
                    let below = |index: u64| Slice::below(index.saturating_sub(batch * LANES));
                    group_by_value(&ranks, below(indices.end) & !below(indices.start), &mut groups);
                    for (rank, lanes) in &groups {
                        let count: u32 = lanes.0.iter().map(|limb| limb.count_ones()).sum();
                        bins[rank / self.shapes.unit] += u64::from(count);
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn add(word: &mut [i8], vector: &[i8]) {
    word.iter_mut().zip(vector).for_each(|(bit, other)| *bit ^= other);
}

/// Clears a row by the pivot rows so far. In a lane where a one has no pivot above it, the row becomes that pivot's.
#[inline(always)]
fn reduce(row: &mut [Slice], pivot_rows: &mut [Slice], has_pivot: &mut [Slice]) {
    for (j, (pivot_row, has_pivot)) in pivot_rows.chunks_exact_mut(row.len()).zip(has_pivot).enumerate() {
        let is_one = row[j];
        let is_new = is_one & !*has_pivot;
        *has_pivot = *has_pivot | is_one;
        for (entry, above) in row[j + 1..].iter_mut().zip(&mut pivot_row[j + 1..]) {
            *above = *above | (is_new & *entry);
            *entry = *entry ^ (is_one & *above);
        }
    }
}

/// Sets `sum` to the binary digits of the number of ones in each lane, lowest first. The bits are overwritten.
#[inline(always)]
fn count_ones(mut bits: &mut [Slice], sum: &mut Vec<Slice>) {
    sum.clear();
    while !bits.is_empty() {
        // Full adders leave one bit at this place, and half as many carries for the next.
        let (mut digit, carries) = (bits[0], bits.len() / 2);
        for i in 0..carries {
            let (a, b) = (bits[2 * i + 1], bits.get(2 * i + 2).copied().unwrap_or_default());
            bits[i] = (a & b) | (digit & (a ^ b));
            digit = digit ^ a ^ b;
        }
        sum.push(digit);
        bits = &mut bits[..carries];
    }
}

/// Sets `groups` to each value that some of these lanes have, with the lanes that have it.
#[inline(always)]
fn group_by_value(digits: &[Slice], lanes: Slice, groups: &mut Vec<(usize, Slice)>) {
    groups.clear();
    groups.push((0, lanes));
    for (place, &digit) in digits.iter().enumerate().rev() {
        for i in 0..groups.len() {
            let (value, lanes) = groups[i];
            let (zeros, ones) = (lanes & !digit, lanes & digit);
            if zeros.is_zero() {
                groups[i].0 = value | 1 << place;
            } else if !ones.is_zero() {
                groups[i].1 = zeros;
                groups.push((value | 1 << place, ones));
            }
        }
    }
}
