//! Sums of rows of bits, looked up in tables as in the method of the four Russians.

/// Consecutive entries of a row, which are added at once.
pub(super) type BitChunk = [u64; 4];
pub(super) const CHUNK_BITS: usize = 256;

/// A table has all sums of this many rows.
const TABLE_ROWS: usize = 8;
const TABLES: usize = 4;
pub(super) const LARGEST_BLOCK: usize = TABLES * TABLE_ROWS;

/// For fewer targets, building the tables costs more than they save.
const MANY_TARGETS: usize = 96;

/// The sums of up to `LARGEST_BLOCK` rows, which are zero before the chunk `first`.
pub(super) struct Sums<'a> {
    rows: &'a [BitChunk],
    stride: usize,
    first: usize,
    /// The tables one after the other, without the chunks before `first`. There are none for few targets.
    tables: Vec<BitChunk>,
}

impl<'a> Sums<'a> {
    #[inline(always)]
    pub(super) fn new(rows: &'a [BitChunk], stride: usize, first: usize, targets: usize) -> Self {
        if targets < MANY_TARGETS {
            return Self { rows, stride, first, tables: Vec::new() };
        }
        let width = stride - first;
        let mut tables = vec![BitChunk::default(); (TABLES << TABLE_ROWS) * width];
        for (table, rows) in tables.chunks_mut(width << TABLE_ROWS).zip(rows.chunks(TABLE_ROWS * stride)) {
            // Each row doubles the sums that are known.
            for (t, row) in rows.chunks_exact(stride).enumerate() {
                let (known, new) = table.split_at_mut(width << t);
                for (new, known) in new.chunks_exact_mut(width).zip(known.chunks_exact(width)) {
                    for ((new, &known), &chunk) in new.iter_mut().zip(known).zip(&row[first..]) {
                        *new = xor(known, chunk);
                    }
                }
            }
        }
        Self { rows, stride, first, tables }
    }

    /// Adds row t for each bit t that is set.
    #[inline(always)]
    pub(super) fn add(&self, target: &mut [BitChunk], mut selected: u32) {
        let target = &mut target[self.first..];
        let width = target.len();
        if self.tables.is_empty() {
            while selected != 0 {
                let row = &self.rows[selected.trailing_zeros() as usize * self.stride + self.first..];
                for (chunk, &term) in target.iter_mut().zip(row) {
                    *chunk = xor(*chunk, term);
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
fn xor(a: BitChunk, b: BitChunk) -> BitChunk {
    [a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]]
}
