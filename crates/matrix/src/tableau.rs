//! The Kötter–Nielsen–Høholdt iteration, for the skewkit crates. It is not part of the promised interface.
//!
//! A basis starts as the identity, and each step makes its rows satisfy one more linear condition. Row j is one
//! contiguous list: its discrepancies under all conditions, a zero, then the coefficients of each of its entries. A
//! row operation is therefore a single kernel call.

use skewkit_poly::{
    engine::{Coefficients, Engine, Grid, View, significant},
    field::{Elem, Field},
};

pub use crate::step::{Conditions, Linear};
use crate::step::{Elimination, first_least};

/// Up to this many conditions, growing later costs more than carrying zeros, so each entry gets its capacity at once.
const FEW_CONDITIONS: usize = 16;

/// The places that an entry starts with: its constant term, and a leading zero.
const LEAST_CAPACITY: usize = 2;

/// A full entry grows by this many places, and by this share of its length. Every step works on the zeros too.
const GROWTH: usize = 4;
const GROWTH_SHARE: usize = 16;

#[derive(Debug)]
pub struct Tableau<const W: usize> {
    rows: Vec<Vec<Elem<W>>>,
    /// Where the next pivot row is built.
    spare: Vec<Elem<W>>,
    conditions: usize,
    /// Entry l has the places `bounds[l]..bounds[l + 1]` of each row.
    bounds: Vec<usize>,
    /// The weighted degree of each row.
    pub degrees: Vec<i64>,
}

impl<const W: usize> Tableau<W> {
    /// The identity, where `table[j]` holds the discrepancies of row j.
    pub fn new(table: &[&[Elem<W>]], degrees: &[i64]) -> Self {
        debug_assert_eq!(table.len(), degrees.len());
        let conditions = table.first().map_or(0, |row| row.len());
        let bounds = first_bounds(conditions, degrees);
        // Each condition adds one coefficient in all, and each entry keeps some leading zeros.
        let capacity =
            2 * conditions + 2 * conditions / GROWTH_SHARE + (LEAST_CAPACITY + GROWTH) * table.len();
        let zero_row = || {
            let mut row = Vec::with_capacity(capacity);
            row.resize(bounds[table.len()], Elem::ZERO);
            row
        };
        let mut rows = Vec::with_capacity(table.len());
        for (discrepancies, &diagonal) in table.iter().zip(&bounds) {
            let mut row = zero_row();
            row[..conditions].copy_from_slice(discrepancies);
            row[diagonal] = Elem::ONE;
            rows.push(row);
        }
        Self { rows, spare: zero_row(), conditions, bounds, degrees: degrees.to_vec() }
    }

    /// Imposes every condition in turn. Each row of the basis is then right up to a constant factor.
    pub fn run(&mut self, engine: &Engine<W>, conditions: &impl Conditions<W>) {
        for i in 0..self.conditions {
            let unmet = (0..self.rows.len()).filter(|&j| !self.rows[j][i].is_zero());
            if let Some(pivot) = first_least(unmet, &self.degrees) {
                self.step(engine, conditions, i, pivot);
            }
        }
    }

    /// The KNH step for condition i.
    ///
    /// Every other row j becomes row_j − (Δ_j/Δ)·pivot, and the pivot becomes (y − a·σ(Δ)/Δ)·pivot; or Δ times these.
    #[inline]
    fn step(&mut self, engine: &Engine<W>, conditions: &impl Conditions<W>, i: usize, pivot: usize) {
        if self.bounds[1..].iter().any(|&end| !self.rows[pivot][end - 1].is_zero()) {
            self.grow(pivot);
        }
        let field = &engine.field;
        let old = std::mem::take(&mut self.rows[pivot]);
        let delta = old[i];
        debug_assert!(!delta.is_zero());

        let elimination = Elimination::new(engine, delta, (old.len() - i) * self.rows.len());
        for (j, row) in self.rows.iter_mut().enumerate() {
            if j != pivot && !row[i].is_zero() {
                let multiple = elimination.multiple(field, row[i]);
                field.combine(&mut row[i + 1..], elimination.scale, multiple, &old[i + 1..]);
            }
        }

        let factor = elimination.annihilator(field, conditions.parameter(i));
        let n = self.conditions;
        let new = &mut self.spare;
        multiply_entries(field, factor, &old[n..], &mut new[n + 1..]);
        conditions.advance(field, i, factor, &old[i..n], &mut new[i + 1..n]);
        self.rows[pivot] = std::mem::replace(new, old);
        self.degrees[pivot] += 1;
    }

