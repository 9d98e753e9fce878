//! The fast step for functionals with a table, against Algorithm 1 on the functionals alone.

use std::cell::Cell;

use skewkit_interp::{
    Algorithm, Error, Functionals, Table,
    field::{Elem, Field, Matrix, Random},
    interpolate,
    matrix::PolyMatrix,
    poly::{SkewPoly, SkewRing},
};
use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

/// Σ Q_l·series_l = r_1 + r_2·(x − a_1) + r_3·(x − a_2)·(x − a_1) + …, and the functional is scale·r_i.
#[derive(Clone)]
struct NewtonCoefficient {
    series: Vec<SkewPoly>,
    /// a_1, …, a_i
    points: Vec<Elem>,
    /// In GF(q), and not zero.
    scale: Elem,
}

#[derive(Clone)]
struct Expansions {
    ring: SkewRing,
    coefficients: Vec<NewtonCoefficient>,
    table: Option<Table>,
}

impl Expansions {
    fn random(field: &Field, size: usize, count: usize, longest: usize, random: &mut Random) -> Self {
        let ring = random_ring(field, random);
        let mut coefficients: Vec<NewtonCoefficient> = Vec::new();
        let mut links = Vec::new();
        let parameters = awkward_elements(field, count, random);
        for &a in &parameters {
            let scale = Some(field.norm(field.random(random))).filter(|c| !c.is_zero()).unwrap_or(Elem::ONE);
            let previous = coefficients.last().filter(|last| last.points.len() < pick(random, 1..=longest));
            links.push(previous.map_or(Elem::ZERO, |previous| field.div(scale, previous.scale).unwrap()));
            let (series, points) = match previous {
                Some(previous) => (previous.series.clone(), [&previous.points[..], &[a]].concat()),
                None => ((0..size).map(|_| ring.random(pick(random, 0..=4), random)).collect(), vec![a]),
            };
            coefficients.push(NewtonCoefficient { series, points, scale });
        }
        let units = PolyMatrix::identity(&ring, size).to_rows();
        let plain = Self { ring, coefficients, table: None };
        let values = Matrix::from_fn(size, count, |l, i| plain.evaluate(i, &units[l]));
        Self { table: Some(Table { values, parameters, links }), ..plain }
    }

    fn linear(&self, a: Elem) -> SkewPoly {
        self.ring.x() - self.ring.poly(&[a]).unwrap()
    }
}

impl Functionals for Expansions {
    fn count(&self) -> usize {
        self.coefficients.len()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
        let NewtonCoefficient { series, points, scale } = &self.coefficients[index];
        let mut quotient = row.iter().zip(series).fold(self.ring.zero(), |sum, (q, f)| sum + q * f);
        let mut remainder = self.ring.zero();
        for &a in points {
            (quotient, remainder) = quotient.right_divrem(&self.linear(a)).unwrap();
        }
        self.ring.field().mul(*scale, remainder.leading_coefficient())
    }

    fn modulus(&self, index: usize, column: usize) -> SkewPoly {
        let NewtonCoefficient { series, points, .. } = &self.coefficients[index];
        if series[column].is_zero() {
            return self.ring.one();
        }
        let product = points.iter().fold(self.ring.one(), |product, &a| self.linear(a) * product);
        product.left_lcm(&series[column]).unwrap().right_divrem(&series[column]).unwrap().0
    }

    fn table(&self) -> Option<Table> {
        self.table.clone()
    }
}

#[test]
fn a_table_gives_the_basis_of_algorithm_one() {
    check_fields(250, 40, |field, count, random| {
        let (size, longest) = (pick(random, 1..=4), [1, 3, 12][pick(random, 0..=2)]);
        let tabulated = Expansions::random(field, size, count, longest, random);
        let plain = Expansions { table: None, ..tabulated.clone() };
        let weights: Vec<_> = (0..size).map(|_| pick(random, 0..=6) as i64 - 2).collect();
        let expected = interpolate(&plain.ring, &weights, &plain, Algorithm::Naive).unwrap();
        for row in expected.to_rows() {
            assert!((0..count).all(|index| plain.evaluate(index, &row).is_zero()));
        }
        assert_eq!(interpolate(&plain.ring, &weights, &plain, Algorithm::Auto).as_ref(), Ok(&expected));
        for algorithm in [Algorithm::Auto, Algorithm::Naive, Algorithm::Dc, Algorithm::DcMinpoly] {
            let basis = interpolate(&plain.ring, &weights, &tabulated, algorithm);
            assert_eq!(basis.as_ref(), Ok(&expected), "{algorithm} over {:?}", plain.ring);
        }
    });
}

/// Counts the evaluations, and has a modulus that divide and conquer refuses.
struct WithoutModuli(Expansions, Cell<usize>);

impl Functionals for WithoutModuli {
    fn count(&self) -> usize {
        self.0.count()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
        self.1.update(|count| count + 1);
        self.0.evaluate(index, row)
    }

    fn modulus(&self, _: usize, _: usize) -> SkewPoly {
        self.0.ring.zero()
    }

    fn table(&self) -> Option<Table> {
        self.0.table()
    }
}

#[test]
fn auto_does_without_moduli_and_a_table_without_evaluations() {
    let field = Field::new(65537, 1).unwrap();
    let tabulated = Expansions::random(&field, 2, 300, 3, &mut Random::new(1));
    let (ring, plain) = (tabulated.ring.clone(), Expansions { table: None, ..tabulated.clone() });
    let expected = interpolate(&ring, &[0, 0], &tabulated, Algorithm::Dc).unwrap();
    let evaluations = [tabulated, plain].map(|functionals| {
        let counted = WithoutModuli(functionals, Cell::new(0));
        assert_eq!(interpolate(&ring, &[0, 0], &counted, Algorithm::Auto).as_ref(), Ok(&expected));
        counted.1.get()
    });
    assert!(evaluations[0] <= 12 && evaluations[1] >= 600, "{evaluations:?}");
}

#[test]
fn a_wrong_table_is_refused() {
    let field = Field::new(65537, 1).unwrap();
    let right = Expansions::random(&field, 2, 40, 12, &mut Random::new(1));
    let refusal = |change: &dyn Fn(&mut Table)| {
        let mut wrong = right.clone();
        change(wrong.table.as_mut().unwrap());
        interpolate(&wrong.ring, &[0, 0], &wrong, Algorithm::Naive).unwrap_err()
    };
    assert!(matches!(refusal(&|table| table.links.fill(Elem::ZERO)), Error::Unmet(_)));
    assert!(matches!(refusal(&|table| table.parameters.reverse()), Error::Unmet(_)));
    assert!(matches!(refusal(&|table| table.links.truncate(3)), Error::Matrix(_)));
    assert!(matches!(refusal(&|table| table.values = table.values.transpose()), Error::Matrix(_)));
    let foreign = Field::new(2, 40).unwrap().element(1 << 30).unwrap();
    assert!(matches!(refusal(&|table| table.parameters[0] = foreign), Error::Field(_)));
}

#[test]
fn functionals_in_the_wrong_order_are_refused() {
    let field = Field::new(65537, 1).unwrap();
    let mut wrong = Expansions { table: None, ..Expansions::random(&field, 2, 40, 12, &mut Random::new(1)) };
    wrong.coefficients.reverse();
    for algorithm in [Algorithm::Auto, Algorithm::Naive, Algorithm::Dc] {
        assert!(matches!(interpolate(&wrong.ring, &[0, 0], &wrong, algorithm), Err(Error::Unmet(_))));
    }
}
