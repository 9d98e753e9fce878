//! All algorithms against the paper's Algorithm 1 on its own definitions of the evaluation maps.

use skewkit_interp::{
    Algorithm, Error, Functionals, Interpolator, Problem,
    field::{Elem, Field, Matrix, Random},
    interpolate,
    matrix::PolyMatrix,
    poly::{SkewPoly, SkewRing},
};
use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

struct PaperMaps {
    ring: SkewRing,
    points: Matrix,
    /// None for remainder evaluation.
    parameters: Option<Vec<Elem>>,
}

impl PaperMaps {
    /// D_a(c)/c
    fn conjugate(&self, a: Elem, c: Elem) -> Option<Elem> {
        self.ring.field().div(self.ring.x().operator_eval(c, a).unwrap(), c).ok()
    }

    fn parameter_and_value(&self, index: usize, column: usize) -> (Elem, Elem) {
        match &self.parameters {
            Some(parameters) => (parameters[index], self.points[(index, column)]),
            None => {
                (self.points[(index, 0)], if column == 0 { Elem::ONE } else { self.points[(index, column)] })
            }
        }
    }
}

impl Functionals for PaperMaps {
    fn count(&self) -> usize {
        self.points.rows()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
        let field = self.ring.field();
        row.iter().enumerate().fold(Elem::ZERO, |sum, (column, f)| {
            let (a, c) = self.parameter_and_value(index, column);
            let by_remainder =
                || self.conjugate(a, c).map_or(Elem::ZERO, |b| field.mul(f.remainder_eval(b).unwrap(), c));
            field.add(
                sum,
                if self.parameters.is_some() { f.operator_eval(c, a).unwrap() } else { by_remainder() },
            )
        })
    }

    fn modulus(&self, index: usize, column: usize) -> SkewPoly {
        let (a, c) = self.parameter_and_value(index, column);
        self.conjugate(a, c).map_or(self.ring.one(), |root| self.ring.x() - self.ring.poly(&[root]).unwrap())
    }
}

fn some_problem(field: &Field, n: usize, random: &mut Random) -> (PaperMaps, Problem) {
    let (ring, size) = (random_ring(field, random), pick(random, 1..=4));
    let spread = [0, 3, 30, 1 << 40][pick(random, 0..=3)];
    let weights: Vec<_> = (0..size).map(|_| pick(random, 0..=spread) as i64 - 2).collect();
    let mut points = Matrix::new(n, size, awkward_elements(field, n * size, random)).unwrap();
    let few = [Elem::ONE, field.neg(ring.derivation()), field.random(random)];
    let parameters: Option<Vec<_>> = match random.below(4) {
        0 => None,
        1 => Some(awkward_elements(field, n, random)),
        2 => Some(vec![few[pick(random, 0..=2)]; n]),
        _ => Some((0..n).map(|_| few[pick(random, 0..=2)]).collect()),
    };
    for i in (2..n).step_by(5) {
        let mut sum = points.row(i - 1).to_vec();
        field.add_each(&mut sum, points.row(i - 2));
        points.row_mut(i).copy_from_slice(&sum);
    }
    let problem = match &parameters {
        Some(parameters) => Problem::operator(&ring, &weights, &points, parameters),
        None => Problem::remainder(&ring, &weights, &points),
    };
    (PaperMaps { ring, points, parameters }, problem.unwrap())
}

#[test]
fn every_algorithm_returns_the_basis_of_algorithm_one() {
    check_fields(400, 45, |field, n, random| {
        let (maps, problem) = some_problem(field, n, random);
        let (ring, weights) = (&maps.ring, problem.weights());
        let expected = interpolate(ring, weights, &maps, Algorithm::Naive).unwrap();
        assert!(problem.is_minimal_basis(&expected) && expected.is_ordered_weak_popov(weights).unwrap());
        assert_eq!(interpolate(ring, weights, &maps, Algorithm::Dc).unwrap(), expected);
        for algorithm in [Algorithm::Auto, Algorithm::Naive, Algorithm::Dc, Algorithm::DcMinpoly] {
            assert_eq!(problem.solve(algorithm).unwrap(), expected, "{algorithm} over {ring:?}");
        }
        let top_down = problem.solve(Algorithm::Approximant).unwrap();
        assert!(problem.is_minimal_basis(&top_down));
        assert_eq!(top_down.reduced_basis(weights), expected.reduced_basis(weights));

        let mut incremental = Interpolator::new(ring, weights).unwrap();
        for i in 0..n {
            let point: Vec<_> =
                (0..weights.len()).map(|column| maps.parameter_and_value(i, column).1).collect();
            incremental.push(&point, maps.parameter_and_value(i, 0).0).unwrap();
        }
        assert_eq!(incremental.basis(), expected);
    });
}

#[test]
fn the_verifier_refuses_what_is_not_a_minimal_basis() {
    check_fields(150, 20, |field, n, random| {
        let (PaperMaps { ring, .. }, problem) = some_problem(field, n, random);
        let rows = problem.solve(Algorithm::Auto).unwrap().to_rows();
        let verdict = |change: &dyn Fn(&mut Vec<Vec<SkewPoly>>)| {
            let mut changed = rows.clone();
            change(&mut changed);
            problem.is_minimal_basis(&PolyMatrix::from_rows(&ring, &changed).unwrap())
        };
        assert!(verdict(&|rows| rows.reverse()));
        assert!(!verdict(&|rows| rows[0] = rows[0].iter().map(|f| ring.x() * f).collect()), "a submodule");
        assert!(!verdict(&|rows| drop(rows.pop())), "too few rows");
        if rows[0][0].degree() > Some(0) {
            assert!(!verdict(&|rows| rows[0][0] = &rows[0][0] + ring.one()), "a row that does not vanish");
        }
    });
}

#[test]
fn bad_problems_give_errors() {
    let ring: SkewRing = SkewRing::new(&Field::new(2, 4).unwrap());
    let points = Matrix::zero(3, 2);
    assert_eq!(Problem::remainder(&ring, &[], &points).err(), Some(Error::NoWeights));
    assert!(matches!(Problem::remainder(&ring, &[0, 0, 0], &points), Err(Error::Matrix(_))));
    assert!(matches!(Problem::operator(&ring, &[0, 0], &points, &[Elem::ONE]), Err(Error::Matrix(_))));
    let maps = PaperMaps { ring: ring.clone(), points, parameters: None };
    let refusal = Error::NeedsPoints(Algorithm::Approximant);
    assert_eq!(interpolate(&ring, &[0, 0], &maps, Algorithm::Approximant), Err(refusal));
    assert_eq!("fast".parse::<Algorithm>(), Err(Error::UnknownAlgorithm("fast".into())));
}
