//! Rows of zeros and ones in characteristic 2, with a bit for each entry. Sums of rows are looked up in tables, as in
//! the method of the four Russians.

use std::ops::Range;

use super::blocks::{Block, Rows, Storage};
use crate::{Elem, Field, Matrix, Simd};

type Strip = [u64; 4];
const STRIP_BITS: usize = 256;

/// A table has all sums of this many rows.
const TABLE_ROWS: usize = 8;
const TABLES: usize = 4;
const LARGEST_BLOCK: usize = TABLES * TABLE_ROWS;

/// For fewer targets, building the tables costs more than they save.
const MANY_TARGETS: usize = 96;

pub(super) struct Bits {
    simd: Simd,
    storage: Storage<Strip>,
}

impl Bits {
    /// If the matrix is over GF(2), whatever the field around that.
    pub(super) fn new<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Option<Self> {
        if field.characteristic() != 2 {
            return None;
        }
        let stride = matrix.columns().div_ceil(STRIP_BITS);
        let mut storage = Storage { units: vec![Strip::default(); matrix.rows() * stride], stride };
        for (i, row) in matrix.iter_rows().enumerate() {
            let words = storage.row_mut(i).as_flattened_mut();
            field.simd().vectorize(
                #[inline(always)]
                || pack(row, words),
            )?;
        }
        Some(Self { simd: field.simd(), storage })
    }

    /// self·other, where `other` has a row for each column of `self`.
    pub(super) fn times(&self, other: &Self) -> Self {
        let (height, stride) = (self.storage.units.len() / self.storage.stride, other.storage.stride);
        let mut units = vec![Strip::default(); height * stride];
        for (index, sources) in other.storage.units.chunks(LARGEST_BLOCK * stride).enumerate() {
            self.simd.vectorize(
                #[inline(always)]
                || {
                    let sums = Sums::new(sources, stride, 0, height);
                    for (i, target) in units.chunks_exact_mut(stride).enumerate() {
                        sums.add(target, bits(self.storage.row(i), index * LARGEST_BLOCK, LARGEST_BLOCK));
                    }
                },
            );
        }
        Self { simd: self.simd, storage: Storage { units, stride } }
    }

    fn clear(&mut self, targets: Range<usize>, block: Block) {
        let (stride, count) = (self.storage.stride, targets.len());
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (sources, targets) = self.storage.split(block, targets);
                let sums = Sums::new(sources, stride, block.column / STRIP_BITS, count);
                for target in targets {
                    sums.add(target, bits(target, block.column, block.size));
                }
            },
        );
    }
}

impl<const W: usize> Rows<W> for Bits {
    fn largest_block(&self) -> usize {
        LARGEST_BLOCK
    }

    fn entry(&self, i: usize, j: usize) -> Elem<W> {
        Elem::from_word(bits(self.storage.row(i), j, 1).into())
    }

    fn swap(&mut self, upper: usize, lower: usize) {
        self.storage.swap(upper, lower);
    }

    fn scale(&mut self, _: usize, _: usize, c: Elem<W>) {
        debug_assert_eq!(c, Elem::ONE);
    }

    fn clear(&mut self, targets: Range<usize>, block: Block) {
        self.clear(targets, block);
    }

    fn to_matrix(&self, rows: usize, columns: usize) -> Matrix<W> {
        Matrix::from_each_row(rows, columns, |i, entries| {
            let start = entries.len();
            entries.resize(start + columns, Elem::ZERO);
            self.simd.vectorize(
                #[inline(always)]
                || unpack(self.storage.row(i).as_flattened(), &mut entries[start..]),
            );
        })
    }
}

/// Fails if an entry is neither 0 nor 1.
#[inline(always)]
fn pack<const W: usize>(row: &[Elem<W>], words: &mut [u64]) -> Option<()> {
    let mut other_bits = 0;
    for (word, entries) in words.iter_mut().zip(row.chunks(64)) {
        let mut packed = 0;
        for (place, entry) in entries.iter().enumerate() {
            packed |= entry.0[0] << place;
            other_bits |= entry.0[1..].iter().fold(entry.0[0] >> 1, |any, word| any | word);
        }
        *word = packed;
    }
    (other_bits == 0).then_some(())
}

/// Into a row of zeros.
#[inline(always)]
fn unpack<const W: usize>(words: &[u64], row: &mut [Elem<W>]) {
    for (&word, entries) in words.iter().zip(row.chunks_mut(64)).filter(|&(&word, _)| word != 0) {
        for (place, entry) in entries.iter_mut().enumerate() {
            entry.0[0] = word >> place & 1;
        }
    }
}

/// `count` ≤ 32 entries from this column on.
#[inline(always)]
fn bits(row: &[Strip], column: usize, count: usize) -> u32 {
    let words = &row.as_flattened()[column / 64..];
    let pair = u128::from(words[0]) | u128::from(words.get(1).copied().unwrap_or(0)) << 64;
    ((pair >> (column % 64)) as u64 & ((1 << count) - 1)) as u32
}

/// The sums of up to `LARGEST_BLOCK` rows, which are zero before the strip `first`.
struct Sums<'a> {
    rows: &'a [Strip],
    stride: usize,
    first: usize,
    /// One after the other, without the strips before `first`. There are none for few targets.
    tables: Vec<Strip>,
}

impl<'a> Sums<'a> {
    #[inline(always)]
    fn new(rows: &'a [Strip], stride: usize, first: usize, targets: usize) -> Self {
        if targets < MANY_TARGETS {
            return Self { rows, stride, first, tables: Vec::new() };
        }
        let width = stride - first;
        let mut tables = vec![Strip::default(); (TABLES << TABLE_ROWS) * width];
        for (table, rows) in tables.chunks_mut(width << TABLE_ROWS).zip(rows.chunks(TABLE_ROWS * stride)) {
            // Each row doubles the sums that are known.
            for (t, row) in rows.chunks_exact(stride).enumerate() {
                let (known, new) = table.split_at_mut(width << t);
                for (new, known) in new.chunks_exact_mut(width).zip(known.chunks_exact(width)) {
                    for ((new, &known), &strip) in new.iter_mut().zip(known).zip(&row[first..]) {
                        *new = xor(known, strip);
                    }
                }
            }
        }
        Self { rows, stride, first, tables }
    }

    /// Adds row t for each bit t that is set.
    #[inline(always)]
    fn add(&self, target: &mut [Strip], mut selected: u32) {
        let target = &mut target[self.first..];
        let width = target.len();
        if self.tables.is_empty() {
            while selected != 0 {
                let row = &self.rows[selected.trailing_zeros() as usize * self.stride + self.first..];
                for (strip, &term) in target.iter_mut().zip(row) {
                    *strip = xor(*strip, term);
                }
                selected &= selected - 1;
            }
            return;
        }
        let sum_in = |table: usize| {
            let index = (table << TABLE_ROWS) + usize::from(selected.to_le_bytes()[table]);
            &self.tables[index * width..][..width]
        };
        let (a, b, c, d) = (sum_in(0), sum_in(1), sum_in(2), sum_in(3));
        for j in 0..width {
            target[j] = xor(target[j], xor(xor(a[j], b[j]), xor(c[j], d[j])));
        }
    }
}

#[inline(always)]
fn xor(a: Strip, b: Strip) -> Strip {
    [a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]]
}
