//! The KNH iteration on the leading coefficients alone, for the skewkit crates. It is not part of the promised
//! interface.
//!
//! A coefficient's *depth* is how far its weighted degree lies below that of its row. A step changes a row only by rows
//! of no higher degree, so it needs no deeper coefficient to update one.

use skewkit_poly::{
    engine::{Coefficients, Engine, Grid, trimmed},
    field::Elem,
};

use crate::step::{Conditions, Elimination, first_least};

/// A list for each row of the basis, and a spare one in which the next pivot row is built.
struct Lists<const W: usize> {
    entries: Vec<Elem<W>>,
    length: usize,
}

impl<const W: usize> Lists<W> {
    #[inline(always)]
    fn get(&self, index: usize) -> &[Elem<W>] {
        &self.entries[index * self.length..][..self.length]
    }

    /// One list to change, and another to read.
    #[inline(always)]
    fn pair(&mut self, changed: usize, read: usize) -> (&mut [Elem<W>], &[Elem<W>]) {
        let (lower, upper) = self.entries.split_at_mut(changed.max(read) * self.length);
        let lower = &mut lower[changed.min(read) * self.length..][..self.length];
        let upper = &mut upper[..self.length];
        if changed < read { (lower, upper) } else { (upper, lower) }
    }
}

/// What a [`Tableau`](crate::tableau::Tableau) gives, but with zeros from this depth on; and the weighted degrees.
pub fn run<const W: usize>(
    engine: &Engine<W>,
    conditions: &impl Conditions<W>,
    table: &[&[Elem<W>]],
    weights: &[i64],
    depth: usize,
) -> (Grid<Coefficients<W>>, Vec<i64>) {
    let (field, size) = (&engine.field, table.len());
    let count = table[0].len();
    let mut discrepancies = Lists { entries: [table, &table[..1]].concat().concat(), length: count };
    // Each has as many zeros as coefficients, so that a shift is an offset. Then comes depth after depth, each with a
    // coefficient for every entry.
    let width = field.whole_vectors(depth * size);
    let mut leading = Lists { entries: vec![Elem::ZERO; (size + 1) * 2 * width], length: 2 * width };
    for j in 0..size {
        leading.entries[j * leading.length + width + j] = Elem::ONE;
    }
    let lowered = |gap: usize| width - width.min(gap * size)..2 * width - width.min(gap * size);
    let mut list_of: Vec<_> = (0..size).collect();
    let mut spare = size;
    let mut degrees = weights.to_vec();

    for i in 0..count {
        let unmet = (0..size).filter(|&j| !discrepancies.get(list_of[j])[i].is_zero());
        let Some(pivot) = first_least(unmet, &degrees) else { continue };
        let old = list_of[pivot];
        let elimination = Elimination::new(engine, discrepancies.get(old)[i], (count - i + width) * size);
        let factor = elimination.annihilator(field, conditions.parameter(i));
        // Whole vectors are fastest, and what they change before the later conditions is not read again.
        let later = count.saturating_sub(field.whole_vectors(count - i - 1)).max(1);

        let (new, row) = discrepancies.pair(spare, old);
        conditions.advance(field, later - 1, factor, &row[later - 1..], &mut new[later..]);
        let (new, row) = leading.pair(spare, old);
        field.combine_sigma(&mut new[width..], factor.u, &row[width..], factor.c, &row[lowered(1)]);
        for j in (0..size).filter(|&j| j != pivot) {
            let (row, of_pivot) = discrepancies.pair(list_of[j], old);
            if row[i].is_zero() {
                continue;
            }
            let multiple = elimination.multiple(field, row[i]);
            field.combine(&mut row[later..], elimination.scale, multiple, &of_pivot[later..]);
            let (row, of_pivot) = leading.pair(list_of[j], old);
            let gap = (degrees[j] - degrees[pivot]) as usize;
            field.combine(&mut row[width..], elimination.scale, multiple, &of_pivot[lowered(gap)]);
        }
        std::mem::swap(&mut list_of[pivot], &mut spare);
        degrees[pivot] += 1;
    }

    let entry = |j: usize, l: usize| {
        let mut coefficients = vec![Elem::ZERO; usize::try_from(degrees[j] - weights[l] + 1).unwrap_or(0)];
        let by_depth = leading.get(list_of[j])[width..][..depth * size].chunks(size);
        for (coefficient, at_depth) in coefficients.iter_mut().rev().zip(by_depth) {
            *coefficient = at_depth[l];
        }
        trimmed(coefficients)
    };
    (Grid::from_fn(size, size, entry), degrees)
}
