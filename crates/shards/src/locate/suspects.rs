//! Decoding one row, with the shards that are wrong in the rows around it taken as erasures.

use std::cell::OnceCell;

use skewkit_codes::field::{Elem, Field, Matrix};

use crate::algebra::Plan;

/// The errors that give a row's syndrome.
pub(super) struct Explanation {
    /// Shards in rising order, each with its nonzero error.
    pub(super) errors: Vec<(usize, Elem)>,
    /// A row that is beyond repair gets such an explanation with a chance of about 2^−bits.
    pub(super) bits: f32,
}

pub(super) struct Suspects {
    /// Sorted.
    pub(super) shards: Vec<usize>,
    /// Row j is the syndrome of an error 1 in shard j, *reduced*: written as an error for each suspect, and then the
    /// checks that involve none of them.
    units: Matrix,
    /// The checks of each of those, scaled to start with 1.
    directions: OnceCell<Matrix>,
}

impl Suspects {
    /// The checks must be independent on these shards.
    pub(super) fn new(plan: &Plan, shards: Vec<usize>) -> Self {
        let order = shards.iter().copied().chain(0..plan.checks.columns());
        let (echelon, pivots) = plan.checks.select_columns(order).echelon_form(plan.field());
        assert!(pivots.iter().copied().take(shards.len()).eq(0..shards.len()));
        Self {
            units: echelon.transpose().select_rows(shards.len()..echelon.columns()),
            shards,
            directions: OnceCell::new(),
        }
    }

    /// The matrix that takes a syndrome to the errors of the suspects, if no other shard is wrong.
    pub(super) fn solution(&self, plan: &Plan) -> Matrix {
        Matrix::from_fn(self.shards.len(), plan.redundancy(), |i, check| {
            self.units[(plan.check_shards[check], i)]
        })
    }

    /// By the suspects and as few other shards as possible, up to half the distance that remains.
    pub(super) fn explain(&self, plan: &Plan, syndrome: Vec<Elem>) -> Option<Explanation> {
        let field = plan.field();
        let mut reduced = vec![Elem::ZERO; syndrome.len()];
        for (&shard, &entry) in plan.check_shards.iter().zip(&syndrome) {
            field.add_scaled(&mut reduced, entry, self.units.row(shard));
        }
        let mut others = Vec::new();
        if reduced[self.shards.len()..].iter().any(|c| !c.is_zero()) {
            others = match self.one_other(plan, &reduced) {
                Some(other) => vec![other],
                None => self.several_others(plan, syndrome)?,
            };
        }
        for &(shard, error) in &others {
            field.add_scaled(&mut reduced, error, self.units.row(shard));
        }
        let spare =
            plan.spare_after(self.shards.iter().copied().chain(others.iter().map(|&(shard, _)| shard)));
        let bits = (8 * plan.alphabet().width * spare) as f32 - bits_to_name(others.len(), self.units.rows());

        let mut errors = others;
        errors.extend(self.shards.iter().copied().zip(reduced).filter(|(_, error)| !error.is_zero()));
        errors.sort_unstable();
        Some(Explanation { errors, bits })
    }

    /// The shard, if there is just one, whose error gives the checks that involve no suspect.
    fn one_other(&self, plan: &Plan, reduced: &[Elem]) -> Option<(usize, Elem)> {
        let (field, first_check) = (plan.field(), self.shards.len());
        let directions = self.directions.get_or_init(|| {
            let mut directions = self.units.select_columns(first_check..self.units.columns());
            (0..directions.rows()).for_each(|shard| _ = normalize(field, directions.row_mut(shard)));
            directions
        });
        let mut direction = reduced[first_check..].to_vec();
        let first = first_check + normalize(field, &mut direction)?;
        let mut fitting =
            directions.iter_rows().enumerate().filter(|(_, row)| row.iter().rev().eq(direction.iter().rev()));
        let (shard, _) = fitting.next().filter(|_| fitting.next().is_none())?;
        Some((shard, field.mul(reduced[first], field.inv_or_zero(self.units[(shard, first)]))))
    }

    fn several_others(&self, plan: &Plan, syndrome: Vec<Elem>) -> Option<Vec<(usize, Elem)>> {
        // Two errors take four checks.
        if syndrome.len() < self.shards.len() + 4 {
            return None;
        }
        let errors = plan.decode(&Matrix::new(1, syndrome.len(), syndrome).ok()?, &self.shards)?;
        let is_other = |&shard: &usize| !errors[(0, shard)].is_zero() && !self.shards.contains(&shard);
        Some(plan.present().filter(is_other).map(|shard| (shard, errors[(0, shard)])).collect())
    }
}

/// Scales a vector so that its first nonzero entry is 1, and gives that entry's place.
fn normalize(field: &Field, vector: &mut [Elem]) -> Option<usize> {
    let first = vector.iter().position(|c| !c.is_zero())?;
    field.scale(vector, field.inv_or_zero(vector[first]));
    Some(first)
}

/// log₂ of the number of ways to choose `chosen` shards, and one bit to say that there are some.
fn bits_to_name(chosen: usize, shards: usize) -> f32 {
    let choices: f32 = (0..chosen).map(|i| ((shards - i) as f32 / (i + 1) as f32).log2()).sum();
    if chosen > 0 { choices + 1.0 } else { 0.0 }
}
