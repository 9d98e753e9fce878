//! Root finding against a search of all polynomials.

// A polynomial's ring caches its opposite, which takes no part in its hash.
#![allow(clippy::mutable_key_type)]

use std::{cell::Cell, collections::HashSet};

use skewkit_matrix::{
    Error, PolyMatrix, Roots,
    field::{Elem, Field, Random},
    poly::{SkewPoly, SkewRing},
};
use skewkit_testkit::{check_seeds, pick, random_ring};

type Root = Vec<SkewPoly>;

/// A ring, and the most coefficients that can be searched.
fn small_ring(shapes: &[(u64, usize)], random: &mut Random) -> (SkewRing, usize) {
    let (q, m) = shapes[pick(random, 0..=shapes.len() - 1)];
    let field = Field::new(q, m).unwrap();
    (random_ring(&field, random), 800u64.ilog(field.order().unwrap()) as usize)
}

const SKEW: &[(u64, usize)] = &[(2, 1), (2, 2), (2, 3), (3, 1), (3, 2), (4, 2)];

fn all_tuples(ring: &SkewRing, k: &[usize]) -> impl Iterator<Item = Root> {
    let order = ring.field().order().unwrap();
    (0..order.pow(k.iter().sum::<usize>() as u32)).map(move |number| {
        let mut digits =
            std::iter::successors(Some(number), |rest| Some(rest / order)).map(|rest| rest % order);
        k.iter()
            .map(|&k| ring.poly_from_integers(&digits.by_ref().take(k).collect::<Vec<_>>()).unwrap())
            .collect()
    })
}

fn value(row: &[SkewPoly], unknowns: &[SkewPoly]) -> SkewPoly {
    row[1..].iter().zip(unknowns).fold(row[0].clone(), |sum, (q, f)| sum + q * f)
}

/// Rows that mostly vanish at `planted`: zero, dependent, spoiled or in the form of an interpolation basis.
fn some_rows(ring: &SkewRing, planted: &[SkewPoly], k: &[usize], random: &mut Random) -> PolyMatrix {
    let mut rows: Vec<Root> = Vec::new();
    for _ in 0..pick(random, 0..=k.len() + 1) {
        let mut row: Root = (0..=k.len()).map(|_| ring.random(pick(random, 0..=3), random)).collect();
        match pick(random, 0..=7) {
            0 => {}
            1 if !rows.is_empty() => row = rows[0].iter().map(|q| &row[0] * q).collect(),
            _ => row[0] = &row[0] - value(&row, planted),
        }
        rows.push(row);
    }
    if rows.is_empty() {
        return PolyMatrix::zero(ring, 0, k.len() + 1);
    }
    let matrix = PolyMatrix::from_rows(ring, &rows).unwrap();
    let weights: Vec<_> = std::iter::once(0).chain(k.iter().map(|&k| k as i64 - 1)).collect();
    if random.below(2) == 0 { matrix } else { matrix.reduced_basis(&weights).unwrap() }
}

/// Counts the cases with no root, with one and with more.
#[derive(Default, Debug)]
struct Outcomes([Cell<usize>; 3]);

impl Outcomes {
    fn compare(&self, found: Option<Roots>, expected: HashSet<Root>) {
        self.0[expected.len().min(2)].update(|count| count + 1);
        let Some(roots) = found else { return assert!(expected.is_empty()) };
        assert_eq!(roots.iter().collect::<HashSet<_>>(), expected);
        assert_eq!((roots.iter().count(), roots.size()), (expected.len(), Some(expected.len() as u64)));
        assert_eq!(roots.directions().count(), roots.dimension());
        for direction in roots.directions() {
            let ring = direction[0].ring();
            let c = ring.poly(&[ring.field().generator()]).unwrap();
            let moved: Root = roots.particular().iter().zip(&direction).map(|(f, g)| f + g * &c).collect();
            assert!(expected.contains(&moved));
        }
    }

    fn has_every_case(&self) -> bool {
        self.0.iter().all(|count| count.get() >= 20)
    }
}

