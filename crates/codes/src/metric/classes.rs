//! One weight for every family: sort the columns by the conjugacy class of their parameters, move each to its
//! class's representative, and add up the ranks. That is the rank, sum-rank, skew or Hamming weight.

use crate::{
    field::{Elem, Field, Matrix},
    poly::engine::{Class, Engine},
};

#[derive(Clone)]
pub(crate) struct Metric<const W: usize> {
    pub(crate) classes: Vec<Class<W>>,
}

impl<const W: usize> Metric<W> {
    pub(crate) fn new(engine: &Engine<W>, parameters: &[Elem<W>]) -> Self {
        Self { classes: engine.classes(parameters) }
    }

    /// The weight of the columns; any value above `bound` may stand for a larger one.
    pub(crate) fn weight(&self, field: &Field<W>, symbols: &Matrix<W>, bound: usize) -> usize {
        let mut total = 0;
        for class in &self.classes {
            total += class_rank(field, class, symbols);
            if total > bound {
                break;
            }
        }
        total
    }
}

fn class_rank<const W: usize>(field: &Field<W>, class: &Class<W>, symbols: &Matrix<W>) -> usize {
    if let [(column, _)] = class.members[..] {
        return symbols.iter_rows().any(|row| !row[column].is_zero()).into();
    }
    let moved = Matrix::from_fn(symbols.rows(), class.members.len(), |j, i| match class.members[i] {
        (column, conjugator) if conjugator == Elem::ONE => symbols[(j, column)],
        (column, conjugator) => field.mul(symbols[(j, column)], conjugator),
    });
    // Under the parameter 0, evaluation is linear in the point over all of F.
    if class.parameter.is_zero() { moved.rank(field) } else { moved.rank_weight(field) }
}
