//! A matrix over the field, applied to every row of some shards at once.

use skewkit_codes::field::{BitImages, ByteMatrix, Matrix};

use super::Alphabet;

/// The bytes of all planes that are separated at a time, which should stay in the cache.
const PLANE_BYTES: usize = 1 << 17;

pub(crate) struct SymbolMap {
    /// The columns that are not zero.
    sources: Vec<usize>,
    /// The matrix has a row and a column for each of this many bytes of a symbol. Those bytes of all symbols are a
    /// *plane*. There is one plane if the entries act on each byte alone, as those in GF(16) do.
    planes: usize,
    matrix: ByteMatrix,
}

/// Whether a shard's column is not zero.
pub(super) fn involves(matrix: &Matrix, shard: usize) -> bool {
    matrix.iter_rows().any(|row| !row[shard].is_zero())
}

impl SymbolMap {
    pub(crate) fn new(alphabet: &Alphabet, matrix: &Matrix) -> Self {
        let sources: Vec<_> = (0..matrix.columns()).filter(|&shard| involves(matrix, shard)).collect();
        let is_bytewise =
            alphabet.width == 1 || matrix.entries().iter().all(|&c| alphabet.field.pow(c, 16) == c);
        let planes = if is_bytewise { 1 } else { alphabet.width };

        let (rows, columns) = (planes * matrix.rows(), planes * sources.len());
        let mut entries = vec![BitImages::default(); rows * columns];
        for (i, row) in matrix.iter_rows().enumerate() {
            for (j, &source) in sources.iter().enumerate().filter(|&(_, &source)| !row[source].is_zero()) {
                for from in 0..planes {
                    for (to, &map) in alphabet.product_of_byte(row[source], from)[..planes].iter().enumerate()
                    {
                        entries[(planes * i + to) * columns + planes * j + from] = map;
                    }
                }
            }
        }
        let matrix = ByteMatrix::new(alphabet.field.simd(), rows, columns, &entries);
        Self { sources, planes, matrix: matrix.expect("the field runs on that back end") }
    }

    /// Overwrites an output for each row of the matrix. The input of a zero column is not looked at.
    pub(crate) fn apply(&self, inputs: &[&[u8]], outputs: &mut [&mut [u8]]) {
        let inputs: Vec<_> = self.sources.iter().map(|&source| inputs[source]).collect();
        if self.planes == 1 {
            return self.matrix.apply(&inputs, outputs);
        }
        let rows = outputs.first().map_or(0, |output| output.len() / self.planes);
        let count = self.planes * (inputs.len() + outputs.len());
        let step = (PLANE_BYTES / count).next_multiple_of(256).min(rows).max(1);
        let mut buffer = vec![0; count * step];
        for start in (0..rows).step_by(step) {
            let length = step.min(rows - start);
            let bytes = self.planes * start..self.planes * (start + length);
            let mut planes: Vec<_> = buffer.chunks_mut(length).take(count).collect();
            let (of_inputs, of_outputs) = planes.split_at_mut(self.planes * inputs.len());
            for (input, planes) in inputs.iter().zip(of_inputs.chunks_mut(self.planes)) {
                separate(&input[bytes.clone()], planes);
            }
            self.matrix.apply(&of_inputs.iter().map(|plane| &**plane).collect::<Vec<_>>(), of_outputs);
            for (output, planes) in outputs.iter_mut().zip(of_outputs.chunks(self.planes)) {
                interleave(planes, &mut output[bytes.clone()]);
            }
        }
    }
}

/// The usual width of two has a loop of its own, which compiles to vector instructions.
fn separate(symbols: &[u8], planes: &mut [&mut [u8]]) {
    if let [low, high] = planes {
        for ((low, high), &symbol) in low.iter_mut().zip(high.iter_mut()).zip(symbols.as_chunks().0) {
            let symbol = u16::from_le_bytes(symbol);
            (*low, *high) = (symbol as u8, (symbol >> 8) as u8);
        }
        return;
    }
    let width = planes.len();
    for (place, plane) in planes.iter_mut().enumerate() {
        plane.iter_mut().zip(symbols.chunks_exact(width)).for_each(|(byte, symbol)| *byte = symbol[place]);
    }
}

/// The inverse of [`separate`].
fn interleave(planes: &[&mut [u8]], symbols: &mut [u8]) {
    if let [low, high] = planes {
        for ((&low, &high), symbol) in low.iter().zip(high.iter()).zip(symbols.as_chunks_mut().0) {
            *symbol = [low, high];
        }
        return;
    }
    for (place, plane) in planes.iter().enumerate() {
        plane
            .iter()
            .zip(symbols.chunks_exact_mut(planes.len()))
            .for_each(|(&byte, symbol)| symbol[place] = byte);
    }
}
