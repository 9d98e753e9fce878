//! Newton's interpolation as a table, for any points.
//!
//! Let M_i vanish on the points before i, and be 1 at point i. Adding a multiple of M_i to the interpolant settles
//! point i. So one list of n places can hold the interpolant's first i coefficients, and then what it leaves of the
//! values from i on. Step i takes out place i, and adds that multiple of row i of the table: M_i, and then its negated
//! values.

use crate::{
    decode::shortcuts::limit::fits,
    family::Layout,
    field::{Elem, Field, FixedMatrix, Matrix},
    poly::engine::{Coefficients, Engine},
};

/// The rows of this many steps are composed, so that they make one unreduced sum.
const GROUP: usize = 16;

pub(super) struct Triangular<const W: usize> {
    k: usize,
    rows: FixedMatrix<W>,
}

impl<const W: usize> Triangular<W> {
    /// The table, M_k up to a factor, and its values at the other points. None if the table is too large, or the first
    /// k points are dependent.
    pub(crate) fn new(
        engine: &Engine<W>,
        layout: &Layout<W>,
        k: usize,
    ) -> Option<(Self, Coefficients<W>, Vec<Elem<W>>)> {
        let (field, n) = (&engine.field, layout.locators.len());
        if !fits::<W>(k * n) {
            return None;
        }
        let are_all_one = layout.parameters.iter().all(|&a| a == Elem::ONE);
        let mut rows = Matrix::zero(k, n);
        let mut minimal = vec![Elem::ONE];
        let mut values = layout.locators.clone();
        let mut shifted = Vec::with_capacity(n);
        for i in 0..k {
            let inverse = field.inv(values[i]).ok()?;
            let (coefficients, negated) = rows.row_mut(i).split_at_mut(i + 1);
            field.add_scaled(coefficients, inverse, &minimal);
            field.add_scaled(negated, field.neg(inverse), &values[i + 1..]);

            // M becomes (y − root)·M, where `shifted` holds the values of y·M.
            shifted.clear();
            shifted.extend_from_slice(&values[i..]);
            field.sigma_each(&mut shifted, 1);
            if !are_all_one {
                field.mul_each(&mut shifted, &layout.parameters[i..]);
            }
            let root = field.mul(shifted[0], inverse);
            field.add_scaled(&mut shifted, field.neg(root), &values[i..]);
            values[i..].copy_from_slice(&shifted);
            minimal = engine.mul_linear(root, &minimal);
        }
        compose_groups(field, &mut rows);
        Some((Self { k, rows: FixedMatrix::new(field, rows) }, minimal, values.split_off(k)))
    }

    /// Turns k or more values into their interpolant, followed by what it leaves of the other values.
    pub(super) fn apply(&self, field: &Field<W>, list: &mut [Elem<W>]) {
        for first in (0..self.k).step_by(GROUP) {
            let steps = &mut list[first..self.k.min(first + GROUP)];
            let count = steps.len();
            let factors = take(steps);
            self.rows.add_rows(field, list, &factors[..count], first);
        }
    }
}

/// Lets each row take the later steps of its group too.
fn compose_groups<const W: usize>(field: &Field<W>, rows: &mut Matrix<W>) {
    let (k, n) = (rows.rows(), rows.columns());
    for i in (0..k).rev() {
        let later = i + 1..k.min((i + 1).next_multiple_of(GROUP));
        let (row, below) = rows.entries_mut()[i * n..].split_at_mut(n);
        let factors = take(&mut row[later.clone()]);
        field.add_combination(row, &factors[..later.len()], below, n);
    }
}

/// Takes out up to a group of places, and leaves zeros.
#[inline]
fn take<const W: usize>(places: &mut [Elem<W>]) -> [Elem<W>; GROUP] {
    let mut taken = [Elem::ZERO; GROUP];
    taken[..places.len()].swap_with_slice(places);
    taken
}
