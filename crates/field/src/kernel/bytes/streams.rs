//! A small fixed matrix times long rows of bytes, as in erasure coding.

use std::{fmt, ops::Range};

use crate::{
    Error, Simd,
    arch::{ByteLanes, MAX_LANES, OnBytes, Portable, prefetch},
};

/// The GF(2)-linear map on a byte that sends bit i to entry i.
pub type BitImages = [u8; 8];

const ZERO: BitImages = [0; 8];
const IDENTITY: BitImages = [1, 2, 4, 8, 16, 32, 64, 128];

/// The most outputs that are summed at a time. Two vectors for each about fill the 16 registers of AVX2.
const BAND_ROWS: usize = 6;
const VECTORS: usize = 2;

/// The bytes that the widest back end takes in one step.
const WIDEST_STEP: usize = VECTORS * 8 * MAX_LANES;

/// All bands pass over this much of the inputs before any goes on, so that the inputs are fetched once.
const CACHED_BYTES: usize = 1 << 17;

const CACHE_LINE: usize = 64;

/// Each row is fetched this far ahead, since the processor itself follows only a few of them.
const PREFETCH_BYTES: usize = 384;

/// A matrix of linear maps on bytes. Output i is Σ_j entry_ij(input j), byte by byte.
pub struct ByteMatrix {
    rows: usize,
    columns: usize,
    bands: Box<dyn Bands>,
}

impl ByteMatrix {
    /// # Errors
    /// If the processor lacks the back end.
    ///
    /// # Panics
    /// Unless there are `rows` rows of `columns` entries.
    pub fn new(simd: Simd, rows: usize, columns: usize, entries: &[BitImages]) -> Result<Self, Error> {
        assert_eq!(entries.len(), rows * columns);
        let table = Table { rows, columns, entries };
        let bands = simd.token()?.run_on_bytes(table).unwrap_or_else(|| table.on(Portable));
        Ok(Self { rows, columns, bands })
    }

    /// Overwrites the outputs.
    ///
    /// # Panics
    /// Unless there is an input for each column and an output for each row, all of one length.
    pub fn apply(&self, inputs: &[&[u8]], outputs: &mut [&mut [u8]]) {
        assert_eq!((outputs.len(), inputs.len()), (self.rows, self.columns));
        let Some(length) = outputs.first().map(|output| output.len()) else { return };
        assert!(inputs.iter().all(|input| input.len() == length));
        assert!(outputs.iter().all(|output| output.len() == length));
        if length < WIDEST_STEP {
            return self.apply_padded(inputs, outputs, length);
        }

        // Long buffers mostly start alike within a cache line, and loads that cross one are slow.
        let first = inputs.first().map_or(0, |input| input.as_ptr().addr().wrapping_neg() % CACHE_LINE);
        let last = length - (length - first) % WIDEST_STEP;
        let tile = (CACHED_BYTES / self.columns.max(1)).next_multiple_of(WIDEST_STEP);
        let tiles = (first..last).step_by(tile).map(|start| start..last.min(start + tile));
        // The two ends overlap the tiles.
        let head = (first > 0).then_some(0..WIDEST_STEP);
        let tail = (last < length).then_some(length - WIDEST_STEP..length);
        head.into_iter().chain(tiles).chain(tail).for_each(|range| self.bands.apply(inputs, outputs, range));
    }

    fn apply_padded(&self, inputs: &[&[u8]], outputs: &mut [&mut [u8]], length: usize) {
        let mut padded = vec![[0; WIDEST_STEP]; self.columns + self.rows];
        let (sources, sums) = padded.split_at_mut(self.columns);
        for (source, input) in sources.iter_mut().zip(inputs) {
            source[..length].copy_from_slice(input);
        }
        let sources: Vec<_> = sources.iter().map(|source| &source[..]).collect();
        let mut sums: Vec<_> = sums.iter_mut().map(|sum| &mut sum[..]).collect();
        self.bands.apply(&sources, &mut sums, 0..WIDEST_STEP);
        for (output, sum) in outputs.iter_mut().zip(sums) {
            output.copy_from_slice(&sum[..length]);
        }
    }
}

impl fmt::Debug for ByteMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ByteMatrix({} × {})", self.rows, self.columns)
    }
}

trait Bands: Send + Sync {
    /// The length of the range is a multiple of [`WIDEST_STEP`].
    fn apply(&self, inputs: &[&[u8]], outputs: &mut [&mut [u8]], range: Range<usize>);
}

#[derive(Clone, Copy)]
struct Table<'a> {
    rows: usize,
    columns: usize,
    entries: &'a [BitImages],
}

impl Table<'_> {
    /// The rows from `first` on that are summed together. A sparse row does not join a dense one.
    fn band_from(self, first: usize) -> Range<usize> {
        let used = (0..self.columns).filter(|&j| self.entry(first, j) != ZERO).count();
        let is_alike = |row: usize| {
            let differs = |&j: &usize| (self.entry(first, j) == ZERO) != (self.entry(row, j) == ZERO);
            4 * (0..self.columns).filter(differs).count() <= used + 8
        };
        let others = (first + 1..self.rows).take(BAND_ROWS - 1).take_while(|&row| is_alike(row));
        first..first + 1 + others.count()
    }

    fn entry(self, i: usize, j: usize) -> BitImages {
        self.entries[i * self.columns + j]
    }
}

