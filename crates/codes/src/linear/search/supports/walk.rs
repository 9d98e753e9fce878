//! Builds each B in reduced echelon form, from its last row up, and eliminates in H·Bᵀ along the way.
//!
//! A row of B adds a combination over GF(q) of the columns of H to H·Bᵀ, and H is then reduced modulo that vector. The
//! first row has the most choices, but needs no list: one elimination over GF(q) finds those that give zero.

use std::ops::Range;

use super::SupportCounts;
use crate::field::{Elem, Field, Matrix, Span};

/// The q^free choices of the first row of B that have one pivot, below given other rows.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    /// The dimension of the kernel of H·Bᵀ without that row.
    pub(super) nullity: usize,
    pub(super) free: usize,
    /// If some choices raise that dimension, they are q to this power.
    pub(super) dependent: Option<usize>,
}

/// H, modulo the rows of B so far.
#[derive(Clone, Default)]
struct Reduced<const W: usize> {
    entries: Vec<Elem<W>>,
    rows: usize,
    stride: usize,
    /// The pivot of the latest row. The columns before it are in their places.
    pivot: usize,
    /// From `pivot` up to here stand the later columns of its block that hold no pivot, in any order.
    columns: usize,
    nullity: usize,
    /// What the next row of B makes of the columns.
    vector: Vec<Elem<W>>,
}

pub(super) struct Walk<'a, const W: usize> {
    field: &'a Field<W>,
    counts: &'a SupportCounts,
    /// The supports, less their first rows, that are still to be passed over and to be visited.
    to_skip: u64,
    to_visit: u64,
    /// It says whether to go on.
    visit: &'a mut dyn FnMut(Extension) -> bool,
    scratch: [Vec<Elem<W>>; 2],
}

impl<'a, const W: usize> Walk<'a, W> {
    /// Visits the supports of dimension t ≥ 1 whose other rows than the first have these indices.
    pub(super) fn run(
        field: &'a Field<W>,
        counts: &'a SupportCounts,
        checks: &Matrix<W>,
        t: usize,
        indices: Range<u64>,
        visit: &'a mut dyn FnMut(Extension) -> bool,
    ) {
        let (entries, rows, n) = (checks.entries().to_vec(), checks.rows(), checks.columns());
        let mut stack = vec![Reduced::default(); t];
        stack[0] = Reduced { entries, rows, stride: n, pivot: n, columns: n, ..Reduced::default() };
        let (to_skip, to_visit) = (indices.start, indices.end - indices.start);
        Self { field, counts, to_skip, to_visit, visit, scratch: Default::default() }.add_row(&mut stack);
    }

    /// The stack starts with the state so far, and has a place for each row still to come but the first.
    fn add_row(&mut self, stack: &mut [Reduced<W>]) {
        let (state, deeper) = stack.split_first_mut().expect("the stack is not empty");
        if deeper.is_empty() {
            return self.add_first_row(state);
        }
        // Each row above this one needs a column for its pivot.
        for pivot in (deeper.len()..state.pivot).rev() {
            let block = self.counts.block_of(pivot);
            let free = pivot + 1..block.end.min(state.columns);
            let choices = self.counts.q.saturating_pow(free.len() as u32);
            let mut first = 0;
            if self.to_skip > 0 {
                let each = self.counts.before(pivot, block, free.len(), deeper.len() - 1);
                first = choices.min(self.to_skip / each);
                self.to_skip -= first * each;
            }
            for choice in first..choices {
                if choice == first {
                    state.start_vector(self.field, pivot, choice);
                } else {
                    state.step_vector(self.field, pivot, choice);
                }
                state.eliminate(self.field, pivot, free.end, &mut deeper[0]);
                self.add_row(deeper);
                if self.to_visit == 0 {
                    return;
                }
            }
        }
    }

    fn add_first_row(&mut self, state: &Reduced<W>) {
        self.to_visit -= 1;
        let (mut start, mut goes_on) = (state.pivot, true);
        while start > 0 && goes_on {
            let block = self.counts.block_of(start - 1);
            start = block.start;
            goes_on = self.extend_in(state, start..block.end.min(state.columns));
        }
        if !goes_on {
            self.to_visit = 0;
        }
    }

