//! Re-encoding: a word less the codeword that agrees with it on its first positions. What is left is a syndrome.

use super::{central::Central, triangular::Triangular};
use crate::{
    decode::shortcuts::limit::most_products,
    family::Layout,
    field::{Elem, Field, Matrix},
    poly::engine::{Coefficients, Engine, Grid, slices},
};

/// From this many whole classes, interpolation through the centre beats the triangular table. For m = 1 it saves
/// nothing until products are fast.
const MANY_CLASSES: usize = 32;

pub(crate) struct Reencoder<const W: usize> {
    /// The polynomial G of the least degree that vanishes on those positions.
    pub(crate) minimal: Coefficients<W>,
    /// Its values at the other positions.
    pub(crate) values: Vec<Elem<W>>,
    method: Method<W>,
}

enum Method<const W: usize> {
    Triangular(Triangular<W>),
    Central(Central<W>),
}

pub(crate) struct Reencoded<const W: usize> {
    /// For each row, the polynomial with a coefficient for each of the first positions.
    pub(crate) polynomials: Vec<Coefficients<W>>,
    pub(crate) syndromes: Matrix<W>,
}

impl<const W: usize> Reencoder<W> {
    /// For the first k positions, or for as many whole classes as they have.
    pub(crate) fn new(engine: &Engine<W>, layout: &Layout<W>, k: usize) -> Option<Self> {
        let field = &engine.field;
        let central = if Self::is_central(field, k) { Self::central(engine, layout, k) } else { None };
        let is_short = k <= most_products(field).max(MANY_CLASSES * field.m());
        central.or_else(|| is_short.then(|| Self::triangular(engine, layout, k))?)
    }

    /// Whether it goes through the centre, if the classes allow. That table costs less than it saves on one word.
    pub(crate) fn is_central(field: &Field<W>, k: usize) -> bool {
        if field.m() == 1 { k > most_products(field) } else { k / field.m() >= MANY_CLASSES }
    }

    fn triangular(engine: &Engine<W>, layout: &Layout<W>, k: usize) -> Option<Self> {
        let (table, minimal, values) = Triangular::new(engine, layout, k)?;
        Some(Self { minimal, values, method: Method::Triangular(table) })
    }

    fn central(engine: &Engine<W>, layout: &Layout<W>, k: usize) -> Option<Self> {
        let (table, minimal) = Central::new(engine, layout, k / engine.field.m())?;
        let values = values_from(engine, layout, minimal.len() - 1, vec![&minimal]).swap_remove(0);
        Some(Self { minimal, values, method: Method::Central(table) })
    }

    /// The number of first positions.
    pub(crate) fn positions(&self) -> usize {
        self.minimal.len() - 1
    }

    /// Turns each row of values at the first positions into the polynomial through them.
    pub(crate) fn interpolate(
        &self,
        engine: &Engine<W>,
        mut rows: Vec<Vec<Elem<W>>>,
    ) -> Vec<Coefficients<W>> {
        match &self.method {
            Method::Triangular(table) => {
                for row in &mut rows {
                    table.apply(&engine.field, row);
                }
                rows
            }
            Method::Central(table) => table.interpolate(engine, &slices(&rows)),
        }
    }

    pub(crate) fn reencode(&self, engine: &Engine<W>, layout: &Layout<W>, word: &Matrix<W>) -> Reencoded<W> {
        let (field, k) = (&engine.field, self.positions());
        let mut syndromes = Matrix::zero(word.rows(), self.values.len());
        let mut polynomials = Vec::with_capacity(word.rows());
        match &self.method {
            Method::Triangular(table) => {
                for (j, row) in word.iter_rows().enumerate() {
                    let mut list = row.to_vec();
                    table.apply(field, &mut list);
                    syndromes.row_mut(j).copy_from_slice(&list[k..]);
                    list.truncate(k);
                    polynomials.push(list);
                }
            }
            Method::Central(table) => {
                polynomials = table.interpolate(engine, &word.iter_rows().collect::<Vec<_>>());
                for (j, predicted) in values_from(engine, layout, k, slices(&polynomials)).iter().enumerate()
                {
                    syndromes.row_mut(j).copy_from_slice(&word.row(j)[k..]);
                    field.sub_each(syndromes.row_mut(j), predicted);
                }
            }
        }
        Reencoded { polynomials, syndromes }
    }
}

/// The values of each polynomial from this position on.
fn values_from<const W: usize>(
    engine: &Engine<W>,
    layout: &Layout<W>,
    first: usize,
    polynomials: Vec<&[Elem<W>]>,
) -> Vec<Vec<Elem<W>>> {
    engine.evaluate(&Grid::column_of(polynomials), &layout.parameters[first..], &[&layout.locators[first..]])
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

    use super::{Reencoded, Reencoder};
    use crate::{Code, Family, code::InY, field::Matrix};

    #[test]
    fn both_methods_leave_the_word_less_a_codeword() {
        let central_cases = Cell::new(0);
        check_fields(400, 50, |field, size, random| {
            let n = (field.m() * (field.q().unwrap() - 1).min(50) as usize).min(1 + size);
            let (k, ring) = (pick(random, 1..=n), random_ring(field, random));
            let family = [Family::LinearizedRs, Family::SkewRs][pick(random, 0..=1)];
            let mut classes = Code::builder(Family::LinearizedRs, &ring).n(n).k(k).build().unwrap().classes();
            classes.rotate_left(pick(random, 0..=1));
            if pick(random, 0..=1) == 0 {
                classes.reverse();
            }
            let code = Code::builder(family, &ring).n(n).k(k).classes(&classes).build().unwrap();
            let (engine, layout) = (ring.engine(), &code.base.layout);
            let values_of =
                |rows: Vec<_>| code.base.evaluate(&InY(rows), &layout.parameters, &layout.locators);
            let word = Matrix::new(2, n, awkward_elements(field, 2 * n, random)).unwrap();

            let central = Reencoder::central(engine, layout, k);
            assert_eq!(central.is_some(), k >= field.m(), "{code:?}");
            central_cases.update(|count| count + central.iter().count());
            for reencoder in central.into_iter().chain([Reencoder::triangular(engine, layout, k).unwrap()]) {
                let first = reencoder.positions();
                let of_minimal = values_of(vec![reencoder.minimal.clone()]);
                assert!(of_minimal.row(0)[..first].iter().all(|c| c.is_zero()), "{code:?}");
                assert_eq!(of_minimal.row(0)[first..], reencoder.values, "{code:?}");

                let Reencoded { polynomials, syndromes } = reencoder.reencode(engine, layout, &word);
                assert!(polynomials.iter().all(|f| f.len() == first));
                let starts = word.iter_rows().map(|row| row[..first].to_vec()).collect();
                assert_eq!(reencoder.interpolate(engine, starts), polynomials, "{code:?}");
                let rest = word.sub(&values_of(polynomials), field).unwrap();
                assert_eq!(rest.select_columns(0..first), Matrix::zero(2, first), "{code:?}");
                assert_eq!(rest.select_columns(first..n), syndromes, "{code:?}");
            }
        });
        assert!(central_cases.get() >= 100, "{central_cases:?}");
    }
}
