//! The KNH iteration on the top coefficients alone, for the skewkit crates. It is not part of the promised interface.
//!
//! A coefficient's *depth* is how far its weighted degree lies below that of its row. A step changes a row only by rows
//! of no higher degree, so it needs no deeper coefficient to update one.

use skewkit_poly::{
    engine::{Coefficients, Engine, Grid, trimmed},
    field::Elem,
};

use crate::step::{Conditions, Elimination};

#[derive(Clone, Debug, Default)]
struct Row<const W: usize> {
    discrepancies: Vec<Elem<W>>,
    /// As many zeros as there are coefficients, so that a shift is an offset. Then depth after depth, each with a
    /// coefficient for every entry.
    tops: Vec<Elem<W>>,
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
    let (count, width) = (table[0].len(), depth * size);
    let unit_row = |j: usize| {
        let mut tops = vec![Elem::ZERO; 2 * width];
        tops[width + j] = Elem::ONE;
        Row { discrepancies: table[j].to_vec(), tops }
    };
    let mut rows: Vec<_> = (0..size).map(unit_row).collect();
    let mut spare = rows[0].clone();
    let mut degrees = weights.to_vec();
    // The coefficients of the pivot that are this much deeper in a row of higher degree.
    let lowered = |gap: usize| width - gap.min(depth) * size..2 * width - gap.min(depth) * size;

    for i in 0..count {
        let unmet = (0..size).filter(|&j| !rows[j].discrepancies[i].is_zero());
        let Some(pivot) = unmet.min_by_key(|&j| degrees[j]) else { continue };
        let old = std::mem::take(&mut rows[pivot]);
        let elimination = Elimination::new(engine, old.discrepancies[i], (count - i + width) * size);
        for (j, row) in rows.iter_mut().enumerate() {
            if j != pivot && !row.discrepancies[i].is_zero() {
                let (scale, multiple) =
                    (elimination.scale, elimination.multiple(field, row.discrepancies[i]));
                let gap = (degrees[j] - degrees[pivot]) as usize;
                field.combine(&mut row.discrepancies[i + 1..], scale, multiple, &old.discrepancies[i + 1..]);
                field.combine(&mut row.tops[width..], scale, multiple, &old.tops[lowered(gap)]);
            }
        }

        let factor = elimination.annihilator(field, conditions.parameter(i));
        conditions.advance(field, i, factor, &old.discrepancies[i..], &mut spare.discrepancies[i + 1..]);
        field.combine_sigma(
            &mut spare.tops[width..],
            factor.u,
            &old.tops[width..],
            factor.c,
            &old.tops[lowered(1)],
        );
        rows[pivot] = std::mem::replace(&mut spare, old);
        degrees[pivot] += 1;
    }

    let entry = |j: usize, l: usize| {
        let mut coefficients = vec![Elem::ZERO; usize::try_from(degrees[j] - weights[l] + 1).unwrap_or(0)];
        for (coefficient, tops) in coefficients.iter_mut().rev().zip(rows[j].tops[width..].chunks(size)) {
            *coefficient = tops[l];
        }
        trimmed(coefficients)
    };
    (Grid::from_fn(size, size, entry), degrees)
}
