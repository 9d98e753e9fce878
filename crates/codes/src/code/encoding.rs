//! What the symbols of a message stand for. The codewords are the same in each case.

use super::Sizes;
use crate::{
    Error, Key, Refusal,
    code::keys::Settings,
    error::Blame,
    family::{Cyclic, Layout},
    field::{Elem, Matrix},
    poly::engine::{Coefficients, Engine, Grid, Side, slices},
};

#[derive(Clone)]
pub(crate) enum Encoding<const W: usize> {
    /// Row j holds the coefficients of f_j, in powers of x.
    Coefficients,
    /// Row j holds the first k_j symbols of row j of the codeword.
    Systematic,
    /// The same in a cyclic code, where the other symbols are a remainder by this row's generator polynomial.
    SystematicCyclic(Vec<Coefficients<W>>),
    /// Row j of the codeword is row j times this row's generator polynomial.
    TimesGenerator(Vec<Coefficients<W>>),
}

impl<const W: usize> Encoding<W> {
    #[inline]
    pub(crate) fn select(
        settings: &Settings,
        engine: &Engine<W>,
        sizes: &Sizes,
        layout: &Layout<W>,
    ) -> Result<Self, Refusal> {
        if settings.selects(Key::Systematic) {
            settings.check_without(Key::Systematic, &[Key::Folding, Key::Lifted, Key::TimesGenerator])?;
            let information = layout.information_set(sizes.largest_k());
            if let Some(skipped) = (0..information.len()).find(|&i| information[i] != i) {
                return Err(Error::NotSystematic(skipped)).blame(Key::Systematic);
            }
            let by_remainder =
                layout.cyclic.map(|cyclic| Self::SystematicCyclic(generators(cyclic, engine, sizes)));
            return Ok(by_remainder.unwrap_or(Self::Systematic));
        }
        if !settings.selects(Key::TimesGenerator) {
            return Ok(Self::Coefficients);
        }
        let cyclic =
            layout.cyclic.ok_or(Error::Needs("times_generator", "first_root")).blame(Key::TimesGenerator)?;
        Ok(Self::TimesGenerator(generators(cyclic, engine, sizes)))
    }
}

fn generators<const W: usize>(cyclic: Cyclic<W>, engine: &Engine<W>, sizes: &Sizes) -> Vec<Coefficients<W>> {
    let mut generators = Vec::with_capacity(sizes.rows());
    for rows in sizes.dimensions.chunk_by(|a, b| a == b) {
        generators.resize(generators.len() + rows.len(), cyclic.generator(engine, sizes.n - rows[0]));
    }
    generators
}

/// For each row, the polynomial of the least degree whose first values it holds.
pub(super) fn interpolated<const W: usize>(
    engine: &Engine<W>,
    parameters: &[Elem<W>],
    locators: &[Elem<W>],
    rows: &[&[Elem<W>]],
) -> Vec<Coefficients<W>> {
    let mut polynomials = Vec::with_capacity(rows.len());
    // Rows of one length share the minimal polynomials of their points.
    for rows in rows.chunk_by(|a, b| a.len() == b.len()) {
        let k = rows[0].len();
        let table = [&[&locators[..k]], rows].concat();
        polynomials.extend(engine.newton(&parameters[..k], &table).polynomials.drain(1..));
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

/// Each row, followed by what makes it a multiple of its generator.
pub(super) fn with_remainders<const W: usize>(
    engine: &Engine<W>,
    rows: &[&[Elem<W>]],
    generators: &[Coefficients<W>],
    n: usize,
) -> Matrix<W> {
    let mut words = Matrix::zero(rows.len(), n);
    for (j, (row, generator)) in rows.iter().zip(generators).enumerate() {
        let word = words.row_mut(j);
        word[..row.len()].copy_from_slice(row);
        word.reverse();
        let (_, remainder) = engine.divrem(Side::Right, word, generator);
        engine.field.sub_each(&mut word[..remainder.len()], &remainder);
        word.reverse();
    }
    words
}

/// Each row times its generator.
pub(super) fn products<const W: usize>(
    engine: &Engine<W>,
    rows: &[&[Elem<W>]],
    generators: &[Coefficients<W>],
    n: usize,
) -> Matrix<W> {
    let mut words = Matrix::zero(rows.len(), n);
    for (j, (row, generator)) in rows.iter().zip(generators).enumerate() {
        let product = engine.mul(&reversed(row), generator);
        let word = words.row_mut(j);
        word[..product.len()].copy_from_slice(&product);
        word.reverse();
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
        let (mut quotient, remainder) = engine.divrem(Side::Right, &reversed(row), generator);
        debug_assert!(remainder.is_empty());
        quotient.resize(row.len() + 1 - generator.len(), Elem::ZERO);
        quotient.reverse();
        quotients.push(quotient);
    }
    quotients
}

/// The words and messages of a cyclic code have the highest coefficient first, and polynomials the lowest.
fn reversed<const W: usize>(coefficients: &[Elem<W>]) -> Coefficients<W> {
    coefficients.iter().rev().copied().collect()
}
