//! Weights in odd characteristic. A digit of each codeword of a batch lies in a lane of its own.

use std::ops::Range;

use super::expansion::{Counter, Expansion, Shapes};
use crate::field::Simd;

/// The most codewords in a batch.
const LANES: usize = 256;

/// Up to this p, 2·p² fits in 16 bits.
pub(super) const LARGEST_SHORT_PRIME: u64 = 181;

pub(super) fn nanoseconds_for_a_word(shapes: &Shapes, p: u64) -> f64 {
    1.0 + shapes.updates() * if p <= LARGEST_SHORT_PRIME { 0.2 } else { 1.5 }
}

/// An integer type for digits. It must hold 2·p, and 2·p² if a matrix has several columns.
pub(super) trait Digit: Copy + Default + Eq + Sync {
    fn of(digit: u64) -> Self;
    fn reciprocal(p: Self) -> Self;
    /// (a + b) mod p
    fn sum(a: Self, b: Self, p: Self) -> Self;
    /// −a mod p
    fn negative(a: Self, p: Self) -> Self;
    /// (a·x − b·y) mod p
    fn cross(factors: [Self; 4], p: Self, reciprocal: Self) -> Self;
}

macro_rules! digit {
    ($digit:ty, $double:ty) => {
        impl Digit for $digit {
            #[inline(always)]
            fn of(digit: u64) -> Self {
                digit as Self
            }

            fn reciprocal(p: Self) -> Self {
                Self::MAX / p
            }

            #[inline(always)]
            fn sum(a: Self, b: Self, p: Self) -> Self {
                let sum = a.wrapping_add(b);
                sum.min(sum.wrapping_sub(p))
            }

            #[inline(always)]
            fn negative(a: Self, p: Self) -> Self {
                Self::sum(p - a, 0, p)
            }

            #[inline(always)]
            fn cross([a, x, b, y]: [Self; 4], p: Self, reciprocal: Self) -> Self {
                let value = a.wrapping_mul(x).wrapping_add(p.wrapping_sub(b).wrapping_mul(y));
                // Barrett's estimate of the quotient is short by 1 at most.
                let quotient = (<$double>::from(value).wrapping_mul(reciprocal.into()) >> Self::BITS) as Self;
                Self::sum(value.wrapping_sub(quotient.wrapping_mul(p)), 0, p)
            }
        }
    };
}

digit!(u16, u32);
digit!(u64, u128);

type Lanes<D> = [D; LANES];

/// Index i stands for the combination of the basis that has the digits of i in base p as its factors.
pub(super) struct DigitCounter<D> {
    expansion: Expansion,
    p: u64,
    /// The combinations with the first `batch` indices.
    offsets: Vec<Lanes<D>>,
    /// A multiple of some p^j, below p^(j + 1). Adding a lane's number to a batch's first index then carries nothing.
    batch: u64,
    /// That p^(j + 1). No batch goes past a multiple of it.
    period: u64,
    simd: Simd,
}

impl<D: Digit> DigitCounter<D> {
    pub(super) fn new(expansion: Expansion, p: u64, simd: Simd) -> Self {
        let power = p.pow((LANES as u64).ilog(p));
        let batch = LANES as u64 / power * power;
        let mut offsets = vec![[D::default(); LANES]; expansion.shapes.digits()];
        let mut filled = 1;
        for vector in &expansion.basis {
            // Each further lane is the one `filled` before it, plus this vector.
            let end = batch.min(p.saturating_mul(filled as u64)) as usize;
            for (lanes, &digit) in offsets.iter_mut().zip(vector) {
                for lane in filled..end {
                    lanes[lane] = D::sum(lanes[lane - filled], D::of(digit), D::of(p));
                }
            }
            filled = end;
        }
        Self { expansion, p, offsets, batch, period: power * p, simd }
    }

    /// Adds the change from the combination with one index to that with another.
    #[inline(always)]
    fn advance(&self, word: &mut [D], mut from: u64, mut to: u64) {
        let p = self.p;
        for vector in &self.expansion.basis {
            if from == to {
                break;
            }
            let factor = u128::from((to % p + p - from % p) % p);
            for (digit, &step) in word.iter_mut().zip(vector) {
                let multiple =
                    if factor == 1 { step } else { (factor * u128::from(step) % u128::from(p)) as u64 };
                *digit = D::sum(*digit, D::of(multiple), D::of(p));
            }
            (from, to) = (from / p, to / p);
        }
    }

