//! What the symbols of a message stand for. The codewords are the same in each case.

use super::Sizes;
use crate::{
    Error, Key, Refusal,
    error::Blame,
    family::Layout,
    field::{Elem, Matrix},
    keys::Settings,
    poly::engine::{Coefficients, Engine, Grid, Side, slices},
};

#[derive(Clone)]
pub(crate) enum Encoding<const W: usize> {
    /// Row j holds the coefficients of f_j, in powers of x.
    Coefficients,
    /// Row j holds the first k_j symbols of row j of the codeword.
    Systematic,
    /// Row j of the codeword is row j times this row's generator polynomial.
    TimesGenerator(Vec<Coefficients<W>>),
}

impl<const W: usize> Encoding<W> {
    pub(crate) fn select(
        settings: &Settings,
        engine: &Engine<W>,
        sizes: &Sizes,
        layout: &Layout<W>,
    ) -> Result<Self, Refusal> {
        if settings.choices.selects(Key::Systematic) {
            settings.check_without(Key::Systematic, &[Key::Folding, Key::Lifted, Key::TimesGenerator])?;
            let information = layout.information_set(sizes.largest_k());
            if let Some(skipped) = (0..information.len()).find(|&i| information[i] != i) {
                return Err(Error::NotSystematic(skipped)).blame(Key::Systematic);
            }
            return Ok(Self::Systematic);
        }
        if !settings.choices.selects(Key::TimesGenerator) {
            return Ok(Self::Coefficients);
        }
        let cyclic =
            layout.cyclic.ok_or(Error::Needs("times_generator", "first_root")).blame(Key::TimesGenerator)?;
        let mut generators = Vec::with_capacity(sizes.rows());
        for rows in sizes.dimensions.chunk_by(|a, b| a == b) {
            generators.resize(generators.len() + rows.len(), cyclic.generator(engine, sizes.n - rows[0]));
        }
        Ok(Self::TimesGenerator(generators))
    }
}

/// For each row, the polynomial of the least degree whose first values it holds.
pub(super) fn interpolated<const W: usize>(
    engine: &Engine<W>,
    layout: &Layout<W>,
    rows: &[&[Elem<W>]],
) -> Vec<Coefficients<W>> {
    let mut polynomials = Vec::with_capacity(rows.len());
    // Rows of one length share the minimal polynomials of their points.
    for rows in rows.chunk_by(|a, b| a.len() == b.len()) {
        let k = rows[0].len();
        let table = [&[&layout.locators[..k]], rows].concat();
        polynomials.extend(engine.newton(&layout.parameters[..k], &table).polynomials.drain(1..));
    }
    polynomials
}

/// The values of each polynomial at the first `count` positions.
pub(super) fn first_values<const W: usize>(
    engine: &Engine<W>,
    layout: &Layout<W>,
    polynomials: &[Coefficients<W>],
    count: usize,
) -> Vec<Vec<Elem<W>>> {
    let column = Grid::column_of(slices(polynomials));
    engine.evaluate(&column, &layout.parameters[..count], &[&layout.locators[..count]])
}

/// Each row times its generator. Reversing both factors reverses a product, so the order of coefficients is free.
pub(super) fn products<const W: usize>(
    engine: &Engine<W>,
    rows: &[&[Elem<W>]],
    generators: &[Coefficients<W>],
    n: usize,
) -> Matrix<W> {
    let mut words = Matrix::zero(rows.len(), n);
    for (j, (row, generator)) in rows.iter().zip(generators).enumerate() {
        let product = engine.mul(row, generator);
        words.row_mut(j)[..product.len()].copy_from_slice(&product);
    }
    words
}

/// The inverse of [`products`], on the rows of a codeword.
pub(super) fn quotients<const W: usize>(
    engine: &Engine<W>,
    rows: &[Vec<Elem<W>>],
    generators: &[Coefficients<W>],
) -> Vec<Coefficients<W>> {
    let mut quotients = Vec::with_capacity(rows.len());
    for (row, generator) in rows.iter().zip(generators) {
        let (quotient, remainder) = engine.divrem(Side::Right, row, generator);
        debug_assert!(remainder.is_empty());
        quotients.push(quotient);
    }
    quotients
}
