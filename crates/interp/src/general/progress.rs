use std::ops::Range;

use super::{Functionals, step::impose, tree::Tree};
use crate::{
    Error,
    matrix::PolyMatrix,
    poly::{SkewPoly, SkewRing},
};

/// How many functionals are tested on a basis, at most.
const SPOT_CHECKS: usize = 6;

/// A basis for the first functionals, which either algorithm can take further.
pub(super) struct Progress<'a, const W: usize> {
    ring: &'a SkewRing<W>,
    functionals: &'a dyn Functionals<W>,
    rows: Vec<Vec<SkewPoly<W>>>,
    degrees: Vec<i64>,
    /// The number of functionals that the rows meet.
    pub(super) done: usize,
}

impl<'a, const W: usize> Progress<'a, W> {
    pub(super) fn new(ring: &'a SkewRing<W>, weights: &[i64], functionals: &'a dyn Functionals<W>) -> Self {
        let rows = PolyMatrix::identity(ring, weights.len()).to_rows();
        Self { ring, functionals, rows, degrees: weights.to_vec(), done: 0 }
    }

    /// Algorithm 1, on the functionals before `end`.
    pub(super) fn by_steps(&mut self, end: usize) -> Result<(), Error> {
        for index in self.done..end {
            impose(self.ring, self.functionals, index, &mut self.rows, &mut self.degrees)?;
        }
        self.done = end;
        Ok(())
    }

    /// Algorithm 3, on the functionals before `end`. If their moduli prove to be wrong, this changes nothing and gives
    /// `None`, since Algorithm 1 needs no moduli.
    pub(super) fn by_tree(&mut self, end: usize) -> Option<()> {
        let basis = PolyMatrix::from_rows(self.ring, &self.rows).ok()?;
        let mut degrees = self.degrees.clone();
        let tree = Tree::new(self.ring, self.functionals, None, degrees.len());
        let change = tree.transformation(self.done..end, &basis, &mut degrees).ok()?;
        let rows = change.try_mul(&basis).ok()?.to_rows();
        if spot_check(self.functionals, self.done..end, &rows).is_some() {
            return None;
        }
        (self.rows, self.degrees, self.done) = (rows, degrees, end);
        Some(())
    }

    /// Takes the remaining functionals by Algorithm 1.
    pub(super) fn finish(mut self) -> Result<PolyMatrix<W>, Error> {
        self.by_steps(self.functionals.count())?;
        Ok(PolyMatrix::from_rows(self.ring, &self.rows)?)
    }
}

/// One of a few evenly spaced functionals that some row fails, if there is one.
///
/// A mistake in the functionals, their moduli or their table usually spoils most of them. To test them all would cost
/// as much as Algorithm 1.
pub(super) fn spot_check<const W: usize>(
    functionals: &dyn Functionals<W>,
    indices: Range<usize>,
    rows: &[Vec<SkewPoly<W>>],
) -> Option<usize> {
    // An odd stride meets both of functionals that come in pairs.
    let stride = indices.len().div_ceil(SPOT_CHECKS) | 1;
    let mut sample = indices.rev().step_by(stride);
    sample.find(|&index| rows.iter().any(|row| !functionals.evaluate(index, row).is_zero()))
}

#[cfg(test)]
mod tests {
    use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

    use super::Progress;
    use crate::{
        Functionals,
        field::{Elem, Field},
        poly::{SkewPoly, SkewRing},
    };

    /// Q_0[a] + Q_1(v)_a for each (a, v).
    struct Evaluations {
        ring: SkewRing,
        points: Vec<[Elem; 2]>,
        /// Given in place of every modulus.
        wrong_modulus: Option<SkewPoly>,
    }

    impl Functionals for Evaluations {
        fn count(&self) -> usize {
            self.points.len()
        }

        fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
            let [a, v] = self.points[index];
            self.ring.field().add(row[0].remainder_eval(a).unwrap(), row[1].operator_eval(v, a).unwrap())
        }

        fn modulus(&self, index: usize, column: usize) -> SkewPoly {
            let [a, v] = self.points[index];
            let right = self.ring.operator_minimal_polynomial(&[[Elem::ONE, v][column]], &[a]).unwrap();
            self.wrong_modulus.clone().unwrap_or(right)
        }
    }

    #[test]
    fn any_mix_of_the_algorithms_gives_the_same_basis() {
        check_fields(150, 60, |field, count, random| {
            let ring = random_ring(field, random);
            let points = awkward_elements(field, 2 * count, random).as_chunks().0.to_vec();
            let functionals = Evaluations { ring: ring.clone(), points, wrong_modulus: None };
            let weights = [0, pick(random, 0..=9) as i64];
            let mut mixed = Progress::new(&ring, &weights, &functionals);
            while mixed.done < count {
                mixed.by_tree(pick(random, mixed.done + 1..=count)).unwrap();
                mixed.by_steps(count.min(mixed.done + pick(random, 0..=5))).unwrap();
            }
            assert_eq!(mixed.finish(), Progress::new(&ring, &weights, &functionals).finish());
        });
    }

    #[test]
    fn wrong_moduli_change_nothing() {
        let field = Field::new(65537, 1).unwrap();
        let ring = SkewRing::new(&field);
        let points: Vec<_> =
            field.powers(field.generator()).take(100).map(|a| [a, field.pow(a, 77)]).collect();
        for modulus in [ring.zero(), ring.one(), ring.x()] {
            let functionals =
                Evaluations { ring: ring.clone(), points: points.clone(), wrong_modulus: Some(modulus) };
            let mut progress = Progress::new(&ring, &[0, 0], &functionals);
            assert_eq!((progress.by_tree(100), progress.done), (None, 0));
            assert_eq!(progress.finish(), Progress::new(&ring, &[0, 0], &functionals).finish());
        }
    }
}
