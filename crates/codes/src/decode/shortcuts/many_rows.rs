use crate::field::{Elem, Field, Matrix};

/// A basis of the span of many rows over F, in which a row's coordinates are its entries at the pivots. It takes one
/// unreduced sum for each row, where an echelon form would take a pass over all rows for each pivot.
pub(super) struct RowBasis<const W: usize> {
    /// The basis; or one zero row if that is empty, since a word has a row.
    pub(super) rows: Matrix<W>,
    pub(super) pivots: Vec<usize>,
}

impl<const W: usize> RowBasis<W> {
    pub(super) fn new(field: &Field<W>, matrix: &Matrix<W>) -> Self {
        let n = matrix.columns();
        let mut basis = Vec::new();
        let mut pivots: Vec<usize> = Vec::new();
        let mut factors = Vec::new();
        let mut rest = vec![Elem::ZERO; n];
        for row in matrix.iter_rows() {
            if pivots.len() == n {
                break;
            }
            factors.clear();
            factors.extend(pivots.iter().map(|&pivot| field.neg(row[pivot])));
            rest.copy_from_slice(row);
            field.add_combination(&mut rest, &factors, &basis, n);
            let Some(pivot) = rest.iter().position(|c| !c.is_zero()) else { continue };

            let inverse = field.inv_or_zero(rest[pivot]);
            field.scale(&mut rest, inverse);
            for earlier in basis.chunks_mut(n) {
                field.add_scaled(earlier, field.neg(earlier[pivot]), &rest);
            }
            basis.extend_from_slice(&rest);
            pivots.push(pivot);
        }
        let count = pivots.len().max(1);
        basis.resize(count * n, Elem::ZERO);
        Self { rows: Matrix::new(count, n, basis).expect("the rows are whole"), pivots }
    }
}