    /// Ends each entry of the row with a zero, so that shifting the whole row by a place multiplies it by y.
    fn grow(&mut self, pivot: usize) {
        for l in 1..self.bounds.len() {
            let end = self.bounds[l];
            if self.rows[pivot][end - 1].is_zero() {
                continue;
            }
            let more = GROWTH + (end - self.bounds[l - 1]) / GROWTH_SHARE;
            for row in self.rows.iter_mut().chain([&mut self.spare]) {
                let length = row.len();
                row.resize(length + more, Elem::ZERO);
                row.copy_within(end..length, end + more);
                row[end..end + more].fill(Elem::ZERO);
            }
            for bound in &mut self.bounds[l..] {
                *bound += more;
            }
        }
    }

    /// Replaces the discrepancies under condition i, so that the tableau can be run again.
    pub fn set_condition(&mut self, i: usize, discrepancies: &[Elem<W>]) {
        for (row, &delta) in self.rows.iter_mut().zip(discrepancies) {
            row[i] = delta;
        }
    }

    pub fn view(&self) -> View<'_, W> {
        let size = self.rows.len();
        let mut entries = Vec::with_capacity(size * size);
        for row in &self.rows {
            for l in 0..size {
                entries.push(significant(&row[self.bounds[l]..self.bounds[l + 1]]));
            }
        }
        Grid { rows: size, columns: size, entries }
    }

    pub fn basis(&self) -> Grid<Coefficients<W>> {
        self.view().map(|entry| entry.to_vec())
    }
}

/// Where the entries start. With few conditions, each has the capacity that it needs if the degrees even out.
fn first_bounds(conditions: usize, degrees: &[i64]) -> Vec<usize> {
    let total = degrees.iter().fold(conditions as i64, |sum, &degree| sum.saturating_add(degree));
    let even_degree = total / degrees.len().max(1) as i64;
    let most_growth = if conditions <= FEW_CONDITIONS { conditions as i64 } else { 0 };
    let mut bounds = Vec::with_capacity(degrees.len() + 1);
    bounds.push(conditions + 1);
    for (l, &degree) in degrees.iter().enumerate() {
        let growth = even_degree.saturating_sub(degree).clamp(0, most_growth);
        bounds.push(bounds[l] + LEAST_CAPACITY + growth as usize);
    }
    bounds
}

/// new = factor·old, for all entries of a row at once: new_t = u·σ(old_(t − 1)) + c·old_t. `old` starts with the zero
/// before the first entry.
#[inline(always)]
fn multiply_entries<const W: usize>(
    field: &Field<W>,
    Linear { u, c }: Linear<W>,
    old: &[Elem<W>],
    new: &mut [Elem<W>],
) {
    debug_assert!(old[0].is_zero() && old[old.len() - 1].is_zero());
    field.combine_sigma(new, u, &old[..new.len()], c, &old[1..]);
}

/// Scales each row so that its diagonal entry is monic.
pub fn make_monic<const W: usize>(field: &Field<W>, basis: &mut Grid<Coefficients<W>>) {
    let leading = |j: usize| *basis[(j, j)].last().expect("the pivots are on the diagonal");
    let mut factors: Vec<_> = (0..basis.rows).map(leading).collect();
    field.inv_each(&mut factors);
    for (j, factor) in factors.into_iter().enumerate() {
        for entry in basis.row_mut(j) {
            field.scale(entry, factor);
        }
    }
}
