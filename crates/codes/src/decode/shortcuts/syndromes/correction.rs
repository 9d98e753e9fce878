//! Codes with m = 1, whose weight is Hamming's. Their errors come from the syndromes alone, with no message polynomial.
//!
//! The syndromes of each row are a series Ω/Λ, and Berlekamp–Massey finds the error locator Λ that all rows share. Its
//! roots are the positions, and the residues there give the values. The rows (Λ, Ω_1, …, Ω_s) are a module dual to that
//! of the interpolation, so Λ is the only one of its degree exactly when row 0 there has the highest degree.

use std::ops::Range;

use super::berlekamp_massey;
use crate::{
    Word,
    code::Base,
    decode::shortcuts::SyndromeTable,
    field::{Elem, Field, Matrix},
    poly::engine::{Coefficients, Engine},
};

/// What a word has beside its nearest codeword.
pub(crate) struct Correction<const W: usize> {
    /// The number of columns in error.
    pub(crate) errors: usize,
    /// Those and the erased ones.
    positions: Vec<usize>,
    /// For each row, its value at each of them.
    values: Matrix<W>,
}

impl<const W: usize> Correction<W> {
    /// Corrects row j, or the start of it.
    #[inline]
    pub(crate) fn apply(&self, field: &Field<W>, j: usize, row: &mut [Elem<W>]) {
        for (&position, &value) in self.positions.iter().zip(self.values.row(j)) {
            if let Some(symbol) = row.get_mut(position) {
                *symbol = field.sub(*symbol, value);
            }
        }
    }

    pub(crate) fn apply_to_all(&self, field: &Field<W>, symbols: &mut Matrix<W>) {
        for j in 0..symbols.rows() {
            self.apply(field, j, symbols.row_mut(j));
        }
    }
}

/// For these rows of a word whose only erasures are positions. The correction counts its rows from 0.
pub(crate) fn correct<const W: usize>(
    base: &Base<W>,
    table: &SyndromeTable<W>,
    word: &Word<W>,
    rows: Range<usize>,
) -> Option<Correction<W>> {
    let (engine, field, n) = (base.engine(), base.field(), base.sizes.n);
    let dimensions = &base.sizes.dimensions[rows.clone()];
    let mut erased = word.erased.clone();
    erased.sort_unstable();
    erased.dedup();
    if dimensions.iter().any(|&k| erased.len() > n - k) {
        return None;
    }
    let mut syndromes = Matrix::zero(rows.len(), n - dimensions.iter().copied().fold(n, usize::min));
    for (j, &k) in dimensions.iter().enumerate() {
        table.add_syndromes(field, &mut syndromes.row_mut(j)[..n - k], word.symbols.row(rows.start + j));
    }
    if syndromes.entries().iter().all(|c| c.is_zero()) {
        return Some(Correction { errors: 0, positions: Vec::new(), values: Matrix::zero(rows.len(), 0) });
    }

    let mut scratch = vec![Elem::ZERO; n];
    let locator = locator(base, dimensions, &syndromes, &erased)?;
    table.evaluate(field, &locator, &mut scratch);
    // An erased position that is found again is a double root, and leaves too few.
    let positions = zeros(&scratch);
    if positions.len() + 1 != locator.len() {
        return None;
    }
    let values = values_at(engine, table, &syndromes, locator, &positions, &mut scratch);
    Some(Correction { errors: positions.len() - erased.len(), positions, values })
}

/// The polynomial that vanishes at the erased positions, times the error locator of the Forney syndromes.
fn locator<const W: usize>(
    base: &Base<W>,
    dimensions: &[usize],
    syndromes: &Matrix<W>,
    erased: &[usize],
) -> Option<Coefficients<W>> {
    let (engine, field) = (base.engine(), base.field());
    let shortest = |syndromes: &Matrix<W>| {
        let lengths = dimensions.iter().map(|k| base.sizes.n - k - erased.len());
        let sequences: Vec<_> =
            syndromes.iter_rows().zip(lengths).map(|(row, length)| &row[..length]).collect();
        berlekamp_massey::shortest_recurrence(field, &sequences)
    };
    if erased.is_empty() {
        return shortest(syndromes);
    }
    let mut known = vec![Elem::ONE];
    for &position in erased {
        known = engine.mul_linear(base.layout.parameters[position], &known);
    }
    let mut punctured = Matrix::zero(syndromes.rows(), syndromes.columns() - erased.len());
    for (j, row) in syndromes.iter_rows().enumerate() {
        field.add_combination(punctured.row_mut(j), &known, row, 1);
    }
    Some(engine.mul(&shortest(&punctured)?, &known))
}

/// The places of the zeros, without a branch that they would decide.
fn zeros<const W: usize>(values: &[Elem<W>]) -> Vec<usize> {
    let mut places = vec![0; values.len()];
    let mut count = 0;
    for (place, value) in values.iter().enumerate() {
        places[count] = place;
        count += usize::from(value.is_zero());
    }
    places.truncate(count);
    places
}

/// Forney's formula, for each row.
fn values_at<const W: usize>(
    engine: &Engine<W>,
    table: &SyndromeTable<W>,
    syndromes: &Matrix<W>,
    mut locator: Coefficients<W>,
    positions: &[usize],
    scratch: &mut [Elem<W>],
) -> Matrix<W> {
    let (field, count) = (&engine.field, positions.len());
    let factors = table.residue_factors(engine, &locator, positions, scratch);
    locator.resize(2 * count + 1, Elem::ZERO);
    let mut values = Matrix::zero(syndromes.rows(), count);
    for (j, syndromes) in syndromes.iter_rows().enumerate() {
        // The row holds Ω first: Ω_u = Σ_l S_l·Λ_(u + 1 + l).
        let row = values.row_mut(j);
        field.add_combination(row, &syndromes[..count], &locator[1..], 1);
        table.evaluate(field, row, scratch);
        for ((value, &position), &factor) in row.iter_mut().zip(positions).zip(&factors) {
            *value = field.mul(scratch[position], factor);
        }
    }
    values
}
