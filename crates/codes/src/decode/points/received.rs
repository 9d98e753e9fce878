//! A received word as columns (parameter; locator, symbols). Erasures, lifting and padding all end here.
//!
//! A message has L *disagreements* with the columns if the symbols less its values have weight L.

use std::borrow::Cow;

use crate::{
    code::Base,
    field::{Elem, Matrix},
};

/// A table of up to this many rows stays on the stack. One more allocation would noticeably slow a short code.
const FEW_ROWS: usize = 8;

#[derive(Clone)]
pub(crate) struct Received<'a, const W: usize> {
    pub(crate) parameters: Cow<'a, [Elem<W>]>,
    pub(crate) locators: Cow<'a, [Elem<W>]>,
    pub(crate) symbols: Cow<'a, Matrix<W>>,
    pub(crate) counts: ColumnCounts,
}

/// The counts that convert disagreements into errors, or into insertions and deletions.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ColumnCounts {
    /// The number of columns. They are independent, except in padding.
    pub(crate) columns: usize,
    /// How many of them are row erasures, which disagree with every message.
    pub(crate) row_erasures: usize,
    /// Dimensions of a lifted word that were set aside, because no codeword has their locators.
    pub(crate) strays: usize,
    /// The columns are the code's own, in order.
    pub(crate) intact: bool,
}

#[derive(Debug)]
pub(crate) struct Column<const W: usize> {
    pub(crate) parameter: Elem<W>,
    /// The locator, then the symbols.
    pub(crate) entries: Vec<Elem<W>>,
}

impl<'a, const W: usize> Received<'a, W> {
    /// The code's own columns, with these symbols.
    pub(crate) fn intact(base: &'a Base<W>, symbols: &'a Matrix<W>) -> Self {
        Self {
            parameters: Cow::Borrowed(&base.layout.parameters),
            locators: Cow::Borrowed(&base.layout.locators),
            symbols: Cow::Borrowed(symbols),
            counts: ColumnCounts { columns: symbols.columns(), intact: true, ..ColumnCounts::default() },
        }
    }

    pub(crate) fn from_columns(base: &Base<W>, columns: &[Column<W>], counts: ColumnCounts) -> Self {
        let symbols = Matrix::from_fn(base.sizes.height, columns.len(), |j, i| columns[i].entries[1 + j]);
        Self {
            parameters: columns.iter().map(|column| column.parameter).collect(),
            locators: columns.iter().map(|column| column.entries[0]).collect(),
            symbols: Cow::Owned(symbols),
            counts,
        }
    }

    /// Whether these are all of the code's own columns, in order. Its tables and its metric then apply.
    #[inline]
    pub(crate) fn has_own_columns(&self, base: &Base<W>) -> bool {
        self.counts.intact && self.symbols.columns() == base.sizes.columns
    }

    pub(crate) fn column(&self, i: usize) -> Column<W> {
        let mut entries = vec![self.locators[i]];
        entries.extend(self.symbols.iter_rows().map(|row| row[i]));
        Column { parameter: self.parameters[i], entries }
    }

    /// Lends the table of the points: the locators, then each row of symbols.
    #[inline]
    pub(crate) fn with_table<T>(&self, work: impl FnOnce(&[&[Elem<W>]]) -> T) -> T {
        let size = 1 + self.symbols.rows();
        let mut on_stack = [&*self.locators; FEW_ROWS];
        let mut on_heap;
        let table = if size <= FEW_ROWS {
            &mut on_stack[..size]
        } else {
            on_heap = vec![&*self.locators; size];
            &mut on_heap
        };
        for (place, row) in table[1..].iter_mut().zip(self.symbols.iter_rows()) {
            *place = row;
        }
        work(table)
    }
}
