//! The Kötter–Nielsen–Høholdt iteration, for the skewkit crates. It is not part of the promised interface.
//!
//! A basis starts as the identity, and each step makes its rows satisfy one more linear condition. Row j is one
//! contiguous list: its discrepancies under all conditions, then the coefficients of each of its entries. A row
//! operation is therefore a single kernel call.

use skewkit_poly::{
    engine::{Coefficients, Engine, Grid, significant},
    field::{Elem, Field},
};

/// How multiplying a row by y changes its discrepancies.
pub trait Conditions<const W: usize> {
    /// The a for which y·row has the discrepancy σ(Δ)·a under condition i, if the row meets all earlier ones.
    fn parameter(&self, i: usize) -> Elem<W>;

    /// Writes the discrepancies of (u·y + c)·row after condition i, given those of the row from i on.
    fn advance(
        &self,
        field: &Field<W>,
        i: usize,
        factors: [Elem<W>; 2],
        row: &[Elem<W>],
        after: &mut [Elem<W>],
    );
}

pub struct Tableau<const W: usize> {
    rows: Vec<Vec<Elem<W>>>,
    spare: Vec<Elem<W>>,
    /// Entry l has the places `bounds[l]..bounds[l + 1]` of each row.
    bounds: Vec<usize>,
    /// The weighted degree of each row.
    pub degrees: Vec<i64>,
}

impl<const W: usize> Tableau<W> {
    /// The identity, where `table[j]` holds the discrepancies of row j.
    pub fn new(table: &[&[Elem<W>]], degrees: &[i64]) -> Self {
        let (size, n) = (table.len(), table.first().map_or(0, |row| row.len()));
        // A short problem gets at once the room that it needs if the degrees even out.
        let level =
            degrees.iter().fold(n as i64, |sum, &degree| sum.saturating_add(degree)) / size.max(1) as i64;
        let room = |degree: i64| {
            if n <= 16 { level.saturating_sub(degree).clamp(0, n as i64) as usize + 2 } else { 2 }
        };
        let mut bounds = Vec::with_capacity(size + 1);
        bounds.push(n);
        (0..size).for_each(|l| bounds.push(bounds[l] + room(degrees[l])));
        let new_row = |discrepancies: &[Elem<W>]| {
            let mut row = Vec::with_capacity(2 * n + n / 8 + 6 * size);
            row.extend_from_slice(discrepancies);
            row.resize(bounds[size], Elem::ZERO);
            row
        };
        let mut rows: Vec<_> = table.iter().map(|row| new_row(row)).collect();
        rows.iter_mut().zip(&bounds).for_each(|(row, &start)| row[start] = Elem::ONE);
        Self { rows, spare: new_row(&[]), bounds, degrees: degrees.to_vec() }
    }

    /// Imposes every condition in turn. Each row of the basis is then right up to a constant factor.
    pub fn run(&mut self, engine: &Engine<W>, conditions: &impl Conditions<W>) {
        for i in 0..self.bounds[0] {
            let unmet = (0..self.rows.len()).filter(|&j| !self.rows[j][i].is_zero());
            if let Some(pivot) = unmet.min_by_key(|&j| self.degrees[j]) {
                self.step(engine, conditions, i, pivot);
            }
        }
    }

    #[inline]
    fn step(&mut self, engine: &Engine<W>, conditions: &impl Conditions<W>, i: usize, pivot: usize) {
        if self.bounds[1..].iter().any(|&end| !self.rows[pivot][end - 1].is_zero()) {
            self.make_room(pivot);
        }
        let (field, n) = (&engine.field, self.bounds[0]);
        let old = std::mem::take(&mut self.rows[pivot]);
        let delta = old[i];
        // On short rows, multiplying them all by Δ costs less than inverting it.
        let divide = (old.len() - i) * self.rows.len() >= engine.cutoffs.inversion;
        let (keep, inverse) = if divide { (Elem::ONE, field.inv_or_zero(delta)) } else { (delta, Elem::ONE) };
        let times = |a, b| if b == Elem::ONE { a } else { field.mul(a, b) };
        for row in self.rows.iter_mut().filter(|row| row.get(i).is_some_and(|other| !other.is_zero())) {
            let factor = field.neg(times(row[i], inverse));
            field.combine(&mut row[i + 1..], keep, factor, &old[i + 1..]);
        }

        // The pivot row is multiplied by y − a·σ(Δ)/Δ, or by Δ times that.
        let (u, ratio) = if field.sigma_is_squaring() {
            (Elem::ONE, delta)
        } else {
            (keep, times(field.sigma(delta), inverse))
        };
        let c = field.neg(times(ratio, conditions.parameter(i)));
        let new = &mut self.spare;
        field.combine_sigma(&mut new[n + 1..], u, &old[n..old.len() - 1], c, &old[n + 1..]);
        new[n] = if old[n].is_zero() { Elem::ZERO } else { field.mul(c, old[n]) };
        conditions.advance(field, i, [u, c], &old[i..n], &mut new[i + 1..n]);
        self.rows[pivot] = std::mem::replace(new, old);
        self.degrees[pivot] += 1;
    }

    /// Ends each entry of the row with a zero, so that shifting the whole row by a place multiplies it by y.
    fn make_room(&mut self, pivot: usize) {
        for l in 1..self.bounds.len() {
            let end = self.bounds[l];
            if self.rows[pivot][end - 1].is_zero() {
                continue;
            }
            let more = 4 + (end - self.bounds[l - 1]) / 16;
            for row in self.rows.iter_mut().chain([&mut self.spare]) {
                let length = row.len();
                row.resize(length + more, Elem::ZERO);
                row.copy_within(end..length, end + more);
                row[end..end + more].fill(Elem::ZERO);
            }
            self.bounds[l..].iter_mut().for_each(|bound| *bound += more);
        }
    }

    /// Replaces the discrepancies under condition i, so that the tableau can be run again.
    pub fn set_condition(&mut self, i: usize, discrepancies: impl Iterator<Item = Elem<W>>) {
        self.rows.iter_mut().zip(discrepancies).for_each(|(row, delta)| row[i] = delta);
    }

    pub fn view(&self) -> Grid<&[Elem<W>]> {
        let size = self.rows.len();
        Grid::from_fn(size, size, |j, l| significant(&self.rows[j][self.bounds[l]..self.bounds[l + 1]]))
    }

    pub fn basis(&self) -> Grid<Coefficients<W>> {
        self.view().map(|entry| entry.to_vec())
    }
}

/// Scales each row so that its diagonal entry is monic.
pub fn make_monic<const W: usize>(field: &Field<W>, basis: &mut Grid<Coefficients<W>>) {
    let mut factors: Vec<_> =
        (0..basis.rows).map(|j| basis[(j, j)].last().copied().unwrap_or_default()).collect();
    field.inv_each(&mut factors);
    for (j, factor) in factors.into_iter().enumerate() {
        basis.row_mut(j).iter_mut().for_each(|entry| field.scale(entry, factor));
    }
}
