//! A received word as columns: erasures, lifting and padding all end here.

use std::borrow::Cow;

use super::{Decoded, inbox::Inbox};
use crate::{
    Code, Error, Message, Word,
    field::{Elem, Field, Matrix, Span},
    metric::Metric,
};

#[derive(Clone)]
pub(super) struct Received<'a, const W: usize> {
    pub(super) parameters: Cow<'a, [Elem<W>]>,
    pub(super) locators: Cow<'a, [Elem<W>]>,
    pub(super) symbols: Cow<'a, Matrix<W>>,
    pub(super) tally: Tally,
}

/// What turns a number of misses into errors, or into insertions and deletions.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// The number of columns. They are independent, except in padding.
    pub(super) columns: usize,
    /// How many of them are row erasures, which every message misses.
    pub(super) row_erasures: usize,
    /// Dimensions of a lifted word that were set aside, because no codeword has their locators.
    pub(super) strays: usize,
    /// The columns are the code's own, in order.
    pub(super) intact: bool,
}

impl Tally {
    /// (errors, insertions, deletions)
    pub(super) fn distances<const W: usize>(self, code: &Code<W>, misses: usize) -> (usize, usize, usize) {
        if !code.lifted {
            return (misses - self.row_erasures, 0, 0);
        }
        let (insertions, deletions) =
            (misses + self.strays, code.layout.locators.len() + misses - self.columns);
        (insertions + deletions, insertions, deletions)
    }

    /// The most misses of a message within the radius; none if even a message with no misses is outside it.
    pub(super) fn misses_within<const W: usize>(self, code: &Code<W>, radius: usize) -> Option<usize> {
        if !code.lifted {
            return Some(radius + self.row_erasures);
        }
        // With L misses there are L + strays insertions and n + L − columns deletions.
        let s = code.interleaving();
        let fixed = self.strays + s * code.layout.locators.len();
        Some((radius + s * self.columns).checked_sub(fixed)? / (s + 1))
    }

    /// The radius of a message with this many misses: its errors, or its insertions + s·deletions.
    pub(super) fn radius_of<const W: usize>(self, code: &Code<W>, misses: usize) -> usize {
        if !code.lifted {
            return misses.saturating_sub(self.row_erasures);
        }
        let s = code.interleaving();
        let fixed = self.strays + s * code.layout.locators.len();
        ((s + 1) * misses + fixed).saturating_sub(s * self.columns)
    }

    pub(super) fn decoded<const W: usize>(
        self,
        code: &Code<W>,
        in_y: Message<W>,
        misses: usize,
    ) -> Decoded<W> {
        let (errors, insertions, deletions) = self.distances(code, misses);
        Decoded { message: code.publish(in_y), errors, insertions, deletions }
    }
}

/// A parameter; and a locator followed by symbols.
pub(super) type Column<const W: usize> = (Elem<W>, Vec<Elem<W>>);

impl<'a, const W: usize> Received<'a, W> {
    pub(super) fn new(code: &'a Code<W>, word: &'a Word<W>) -> Result<Self, Error> {
        code.check_word(word)?;
        if code.lifted {
            return Ok(Self::from_packets(code, word));
        }
        let received =
            if word.has_erasures() { Self::without_erasures(code, word) } else { Self::intact(code, word) };
        let most_independent = code.height() * code.field().m();
        Ok(if code.padding > most_independent { received.with_short_padding(code) } else { received })
    }

    fn intact(code: &'a Code<W>, word: &'a Word<W>) -> Self {
        Self {
            parameters: code.layout.parameters.as_slice().into(),
            locators: code.layout.locators.as_slice().into(),
            symbols: Cow::Borrowed(&word.symbols),
            tally: Tally { columns: word.symbols.columns(), intact: true, ..Tally::default() },
        }
    }

    /// Leaves out the columns with locator 0 that depend on the others. They change no answer, but every step of the
    /// interpolation would update them.
    fn with_short_padding(self, code: &Code<W>) -> Self {
        let mut span = Span::new(code.field(), code.height());
        let is_needed = |&i: &usize| !self.locators[i].is_zero() || span.absorb(&mut self.symbols.column(i));
        let needed: Vec<_> = (0..self.locators.len()).filter(is_needed).collect();
        Self {
            parameters: needed.iter().map(|&i| self.parameters[i]).collect(),
            locators: needed.iter().map(|&i| self.locators[i]).collect(),
            symbols: Cow::Owned(self.symbols.select_columns(needed.iter().copied())),
            tally: self.tally,
        }
    }

