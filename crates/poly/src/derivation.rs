//! The change between powers of x and powers of y = x + b, which removes the derivation.

use std::sync::OnceLock;

use skewkit_field::{Elem, Matrix};

use crate::engine::{Coefficients, Engine, Side, longest, part, trim, trimmed};

const TABLE_SIZES: usize = 10;

pub(crate) struct Derivation<const W: usize> {
    pub(crate) b: Elem<W>,
    /// Row i of the first is x^i in powers of y, and of the second y^i in powers of x. There is a pair for each
    /// power of two, so that short polynomials do not pay for large tables.
    tables: [OnceLock<Box<[Matrix<W>; 2]>>; TABLE_SIZES],
}

impl<const W: usize> Derivation<W> {
    pub(crate) fn new(b: Elem<W>) -> Self {
        Self { b, tables: Default::default() }
    }

    /// Each polynomial in powers of y, by f = f_low + f_high·x^h from the short pieces up.
    pub(crate) fn to_y(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        let (table, powers) =
            (&self.tables(engine, polynomials)[0], self.doubling_powers(engine, polynomials));
        let size = table.rows();
        let count = polynomials.len() << powers.len();
        let piece = |index: usize| {
            let start = index / polynomials.len() * size;
            convert(engine, table, part(polynomials[index % polynomials.len()], start..start + size))
        };
        let mut pieces: Vec<_> = (0..count).map(piece).collect();
        for power in &powers {
            let pairs = || pieces.chunks(2 * polynomials.len()).map(|pair| pair.split_at(polynomials.len()));
            let highs = pairs().flat_map(|(_, high)| high).map(Vec::as_slice).collect();
            let mut sums = engine.mul_all(Side::Right, highs, power);
            sums.iter_mut()
                .zip(pairs().flat_map(|(low, _)| low))
                .for_each(|(sum, low)| engine.add_shifted(sum, low, 0));
            pieces = sums;
        }
        pieces.iter_mut().for_each(trim);
        pieces
    }

    /// Each polynomial in powers of x, by dividing by x^h from the whole down.
    pub(crate) fn to_x(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        let (table, powers) =
            (&self.tables(engine, polynomials)[1], self.doubling_powers(engine, polynomials));
        let per_polynomial = 1 << powers.len();
        let mut pieces: Vec<_> = polynomials.iter().map(|f| f.to_vec()).collect();
        for power in powers.into_iter().rev() {
            let dividends: Vec<_> = pieces.iter().map(Vec::as_slice).collect();
            let divisor = engine.divisor(power, longest(&dividends));
            let divided = engine.divrem_all(Side::Right, &dividends, &divisor);
            pieces = divided.into_iter().flat_map(|(high, low)| [low, high]).collect();
        }
        let join = |pieces: &[Coefficients<W>]| {
            let mut whole = Vec::new();
            for (index, piece) in pieces.iter().enumerate() {
                engine.add_shifted(&mut whole, &convert(engine, table, piece), index * table.rows());
            }
            trimmed(whole)
        };
        pieces.chunks(per_polynomial).map(join).collect()
    }

    /// x^h, x^2h, x^4h, … in powers of y, for the table's size h, as far as the polynomials need.
    fn doubling_powers(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        let table = &self.tables(engine, polynomials)[0];
        let mut powers: Vec<Coefficients<W>> = Vec::new();
        while table.rows() << powers.len() < longest(polynomials) {
            let first = || engine.mul_linear(self.b, table.row(table.rows() - 1));
            powers.push(powers.last().map_or_else(first, |power| engine.mul(power, power)));
        }
        powers
    }

    fn tables(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> &[Matrix<W>; 2] {
        let cutoff = engine.cutoffs.derivation.clamp(1, 1 << (TABLE_SIZES - 1));
        let power = longest(polynomials).min(cutoff).next_power_of_two();
        self.tables[power.ilog2() as usize].get_or_init(|| {
            let (field, size) = (&engine.field, power.min(cutoff));
            let [mut x_powers, mut y_powers] = [(); 2].map(|()| Matrix::identity(size));
            for i in 1..size {
                let next = engine.mul_linear(self.b, &x_powers.row(i - 1)[..i]);
                x_powers.row_mut(i)[..=i].copy_from_slice(&next);
                // y·c·x^j = σ(c)·x^(j + 1) + b·σ(c)·x^j
                let mut twisted = y_powers.row(i - 1)[..i].to_vec();
                field.sigma_each(&mut twisted, 1);
                y_powers.row_mut(i)[1..=i].copy_from_slice(&twisted);
                field.add_scaled(&mut y_powers.row_mut(i)[..i], self.b, &twisted);
            }
            Box::new([x_powers, y_powers])
        })
    }
}

fn convert<const W: usize>(engine: &Engine<W>, table: &Matrix<W>, piece: &[Elem<W>]) -> Coefficients<W> {
    let mut converted = vec![Elem::ZERO; piece.len()];
    engine.field.add_combination(&mut converted, piece, table.entries(), table.columns());
    converted
}