    /// The sum of the ranks of the matrices of `word` plus the offsets.
    #[inline(always)]
    fn ranks(&self, word: &[D], space: &mut [Lanes<D>]) -> Lanes<u32> {
        let (p, zero) = (D::of(self.p), D::default());
        let mut entries = self.offsets.iter().zip(word);
        let mut ranks = [0; LANES];
        for &(rows, columns) in &self.expansion.shapes.matrices {
            if columns == 1 {
                count_nonzero(entries.by_ref().take(rows), self.p, &mut ranks);
                continue;
            }
            let (row, pivot_rows) = space[..columns * (columns + 1)].split_at_mut(columns);
            for j in 0..columns {
                pivot_rows[j * (columns + 1)] = [zero; LANES];
            }
            for _ in 0..rows {
                for (lanes, (offsets, &digit)) in row.iter_mut().zip(&mut entries) {
                    for lane in 0..LANES {
                        lanes[lane] = D::sum(offsets[lane], digit, p);
                    }
                }
                reduce(row, pivot_rows, p);
            }
            for j in 0..columns {
                let pivots = &pivot_rows[j * (columns + 1)];
                for lane in 0..LANES {
                    ranks[lane] += u32::from(pivots[lane] != zero);
                }
            }
        }
        ranks
    }
}

impl<D: Digit> Counter for DigitCounter<D> {
    fn count(&self, lead: usize, indices: Range<u64>, bins: &mut [u64]) {
        let shapes = &self.expansion.shapes;
        let mut space = vec![[D::default(); LANES]; shapes.widest() * (shapes.widest() + 1)];
        let mut word: Vec<_> = self.expansion.basis[lead].iter().map(|&digit| D::of(digit)).collect();
        let (mut index_of_word, mut next) = (0, indices.start);
        self.simd.vectorize(
            #[inline(always)]
            || {
                while next < indices.end {
                    let first = next - next % self.period % self.batch;
                    let end =
                        indices.end.min(first + self.batch).min((first + 1).next_multiple_of(self.period));
                    self.advance(&mut word, index_of_word, first);
                    let ranks = self.ranks(&word, &mut space);
                    for &rank in &ranks[(next - first) as usize..(end - first) as usize] {
                        bins[if shapes.unit == 1 { rank } else { rank / shapes.unit as u32 } as usize] += 1;
                    }
                    (index_of_word, next) = (first, end);
                }
            },
        );
    }
}

/// Adds the rank of one column. An offset plus a digit is zero only if the offset is that digit's negative.
#[inline(always)]
fn count_nonzero<'a, D: Digit + 'a>(
    column: impl Iterator<Item = (&'a Lanes<D>, &'a D)>,
    p: u64,
    ranks: &mut Lanes<u32>,
) {
    let mut is_nonzero = [false; LANES];
    for (offsets, &digit) in column {
        let negative = D::negative(digit, D::of(p));
        for lane in 0..LANES {
            is_nonzero[lane] |= offsets[lane] != negative;
        }
    }
    for lane in 0..LANES {
        ranks[lane] += u32::from(is_nonzero[lane]);
    }
}

/// Clears a row by the pivot rows so far, without division. A lane that lacks a pivot has a zero in its place, and
/// takes the row for its pivot row.
#[inline(always)]
fn reduce<D: Digit>(row: &mut [Lanes<D>], pivot_rows: &mut [Lanes<D>], p: D) {
    let (zero, reciprocal) = (D::default(), D::reciprocal(p));
    for (j, pivot_row) in pivot_rows.chunks_exact_mut(row.len()).enumerate() {
        let (leading, rest) = row[j..].split_first_mut().expect("j is a column");
        let (pivots, above) = pivot_row[j..].split_first_mut().expect("j is a column");
        for (entries, above) in rest.iter_mut().zip(above) {
            for lane in 0..LANES {
                let (pivot, entry, old) = (pivots[lane], entries[lane], above[lane]);
                let eliminated = D::cross([pivot, entry, leading[lane], old], p, reciprocal);
                let without_pivot = if leading[lane] == zero { entry } else { zero };
                above[lane] = if pivot == zero { entry } else { old };
                entries[lane] = if pivot == zero { without_pivot } else { eliminated };
            }
        }
        for lane in 0..LANES {
            let (pivot, entry) = (pivots[lane], leading[lane]);
            pivots[lane] = if pivot == zero { entry } else { pivot };
        }
    }
}