impl OnBytes for Table<'_> {
    type Output = Box<dyn Bands>;

    fn on(self, lanes: impl ByteLanes) -> Box<dyn Bands> {
        let mut bands = Vec::new();
        let mut first = 0;
        while first < self.rows {
            let rows = self.band_from(first);
            first = rows.end;
            bands.push(Band::new(lanes, self, rows));
        }
        Box::new(bands)
    }
}

/// A few rows of the matrix, without their zero columns.
struct Band<L: ByteLanes> {
    lanes: L,
    rows: Range<usize>,
    /// For each row, the inputs that it alone uses, and adds as they are.
    addends: [Vec<usize>; BAND_ROWS],
    /// The inputs that are mapped.
    factors: Vec<usize>,
    /// For each of those, a map for each row.
    maps: Vec<L::ByteMap>,
}

impl<L: ByteLanes> Band<L> {
    const VECTOR_BYTES: usize = 8 * L::COUNT;
    const STEP: usize = VECTORS * Self::VECTOR_BYTES;

    fn new(lanes: L, table: Table<'_>, rows: Range<usize>) -> Self {
        let mut addends: [Vec<usize>; BAND_ROWS] = Default::default();
        let (mut factors, mut maps) = (Vec::new(), Vec::new());
        for j in 0..table.columns {
            let column = rows.clone().map(|i| table.entry(i, j));
            let mut used = column.clone().enumerate().filter(|&(_, entry)| entry != ZERO);
            match (used.next(), used.next()) {
                (None, _) => {}
                (Some((row, IDENTITY)), None) => addends[row].push(j),
                _ => {
                    factors.push(j);
                    maps.extend(column.map(L::byte_map));
                }
            }
        }
        Self { lanes, rows, addends, factors, maps }
    }

    #[inline(always)]
    fn sum<const ROWS: usize>(&self, inputs: &[&[u8]], outputs: &mut [&mut [u8]], range: Range<usize>) {
        let l = self.lanes;
        let (maps, _) = self.maps.as_chunks::<ROWS>();
        let factors: Vec<_> = self.factors.iter().map(|&input| inputs[input]).collect();
        for start in range.step_by(Self::STEP) {
            let mut sums = [[l.splat(0); VECTORS]; ROWS];
            for (input, maps) in factors.iter().zip(maps) {
                let vectors = self.read(input, start);
                for (sums, map) in sums.iter_mut().zip(maps) {
                    for (sum, &vector) in sums.iter_mut().zip(&vectors) {
                        *sum = l.xor(*sum, l.map_bytes(map, vector));
                    }
                }
            }
            for (sums, addends) in sums.iter_mut().zip(&self.addends) {
                for &input in addends {
                    for (sum, vector) in sums.iter_mut().zip(self.read(inputs[input], start)) {
                        *sum = l.xor(*sum, vector);
                    }
                }
            }
            for (sums, output) in sums.into_iter().zip(&mut outputs[..ROWS]) {
                self.prefetch(output, start);
                let places = output[start..start + Self::STEP].chunks_exact_mut(Self::VECTOR_BYTES);
                for (place, sum) in places.zip(sums) {
                    l.write_bytes(sum, place);
                }
            }
        }
    }

    #[inline(always)]
    fn read(&self, input: &[u8], start: usize) -> [L::Vector; VECTORS] {
        self.prefetch(input, start);
        let (first, second) = input[start..start + Self::STEP].split_at(Self::VECTOR_BYTES);
        [self.lanes.read_bytes(first), self.lanes.read_bytes(second)]
    }

    #[inline(always)]
    fn prefetch(&self, row: &[u8], start: usize) {
        for line in 0..Self::STEP / CACHE_LINE {
            prefetch(row.as_ptr().wrapping_add(start + PREFETCH_BYTES + line * CACHE_LINE));
        }
    }
}

impl<L: ByteLanes> Bands for Vec<Band<L>> {
    fn apply(&self, inputs: &[&[u8]], outputs: &mut [&mut [u8]], range: Range<usize>) {
        for band in self {
            let (outputs, range) = (&mut outputs[band.rows.clone()], range.clone());
            band.lanes.run(
                band,
                #[inline(always)]
                |band| match outputs.len() {
                    1 => band.sum::<1>(inputs, outputs, range),
                    2 => band.sum::<2>(inputs, outputs, range),
                    3 => band.sum::<3>(inputs, outputs, range),
                    4 => band.sum::<4>(inputs, outputs, range),
                    5 => band.sum::<5>(inputs, outputs, range),
                    _ => band.sum::<BAND_ROWS>(inputs, outputs, range),
                },
            );
        }
    }
}