    pub(super) fn from_columns(code: &Code<W>, columns: &[Column<W>], tally: Tally) -> Self {
        Self {
            parameters: columns.iter().map(|(parameter, _)| *parameter).collect(),
            locators: columns.iter().map(|(_, entries)| entries[0]).collect(),
            symbols: Cow::Owned(Matrix::from_fn(code.height(), columns.len(), |j, i| columns[i].1[j + 1])),
            tally: Tally { columns: columns.len(), ..tally },
        }
    }

    /// The locators, then each row of symbols.
    pub(super) fn table(&self) -> Vec<&[Elem<W>]> {
        let mut table = Vec::with_capacity(1 + self.symbols.rows());
        table.push(&*self.locators);
        self.symbols.iter_rows().for_each(|row| table.push(row));
        table
    }

    fn from_packets(code: &Code<W>, word: &Word<W>) -> Self {
        // Long codes are evaluated fastest shot by shot.
        let mut order: Vec<_> = (0..word.shots.len()).collect();
        order.sort_by_key(|&i| word.shots[i]);
        let mut inbox = Inbox::new(code);
        let columns: Vec<_> =
            order.into_iter().filter_map(|i| inbox.receive(word.shots[i], word.symbols.row(i))).collect();
        Self::from_columns(code, &columns, inbox.tally)
    }

    /// An erased position is left out. Column erasures leave the GF(q)-combinations of a block's columns that cancel
    /// them all, and a row erasure is one more column, with locator 0.
    fn without_erasures(code: &Code<W>, word: &Word<W>) -> Self {
        let (field, layout) = (code.field(), &code.layout);
        let mut table = Matrix::from_fn(layout.locators.len(), 1 + code.height(), |i, j| match j {
            0 => layout.locators[i],
            _ => word.symbols[(j - 1, i)],
        });
        let mut kept = vec![true; table.rows()];
        word.erased.iter().for_each(|&i| kept[i] = false);
        let mut known_rows = vec![Vec::new(); layout.blocks.len()];
        for erasure in &word.column_erasures {
            known_rows[erasure.block].push(&erasure.coefficients[..]);
        }
        for (block, known) in known_rows.into_iter().enumerate() {
            cancel_column_erasures(field, known, code.block_columns(block).start, &mut table, &mut kept);
        }
        let mut columns: Vec<_> = (0..table.rows())
            .filter(|&i| kept[i])
            .map(|i| (layout.parameters[i], table.row(i).to_vec()))
            .collect();

        let (mut spans, before) =
            (vec![Span::new(field, table.columns()); layout.blocks.len()], columns.len());
        for erasure in &word.row_erasures {
            let parameter = layout.parameters[layout.blocks[erasure.block].start];
            let mut entries = [&[Elem::ZERO], &erasure.values[..]].concat();
            if spans[erasure.block].absorb(&mut entries) {
                columns.push((parameter, entries));
            }
        }
        let mut received = Self::from_columns(code, &columns, Tally::default());
        let known = Metric::new(code.ring.engine(), &received.parameters[before..]);
        received.tally.row_erasures =
            known.weight(field, &received.symbols.select_columns(before..columns.len()), usize::MAX);
        received
    }
}

/// Gaussian elimination on the known rows of coefficients of the block that starts at column `first`.
///
/// Each independent row gives up one column, its pivot, whose multiples cancel that erasure in the others. `table` has
/// a row for each column of the word.
fn cancel_column_erasures<const W: usize>(
    field: &Field<W>,
    mut known: Vec<&[Elem<W>]>,
    first: usize,
    table: &mut Matrix<W>,
    kept: &mut [bool],
) {
    // Rows that leave out the padding go first, so that they stay short.
    known.sort_by_key(|row| row.len());
    let mut echelon: Vec<(usize, Vec<Elem<W>>)> = Vec::new();
    for row in known {
        let mut row = row.to_vec();
        for (pivot, earlier) in &echelon {
            let factor = field.neg(row[*pivot]);
            field.add_scaled(&mut row[..earlier.len()], factor, earlier);
        }
        let Some(pivot) = (0..row.len()).find(|&i| kept[first + i] && !row[i].is_zero()) else { continue };
        let inverse = field.inv_or_zero(row[pivot]);
        field.scale(&mut row, inverse);
        kept[first + pivot] = false;
        let given_up = table.row(first + pivot).to_vec();
        for (i, &coefficient) in row.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            field.add_scaled(table.row_mut(first + i), field.neg(coefficient), &given_up);
        }
        echelon.push((pivot, row));
    }
}
