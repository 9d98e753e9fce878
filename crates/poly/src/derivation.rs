//! The change between powers of x and powers of y = x + b, which removes the derivation.

use std::sync::OnceLock;

use skewkit_field::{Elem, Matrix};

use crate::engine::{Coefficients, Engine, Side, longest, part, slices, trim, trimmed};

/// Tables have 1, 2, 4, … rows, up to this many.
const LARGEST_TABLE: usize = 512;

pub(crate) struct Derivation<const W: usize> {
    pub(crate) b: Elem<W>,
    /// One for each size, so that short polynomials do not pay for large tables.
    tables: [OnceLock<Box<Tables<W>>>; LARGEST_TABLE.ilog2() as usize + 1],
}

struct Tables<const W: usize> {
    /// Row i is x^i in powers of y.
    x_in_y: Matrix<W>,
    /// Row i is y^i in powers of x.
    y_in_x: Matrix<W>,
}

impl<const W: usize> Derivation<W> {
    pub(crate) fn new(b: Elem<W>) -> Self {
        Self { b, tables: Default::default() }
    }

    /// Each polynomial in powers of y, by f = f_low + f_high·x^h from the short pieces up.
    pub(crate) fn to_y(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        let table = &self.tables(engine, longest(polynomials)).x_in_y;
        let powers = self.doubling_powers(engine, longest(polynomials));
        let size = table.rows();
        // Polynomial after polynomial, each in 2^levels pieces.
        let mut pieces = Vec::with_capacity(polynomials.len() << powers.len());
        for f in polynomials {
            for index in 0..1 << powers.len() {
                pieces.push(convert(engine, table, part(f, index * size..(index + 1) * size)));
            }
        }
        for power in &powers {
            let highs = pieces.chunks(2).map(|pair| pair[1].as_slice()).collect();
            let mut joined = engine.mul_all(Side::Right, highs, power);
            for (sum, pair) in joined.iter_mut().zip(pieces.chunks(2)) {
                engine.add_shifted(sum, &pair[0], 0);
            }
            pieces = joined;
        }
        pieces.iter_mut().for_each(trim);
        pieces
    }

    /// Each polynomial in powers of x, by dividing by x^h from the whole down.
    pub(crate) fn to_x(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        let table = &self.tables(engine, longest(polynomials)).y_in_x;
        let powers = self.doubling_powers(engine, longest(polynomials));
        let per_polynomial = 1 << powers.len();
        let mut pieces: Vec<_> = polynomials.iter().map(|f| f.to_vec()).collect();
        for power in powers.into_iter().rev() {
            let dividends = slices(&pieces);
            let divisor = engine.divisor(power, longest(&dividends));
            let divided = engine.divrem_all(Side::Right, &dividends, &divisor);
            pieces.clear();
            for (high, low) in divided {
                pieces.extend([low, high]);
            }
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

    /// x^h, x^2h, x^4h, … in powers of y, for the table's size h, while the exponent is below `length`.
    fn doubling_powers(&self, engine: &Engine<W>, length: usize) -> Vec<Coefficients<W>> {
        let table = &self.tables(engine, length).x_in_y;
        let mut powers: Vec<Coefficients<W>> = Vec::new();
        while table.rows() << powers.len() < length {
            powers.push(match powers.last() {
                Some(power) => engine.mul(power, power),
                None => engine.mul_linear(self.b, table.row(table.rows() - 1)),
            });
        }
        powers
    }

    /// The tables for polynomials of this length.
    fn tables(&self, engine: &Engine<W>, length: usize) -> &Tables<W> {
        let cutoff = engine.cutoffs.derivation.clamp(1, LARGEST_TABLE);
        let size = length.min(cutoff).next_power_of_two();
        self.tables[size.ilog2() as usize]
            .get_or_init(|| Box::new(Tables::new(engine, self.b, size.min(cutoff))))
    }
}

impl<const W: usize> Tables<W> {
    fn new(engine: &Engine<W>, b: Elem<W>, size: usize) -> Self {
        let mut x_in_y = Matrix::identity(size);
        let mut y_in_x = Matrix::identity(size);
        for i in 1..size {
            // x = y − b
            let next = engine.mul_linear(b, &x_in_y.row(i - 1)[..i]);
            x_in_y.row_mut(i)[..=i].copy_from_slice(&next);
            // y·c·x^j = σ(c)·x^(j + 1) + b·σ(c)·x^j
            let mut twisted = y_in_x.row(i - 1)[..i].to_vec();
            engine.field.sigma_each(&mut twisted, 1);
            y_in_x.row_mut(i)[1..=i].copy_from_slice(&twisted);
            engine.field.add_scaled(&mut y_in_x.row_mut(i)[..i], b, &twisted);
        }
        Self { x_in_y, y_in_x }
    }
}

fn convert<const W: usize>(engine: &Engine<W>, table: &Matrix<W>, piece: &[Elem<W>]) -> Coefficients<W> {
    let mut converted = vec![Elem::ZERO; piece.len()];
    engine.field.add_combination(&mut converted, piece, table.entries(), table.columns());
    converted
}
