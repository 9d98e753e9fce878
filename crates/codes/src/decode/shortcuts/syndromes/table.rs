//! The syndromes of a code with m = 1: S_l = Σ_i r_i·u_i·α_i^l, where u is the dual code's multiplier.
//!
//! The first n − k of them vanish on codewords. So they are those of the error, and
//! Σ_l S_l·y^(−l − 1) = Σ_i e_i·u_i/(y − α_i) up to that order.

use crate::{
    decode::shortcuts::{
        barycentric::{Barycentric, derivative},
        limit::is_fast_table,
    },
    family::Layout,
    field::{Elem, Field, FixedMatrix, Matrix},
    poly::engine::Engine,
};

pub(crate) struct SyndromeTable<const W: usize> {
    /// Entry (i, l) is u_i·α_i^l.
    checks: FixedMatrix<W>,
    /// Entry (l, i) is α_i^l, up to the number of syndromes.
    powers: FixedMatrix<W>,
    /// The u_i.
    multipliers: Vec<Elem<W>>,
}

impl<const W: usize> SyndromeTable<W> {
    /// None if the tables are too large.
    pub(crate) fn new(engine: &Engine<W>, layout: &Layout<W>, count: usize) -> Option<Self> {
        let (field, points) = (&engine.field, &layout.parameters);
        if !is_fast_table(field, points.len(), count) {
            return None;
        }
        let mut multipliers = layout.locators.clone();
        field.inv_each(&mut multipliers);
        field.mul_each(&mut multipliers, &Barycentric::new(engine, points).weights);

        let mut powers = vec![Elem::ONE; points.len()];
        engine.extend_orbit(&mut powers, points, count + 1);
        let powers = Matrix::new(count + 1, points.len(), powers).expect("an orbit has a row for each power");
        let mut checks = Matrix::from_fn(points.len(), count, |i, l| powers[(l, i)]);
        for (i, &multiplier) in multipliers.iter().enumerate() {
            field.scale(checks.row_mut(i), multiplier);
        }
        Some(Self {
            checks: FixedMatrix::new(field, checks),
            powers: FixedMatrix::new(field, powers),
            multipliers,
        })
    }

    /// Adds the first syndromes of a row of symbols.
    #[inline]
    pub(crate) fn add_syndromes(&self, field: &Field<W>, syndromes: &mut [Elem<W>], symbols: &[Elem<W>]) {
        self.checks.add_rows(field, syndromes, symbols, 0);
    }

    /// Writes the value of f at every point.
    pub(crate) fn evaluate(&self, field: &Field<W>, f: &[Elem<W>], values: &mut [Elem<W>]) {
        values.fill(Elem::ZERO);
        self.powers.add_rows(field, values, f, 0);
    }

    /// 1/(u_i·Λ′(α_i)) at each position, which is a root of Λ. If Ω/Λ is the series of the syndromes, these take the
    /// values of Ω to those of the error.
    pub(crate) fn residue_factors(
        &self,
        engine: &Engine<W>,
        locator: &[Elem<W>],
        positions: &[usize],
        scratch: &mut [Elem<W>],
    ) -> Vec<Elem<W>> {
        let field = &engine.field;
        self.evaluate(field, &derivative(engine, locator), scratch);
        let mut factors: Vec<_> =
            positions.iter().map(|&i| field.mul(scratch[i], self.multipliers[i])).collect();
        field.inv_each(&mut factors);
        factors
    }
}
