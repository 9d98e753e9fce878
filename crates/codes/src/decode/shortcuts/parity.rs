//! Systematic encoding for m = 1, as one product by a Cauchy matrix.
//!
//! By Lagrange's formula, with G = Π (y − α_i) over the first k points, symbol j of a codeword c is
//! Σ_i c_i·v_j·G(α_j)/(v_i·G′(α_i)·(α_j − α_i)).

use super::{barycentric::Barycentric, limit::is_fast_table};
use crate::{
    family::Layout,
    field::{Elem, Field, FixedMatrix, Matrix},
    poly::engine::Engine,
};

/// Row i holds the check symbols of the message that is 1 at position i.
pub(crate) struct ParityTable<const W: usize>(FixedMatrix<W>);

impl<const W: usize> ParityTable<W> {
    /// None if the table is too large.
    pub(crate) fn new(engine: &Engine<W>, layout: &Layout<W>, k: usize) -> Option<Self> {
        let field = &engine.field;
        let (information, others) = layout.parameters.split_at(k);
        if !is_fast_table(field, k, others.len()) {
            return None;
        }
        let mut entries = Matrix::from_fn(k, others.len(), |i, j| field.sub(others[j], information[i]));
        let mut of_columns = layout.locators[k..].to_vec();
        for differences in entries.iter_rows() {
            field.mul_each(&mut of_columns, differences);
        }
        let mut of_rows = layout.locators[..k].to_vec();
        field.inv_each(&mut of_rows);
        field.mul_each(&mut of_rows, &Barycentric::new(engine, information).weights);

        field.inv_each(entries.entries_mut());
        for (i, &factor) in of_rows.iter().enumerate() {
            field.scale(entries.row_mut(i), factor);
            field.mul_each(entries.row_mut(i), &of_columns);
        }
        Some(Self(FixedMatrix::new(field, entries)))
    }

    /// Each row, followed by its check symbols.
    pub(crate) fn encode(&self, field: &Field<W>, rows: &[&[Elem<W>]]) -> Matrix<W> {
        let k = self.0.rows();
        let mut words = Matrix::zero(rows.len(), k + self.0.columns());
        for (j, row) in rows.iter().enumerate() {
            let (information, checks) = words.row_mut(j).split_at_mut(k);
            information.copy_from_slice(row);
            self.0.add_rows(field, checks, row, 0);
        }
        words
    }
}
