//! A code over F, as a code of matrices over GF(p).

use std::ops::Range;

use crate::{
    field::{Field, Matrix, dynamic::DynField},
    linear::definition::block_ranges,
};

/// How a word becomes a matrix over GF(p) for each block.
///
/// The span over GF(q) of a block's symbols is the span over GF(p) of their products with a basis of GF(q). So the
/// digits of those products have e times the block's rank, where q = p^e.
#[derive(Clone)]
pub(super) struct Shapes {
    /// The rows and columns of each matrix. It is turned so that the columns are the fewer.
    pub(super) matrices: Vec<(usize, usize)>,
    /// The ranks over GF(p) add up to the weight times this.
    pub(super) unit: usize,
}

impl Shapes {
    pub(super) fn new(field: &dyn DynField, blocks: &[usize]) -> Self {
        let degree = field.degree();
        if blocks.iter().all(|&length| length.min(field.m()) == 1) {
            // A block only counts as zero or not, and so does one column with all its digits.
            return Self { matrices: blocks.iter().map(|length| (length * degree, 1)).collect(), unit: 1 };
        }
        let unit = field.subfield_degree();
        let matrices = blocks.iter().map(|length| (degree.max(length * unit), degree.min(length * unit)));
        Self { matrices: matrices.collect(), unit }
    }

    /// The digits of a word.
    pub(super) fn digits(&self) -> usize {
        self.matrices.iter().map(|(rows, columns)| rows * columns).sum()
    }

    /// The most columns in a matrix.
    pub(super) fn widest(&self) -> usize {
        self.matrices.iter().map(|&(_, columns)| columns).fold(0, usize::max)
    }

    /// The updates of an entry that the eliminations of a word take.
    pub(super) fn updates(&self) -> f64 {
        self.matrices.iter().map(|&(rows, columns)| rows as f64 * (columns * (columns + 1) / 2) as f64).sum()
    }
}

pub(super) struct Expansion {
    pub(super) shapes: Shapes,
    /// The digits of a^i times row j, at the index j·d + i, where F has degree d over GF(p). Of the last row there is
    /// only i = 0. Each vector holds its matrices in turn, row after row.
    pub(super) basis: Vec<Vec<u64>>,
}

impl Expansion {
    pub(super) fn new<const W: usize>(field: &Field<W>, blocks: &[usize], rows: &Matrix<W>) -> Self {
        let (shapes, degree) = (Shapes::new(field, blocks), field.degree());
        let count = (rows.rows() - 1) * degree + 1;
        let scalars = &field.subfield_basis()[..shapes.unit];
        let mut basis = Vec::with_capacity(count);
        for row in rows.iter_rows() {
            let mut products: Vec<_> =
                row.iter().flat_map(|&c| scalars.iter().map(move |&b| field.mul(b, c))).collect();
            for _ in 0..degree.min(count - basis.len()) {
                let mut digits = vec![0; products.len() * degree];
                field.unpack_digits(&products, &mut digits, degree);
                turn_wide_matrices(&mut digits, &shapes, degree);
                basis.push(digits);
                field.scale(&mut products, field.generator());
            }
        }
        Self { shapes, basis }
    }
}

/// Each matrix comes with a row of `degree` digits for each product, and is transposed if that is not its shape.
fn turn_wide_matrices(digits: &mut [u64], shapes: &Shapes, degree: usize) {
    let sizes: Vec<_> = shapes.matrices.iter().map(|(rows, columns)| rows * columns).collect();
    for (place, &(_, columns)) in block_ranges(&sizes).zip(&shapes.matrices) {
        if 1 < columns && columns < degree {
            let wide = digits[place.clone()].to_vec();
            for (index, digit) in digits[place].iter_mut().enumerate() {
                *digit = wide[index % columns * degree + index / columns];
            }
        }
    }
}

/// Counts the weights of many codewords at once.
pub(super) trait Counter: Sync {
    /// Adds 1 to the bin of the weight of `basis[lead] + c`, for some combinations c of the vectors before `lead`. The
    /// indices number those combinations in any fixed order.
    fn count(&self, lead: usize, indices: Range<u64>, bins: &mut [u64]);
}
