//! Words of many rows, which are decoded through a basis of those rows.

use std::borrow::Cow;

use crate::{
    Algorithm, Error,
    code::{Base, InY, Sizes},
    decode::{decoders::interleaved, points::Received, roots::Root},
    field::{Elem, Field, Matrix},
};

/// From this many rows, `auto` replaces them by a basis of their span. Other algorithms do so only where they must.
const MANY_ROWS: usize = 8;

#[inline]
pub(super) fn has_many_rows(sizes: &Sizes) -> bool {
    sizes.rows() >= MANY_ROWS && sizes.common_k().is_some()
}

/// The interleaved decoder on a basis of the rows, for equal dimensions.
pub(crate) fn by_row_basis<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    algorithm: Algorithm,
) -> Result<Option<Root<W>>, Error> {
    let solve = |received: &Received<'_, W>| interleaved::nearest(base, received, algorithm);
    through_basis(base, received, vec![Vec::new(); base.sizes.rows()], &solve)
}

type Solve<'a, const W: usize> = &'a dyn Fn(&Received<'_, W>) -> Result<Option<Root<W>>, Error>;

/// With equal dimensions, an invertible matrix over F on the rows changes no degree, and zero rows take no part. So
/// this solves for a basis of the rows, and adds to each of `sums` its row's combination of those messages.
pub(super) fn through_basis<const W: usize>(
    base: &Base<W>,
    received: &Received<'_, W>,
    mut sums: Vec<Vec<Elem<W>>>,
    solve: Solve<'_, W>,
) -> Result<Option<Root<W>>, Error> {
    let (field, k) = (base.field(), base.sizes.largest_k());
    let RowBasis { rows, pivots } = RowBasis::new(field, &received.symbols);
    let reduced = Received {
        parameters: Cow::Borrowed(&received.parameters),
        locators: Cow::Borrowed(&received.locators),
        symbols: Cow::Owned(rows),
        counts: received.counts,
    };
    let Some(Root { message, disagreements }) = solve(&reduced)? else { return Ok(None) };
    let messages = message.0.concat();
    debug_assert_eq!(messages.len(), message.0.len() * k);
    let mut coordinates = vec![Elem::ZERO; pivots.len()];
    for (sum, row) in sums.iter_mut().zip(received.symbols.iter_rows()) {
        for (coordinate, &pivot) in coordinates.iter_mut().zip(&pivots) {
            *coordinate = row[pivot];
        }
        sum.resize(k, Elem::ZERO);
        field.add_combination(sum, &coordinates, &messages, k);
    }
    Ok(Some(Root { message: InY(sums), disagreements }))
}

/// A basis of the span of many rows over F, in which a row's coordinates are its entries at the pivots. It takes one
/// unreduced sum for each row, where an echelon form would take a pass over all rows for each pivot.
struct RowBasis<const W: usize> {
    /// The basis; or one zero row if that is empty, since a word has a row.
    rows: Matrix<W>,
    pivots: Vec<usize>,
}

impl<const W: usize> RowBasis<W> {
    fn new(field: &Field<W>, matrix: &Matrix<W>) -> Self {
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