#[test]
fn the_roots_of_any_rows_are_those_of_a_search() {
    let outcomes = Outcomes::default();
    check_seeds(400, |random| {
        let (ring, most) = small_ring(SKEW, random);
        let s = pick(random, 1..=3);
        let k: Vec<_> =
            (0..s).map(|j| pick(random, 0..=4).max(1 - j / 2).min((most + s - 1 - j) / s)).collect();
        let planted: Root = k.iter().map(|&k| ring.random(k, random)).collect();
        let matrix = some_rows(&ring, &planted, &k, random);
        let rows = matrix.to_rows();
        let expected = all_tuples(&ring, &k).filter(|f| rows.iter().all(|row| value(row, f).is_zero()));
        outcomes.compare(matrix.roots(&k).unwrap(), expected.collect());
    });
    assert!(outcomes.has_every_case(), "{outcomes:?}");
}

#[test]
fn folded_roots_are_those_of_a_search() {
    let outcomes = Outcomes::default();
    check_seeds(400, |random| {
        let (ring, most) = small_ring(SKEW, random);
        let (s, k, c) = (pick(random, 1..=3), pick(random, 0..=most.min(4)), ring.field().random(random));
        let folds = |f: &SkewPoly| -> Root {
            ring.field().powers(c).take(s).map(|power| f * ring.poly(&[power]).unwrap()).collect()
        };
        let planted = folds(&ring.random(k, random));
        let matrix = some_rows(&ring, &planted, &vec![k; s], random);
        let rows = matrix.to_rows();
        let is_root = |f: &Root| rows.iter().all(|row| value(row, &folds(&f[0])).is_zero());
        outcomes
            .compare(matrix.folded_roots(k, c).unwrap(), all_tuples(&ring, &[k]).filter(is_root).collect());
    });
    assert!(outcomes.has_every_case(), "{outcomes:?}");
}

#[test]
fn bivariate_roots_are_those_of_a_search() {
    let with_several = Cell::new(0);
    check_seeds(200, |random| {
        let (ring, most) = small_ring(&[(2, 1), (4, 1), (5, 1), (9, 1)], random);
        let k = pick(random, 0..=most.min(4));
        // Each row is a product of factors Y − f, and the rows share the first two.
        let shared = [ring.random(k, random), ring.random(k + 1, random)];
        let mut rows = vec![vec![ring.zero(); 4]];
        for _ in 0..pick(random, 1..=2) {
            let mut row = vec![
                ring.x().pow(2).unwrap() + ring.random(2, random),
                ring.zero(),
                ring.zero(),
                ring.zero(),
            ];
            for f in shared.iter().chain([&ring.random(k, random)]) {
                let lower = |l: usize| if l == 0 { ring.zero() } else { row[l - 1].clone() };
                row = (0..4).map(|l| lower(l) - f * &row[l]).collect();
            }
            rows.push(row);
        }
        let is_root = |f: &SkewPoly| {
            rows.iter().all(|row| row.iter().rfold(ring.zero(), |sum, q| sum * f + q).is_zero())
        };
        let expected: HashSet<_> = all_tuples(&ring, &[k]).flatten().filter(is_root).collect();
        let found = PolyMatrix::from_rows(&ring, &rows).unwrap().bivariate_roots(k).unwrap();
        with_several.update(|count| count + usize::from(found.len() > 1));
        assert_eq!((found.len(), found.into_iter().collect()), (expected.len(), expected));
    });
    assert!(with_several.get() >= 30, "{with_several:?}");
}

#[test]
fn bad_requests_give_errors() {
    let ring: SkewRing = SkewRing::new(&Field::new(2, 4).unwrap());
    let row = PolyMatrix::from_rows(&ring, &[[ring.x(), ring.one()]]).unwrap();
    assert!(matches!(row.roots(&[2, 2]), Err(Error::Shape { expected: 3, found: 2, .. })));
    assert_eq!(row.roots(&[usize::MAX]).err(), Some(Error::DegreeBoundLimit(usize::MAX)));
    assert!(matches!(PolyMatrix::zero(&ring, 1, 1).folded_roots(2, Elem::ONE), Err(Error::Shape { .. })));
    let foreign = Field::new(2, 8).unwrap().element(200).unwrap();
    assert!(matches!(row.folded_roots(2, foreign), Err(Error::Field(_))));
    assert_eq!(row.bivariate_roots(2), Err(Error::NotCommutative(4)));

    let ordinary: SkewRing = SkewRing::new(&Field::new(5, 1).unwrap());
    assert_eq!(PolyMatrix::zero(&ordinary, 2, 3).bivariate_roots(2), Err(Error::NoEquation));
    let row = PolyMatrix::from_rows(&ordinary, &[[-ordinary.x(), ordinary.one()]]).unwrap();
    assert_eq!(row.bivariate_roots(usize::MAX), Ok(vec![ordinary.x()]));
}
