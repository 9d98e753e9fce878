//! What the receiver knows about the errors of a word.
//!
//! An erased position is left out. Column erasures leave the GF(q)-combinations of a block's columns that cancel them
//! all, and a row erasure is one more column, with locator 0.

use super::{Column, ColumnCounts, Received};
use crate::{
    ColumnErasure, Error, RowErasure, Word,
    code::{Base, Sizes},
    field::{Elem, Field, Span},
    metric::Metric,
    poly::engine::shifted,
};

/// Refuses row and column erasures, if there are any, in a code without blocks.
pub(crate) fn check_rank_erasures(sizes: &Sizes, count: usize) -> Result<(), Error> {
    let why = "a code without blocks; erase positions";
    Error::check_apart(count > 0 && sizes.blocks.is_empty(), "row and column erasures", why)
}

impl<const W: usize> Base<W> {
    pub(crate) fn check_erasures(&self, word: &Word<W>) -> Result<(), Error> {
        let (sizes, field) = (&self.sizes, self.field());
        check_rank_erasures(sizes, word.row_erasures.len() + word.column_erasures.len())?;
        for &column in &word.erased {
            Error::check_range("an erased column", column, 0..=sizes.columns - 1, "the word's columns")?;
        }
        for RowErasure { block, values } in &word.row_erasures {
            sizes.check_block("the block of a row erasure", *block)?;
            Error::check_count("values in a row erasure", sizes.height, values.len())?;
            field.check(values)?;
        }
        for ColumnErasure { block, coefficients } in &word.column_erasures {
            sizes.check_block("the block of a column erasure", *block)?;
            if coefficients.len() != sizes.blocks[*block].len() {
                let with_padding = sizes.block_columns(*block).len();
                Error::check_count("coefficients in a column erasure", with_padding, coefficients.len())?;
            }
            field.check(coefficients)?;
            if let Some(&outside) = coefficients.iter().find(|&&c| !field.in_subfield(c)) {
                return Err(Error::NotInSubfield(field.display(outside).to_string()));
            }
        }
        Ok(())
    }

    /// The columns of a word that is a matrix.
    pub(crate) fn receive<'a>(&'a self, word: &'a Word<W>) -> Received<'a, W> {
        let intact = Received::intact(self, &word.symbols);
        if !word.has_erasures() {
            return intact;
        }
        let mut columns = self.free_of_erasures(&intact, word);
        let known = self.known_errors(word);
        let row_erasures = Received::from_columns(self, &known, ColumnCounts::default());
        let metric = Metric::new(self.engine(), &row_erasures.parameters);
        let row_erasures = metric.weight(self.field(), &row_erasures.symbols, usize::MAX);
        columns.extend(known);
        Received::from_columns(
            self,
            &columns,
            ColumnCounts { columns: columns.len(), row_erasures, ..ColumnCounts::default() },
        )
    }

    /// The columns that neither an erased position nor a column erasure touches.
    fn free_of_erasures(&self, intact: &Received<'_, W>, word: &Word<W>) -> Vec<Column<W>> {
        let mut columns: Vec<_> = (0..self.sizes.columns).map(|i| Some(intact.column(i))).collect();
        for &i in &word.erased {
            columns[i] = None;
        }
        let mut by_block = vec![Vec::new(); self.sizes.blocks.len()];
        // Rows that leave out the padding go first, so that they stay short.
        for is_short in [true, false] {
            for ColumnErasure { block, coefficients } in &word.column_erasures {
                if (coefficients.len() == self.sizes.blocks[*block].len()) == is_short {
                    by_block[*block].push(coefficients.as_slice());
                }
            }
        }
        for (block, known) in by_block.iter().enumerate() {
            cancel_column_erasures(self.field(), known, &mut columns[self.sizes.block_columns(block)]);
        }
        columns.into_iter().flatten().collect()
    }

    /// A column for each row erasure that is independent of those before it in its block.
    fn known_errors(&self, word: &Word<W>) -> Vec<Column<W>> {
        let mut spans = vec![Span::new(self.field(), 1 + self.sizes.height); self.sizes.blocks.len()];
        let mut columns = Vec::new();
        for RowErasure { block, values } in &word.row_erasures {
            let mut entries = shifted(values, 1);
            if spans[*block].absorb(&mut entries) {
                columns.push(Column { parameter: self.class(*block), entries });
            }
        }
        columns
    }
}

/// Gaussian elimination on the known rows of coefficients of one block, which come in order of rising length.
///
/// Each independent row gives up one column, its pivot, whose multiples cancel that erasure in the others.
fn cancel_column_erasures<const W: usize>(
    field: &Field<W>,
    known: &[&[Elem<W>]],
    columns: &mut [Option<Column<W>>],
) {
    let mut echelon: Vec<(usize, Vec<Elem<W>>)> = Vec::new();
    for row in known {
        let mut row = row.to_vec();
        for (pivot, earlier) in &echelon {
            let factor = field.neg(row[*pivot]);
            field.add_scaled(&mut row[..earlier.len()], factor, earlier);
        }
        let Some(pivot) = (0..row.len()).find(|&i| columns[i].is_some() && !row[i].is_zero()) else {
            continue;
        };
        let inverse = field.inv_or_zero(row[pivot]);
        field.scale(&mut row, inverse);
        let given_up = columns[pivot].take().expect("a pivot is a column that is left");
        for (column, &coefficient) in columns.iter_mut().zip(&row) {
            if let Some(column) = column
                && !coefficient.is_zero()
            {
                field.add_scaled(&mut column.entries, field.neg(coefficient), &given_up.entries);
            }
        }
        echelon.push((pivot, row));
    }
}
