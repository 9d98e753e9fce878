//! The weight and the support of a matrix on the code's own columns.

use crate::{
    Word,
    code::{Base, Orientation},
    field::{Elem, Matrix, Span},
};

impl<const W: usize> Base<W> {
    /// The weight, with the erased columns taken as zero.
    pub(crate) fn weight(&self, word: &Word<W>) -> usize {
        let symbols = known_symbols(word);
        match self.sizes.orientation {
            Orientation::Vertical => self.metric().weight(self.field(), &symbols, usize::MAX),
            Orientation::Horizontal => self.support(&symbols).iter().map(Span::dimension).sum(),
        }
    }

    /// a − b, with each column erased and zero that either has erased.
    pub(crate) fn difference(&self, a: &Word<W>, b: &Word<W>) -> Word<W> {
        let mut difference = Word::new(a.symbols.clone());
        self.field().sub_each(difference.symbols.entries_mut(), b.symbols.entries());
        difference.erased = [&a.erased[..], &b.erased].concat();
        if difference.has_erasures() {
            difference.erased.sort_unstable();
            difference.erased.dedup();
            difference.symbols = known_symbols(&difference);
        }
        difference
    }

    /// What each block spans over GF(q).
    pub(crate) fn support(&self, symbols: &Matrix<W>) -> Vec<Span<'_, W>> {
        let length = match self.sizes.orientation {
            Orientation::Vertical => self.sizes.height,
            Orientation::Horizontal => 1,
        };
        let mut spans = vec![Span::new(self.field(), length); self.sizes.blocks.len()];
        for (block, span) in spans.iter_mut().enumerate() {
            for column in self.sizes.block_columns(block) {
                for vector in symbols.column(column).chunks_mut(length) {
                    span.absorb(vector);
                }
            }
        }
        spans
    }
}

/// The symbols, with zeros in the erased columns.
pub(crate) fn known_symbols<const W: usize>(word: &Word<W>) -> Matrix<W> {
    let mut symbols = word.symbols.clone();
    for j in 0..symbols.rows() {
        for &column in &word.erased {
            symbols[(j, column)] = Elem::ZERO;
        }
    }
    symbols
}