    /// Visits the first rows in one block. A row gives zero if its pivot's column depends over GF(q) on the later ones.
    fn extend_in(&mut self, state: &Reduced<W>, columns: Range<usize>) -> bool {
        let is_plainly_independent = state.rows > 0 && self.are_independent(&state.entries[columns.clone()]);
        let mut span = Span::new(self.field, state.rows);
        let mut relations = 0;
        for (free, j) in columns.clone().rev().enumerate() {
            let is_dependent = !is_plainly_independent && {
                let column = &mut self.scratch[0];
                column.clear();
                column.extend(state.column(j));
                // A lone column needs no span, which would allocate.
                if columns.len() == 1 { column.iter().all(|c| c.is_zero()) } else { !span.absorb(column) }
            };
            let extension =
                Extension { nullity: state.nullity, free, dependent: is_dependent.then_some(relations) };
            if j < state.pivot && !(self.visit)(extension) {
                return false;
            }
            relations += usize::from(is_dependent);
        }
        true
    }

    /// Whether elements are independent over GF(q). The map x ↦ v·σ(x) − σ(v)·x has the kernel GF(q)·v.
    fn are_independent(&mut self, elements: &[Elem<W>]) -> bool {
        match elements {
            [only] => return !only.is_zero(),
            _ if elements.len() > self.field.m() => return false,
            _ => {}
        }
        let (field, [rest, images]) = (self.field, &mut self.scratch);
        rest.clear();
        rest.extend_from_slice(elements);
        while let Some(&v) = rest.last() {
            if v.is_zero() {
                return false;
            }
            images.clone_from(rest);
            field.sigma_each(images, 1);
            let sigma_v = images.pop().expect("there are as many images");
            rest.pop();
            field.combine(rest, field.neg(sigma_v), v, images);
        }
        true
    }
}

/// Choice i of a row has the digits of i in base p as the coordinates of its entries after the pivot.
impl<const W: usize> Reduced<W> {
    fn column(&self, j: usize) -> impl Iterator<Item = Elem<W>> {
        (0..self.rows).map(move |i| self.entries[i * self.stride + j])
    }

    fn start_vector(&mut self, field: &Field<W>, pivot: usize, mut choice: u64) {
        self.vector.clear();
        self.vector.extend((0..self.rows).map(|i| self.entries[i * self.stride + pivot]));
        let mut place = 0;
        while choice > 0 {
            let digit = field.element(choice % field.characteristic()).expect("a digit is an element");
            self.add_to_vector(field, pivot, place, digit);
            (choice, place) = (choice / field.characteristic(), place + 1);
        }
    }

    /// Goes from the choice before to this one. Each digit that changes grows by 1 modulo p.
    fn step_vector(&mut self, field: &Field<W>, pivot: usize, mut choice: u64) {
        for place in 0.. {
            self.add_to_vector(field, pivot, place, Elem::ONE);
            if !choice.is_multiple_of(field.characteristic()) {
                break;
            }
            choice /= field.characteristic();
        }
    }

    fn add_to_vector(&mut self, field: &Field<W>, pivot: usize, place: usize, digit: Elem<W>) {
        let (column, factor) = match field.subfield_degree() {
            1 => (place, digit),
            e => (place / e, field.mul(digit, field.subfield_basis()[place % e])),
        };
        for (i, sum) in self.vector.iter_mut().enumerate() {
            let entry = self.entries[i * self.stride + pivot + 1 + column];
            *sum = field.add(*sum, if factor == Elem::ONE { entry } else { field.mul(factor, entry) });
        }
    }

    /// Sets `next` to the first `columns` columns modulo the vector, without the pivot's column.
    fn eliminate(&self, field: &Field<W>, pivot: usize, columns: usize, next: &mut Self) {
        let row = |i: usize| &self.entries[i * self.stride..][..columns];
        let leading = self.vector.iter().position(|c| !c.is_zero());
        next.entries.clear();
        for i in (0..self.rows).filter(|&i| Some(i) != leading) {
            let start = next.entries.len();
            next.entries.extend_from_slice(row(i));
            let reduced = &mut next.entries[start..];
            if let Some(leading) = leading.filter(|_| !self.vector[i].is_zero()) {
                field.combine(reduced, self.vector[leading], field.neg(self.vector[i]), row(leading));
            }
            reduced[pivot] = reduced[columns - 1];
        }
        next.rows = self.rows - usize::from(leading.is_some());
        next.nullity = self.nullity + usize::from(leading.is_none());
        (next.stride, next.pivot, next.columns) = (columns, pivot, columns - 1);
    }
}
