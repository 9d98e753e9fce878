//! Factoring against trial division, and on products whose factors are known.

use std::collections::HashSet;

use skewkit_poly::{
    Error, SkewPoly, SkewRing,
    field::{Elem, Field, FieldBuilder, Random, with_field},
};
use skewkit_testkit::{all_fields, awkward_elements, check_fields, check_seeds, pick, random_ring};

fn monic_polynomials(ring: &SkewRing, degree: usize) -> impl Iterator<Item = SkewPoly> {
    let order = ring.field().order().unwrap();
    (0..order.pow(degree as u32)).map(move |index| {
        let lower = (0..degree as u32).map(|i| index / order.pow(i) % order);
        ring.poly_from_integers(&lower.chain([1]).collect::<Vec<_>>()).unwrap()
    })
}

type Division = fn(&SkewPoly, &SkewPoly) -> Result<(SkewPoly, SkewPoly), Error>;

fn plain_divisors(f: &SkewPoly, divide: Division) -> Vec<SkewPoly> {
    let candidates = (0..=f.degree().unwrap()).flat_map(|degree| monic_polynomials(f.ring(), degree));
    candidates.filter(|d| divide(f, d).unwrap().1.is_zero()).collect()
}

/// The maximal chains among all right divisors, which are given by rising degree.
fn plain_count(divisors: &[SkewPoly]) -> u64 {
    let divides = |i: usize, j: usize| divisors[j].right_divrem(&divisors[i]).unwrap().1.is_zero();
    let mut chains = vec![1];
    for j in 1..divisors.len() {
        let below: Vec<_> = (0..j).filter(|&i| divides(i, j)).collect();
        let maximal = below.iter().filter(|&&i| !below.iter().any(|&l| l > i && divides(i, l)));
        chains.push(maximal.map(|&i| chains[i]).sum());
    }
    chains[divisors.len() - 1]
}

/// (x + b)^m
fn central_variable<const W: usize>(ring: &SkewRing<W>) -> SkewPoly<W> {
    ring.poly(&[ring.derivation(), Elem::ONE]).unwrap().pow(ring.field().m() as u64).unwrap()
}

/// A product in which repeated factors, central ones and x + b are frequent.
fn awkward_product<const W: usize>(ring: &SkewRing<W>, degree: usize, random: &mut Random) -> SkewPoly<W> {
    let field = ring.field();
    let mut product = ring.one();
    let mut factor = ring.x();
    while product.degree() < Some(degree) {
        factor = match random.below(6) {
            0 => ring.poly(&[ring.derivation(), Elem::ONE]).unwrap(),
            1 if field.m() <= degree => {
                central_variable(ring) + ring.poly(&[field.random_in_subfield(random)]).unwrap()
            }
            2 | 3 => factor,
            _ => ring.poly(&awkward_elements(field, pick(random, 1..=degree + 1), random)).unwrap(),
        };
        if factor.degree().is_some_and(|more| product.degree().unwrap() + more <= degree) {
            product *= &factor;
        }
    }
    product
}

fn checked_factors<const W: usize>(f: &SkewPoly<W>) -> Vec<SkewPoly<W>> {
    let found = f.factor().unwrap();
    let leading = f.ring().poly(&[found.leading_coefficient]).unwrap();
    assert_eq!(found.factors.iter().fold(leading, |product, factor| product * factor), *f);
    assert!(found.factors.iter().all(|d| d.is_irreducible() && d.leading_coefficient() == Elem::ONE), "{f}");
    assert!(found.factors.is_sorted_by_key(SkewPoly::degree));
    found.factors
}

#[test]
fn everything_agrees_with_trial_division() {
    let shapes =
        [(2, 1, 1, 10), (2, 2, 1, 6), (2, 3, 2, 4), (3, 1, 1, 7), (3, 2, 1, 4), (4, 1, 1, 5), (4, 2, 1, 3)];
    for (q, m, twist, highest) in shapes {
        let field: Field = FieldBuilder::new(q, m).twist(twist).build().unwrap();
        check_seeds(20, |random| {
            let ring = random_ring(&field, random);
            let f = awkward_product(&ring, pick(random, highest - 2..=highest), random);
            let [right, left] =
                [SkewPoly::right_divrem, SkewPoly::left_divrem].map(|by| plain_divisors(&f, by));
            assert_eq!(f.is_irreducible(), right.len() == 2, "{f}");
            assert_eq!(f.count_factorizations(), Ok(vec![plain_count(&right)]), "{f}");
            for factor in checked_factors(&f) {
                assert_eq!(plain_divisors(&factor, SkewPoly::right_divrem).len(), 2, "{f}");
            }
            let sides = [
                (right, f.right_divisors(), f.right_irreducible_divisor()),
                (left, f.left_divisors(), f.left_irreducible_divisor()),
            ];
            for (expected, all, least) in sides {
                let (all, least) = (all.unwrap(), least.unwrap());
                assert!(all.len() == expected.len() && expected.iter().all(|d| all.contains(d)), "{f}");
                assert!(all.is_sorted_by_key(SkewPoly::degree));
                assert!(expected.contains(&least) && least.degree() == expected[1].degree(), "{f}");
            }
        });
    }
}

#[test]
fn the_bound_is_the_least_central_multiple() {
    for (q, m) in [(2, 1), (2, 2), (2, 3), (3, 2), (2, 5)] {
        let field: Field = Field::new(q, m).unwrap();
        let over_gf_q = SkewRing::new(&Field::new(q, 1).unwrap());
        check_seeds(15, |random| {
            let ring = random_ring(&field, random);
            let (f, z) = (awkward_product(&ring, pick(random, 0..=6), random), central_variable(&ring));
            let at_z = |g: SkewPoly| {
                g.coefficients().iter().rfold(ring.zero(), |sum, &c| sum * &z + ring.poly(&[c]).unwrap())
            };
            let mut central = (0..).flat_map(|degree| monic_polynomials(&over_gf_q, degree)).map(at_z);
            assert_eq!(f.bound().ok(), central.find(|g| g.right_divrem(&f).unwrap().1.is_zero()), "{f}");
        });
    }
}

#[test]
fn known_irreducibles_come_back_by_their_norms() {
    check_fields(60, 4, |field, count, random| {
        let ring = random_ring(field, random);
        let mut known: Vec<_> =
            (0..count).map(|_| ring.random_irreducible(pick(random, 1..=9), random).unwrap()).collect();
        known.extend(known.first().cloned());
        let sorted_norms = |factors: &[SkewPoly]| {
            let mut norms: Vec<_> = factors.iter().map(SkewPoly::reduced_norm).collect();
            norms.sort();
            norms
        };
        let product = known.iter().fold(ring.one(), |product, factor| product * factor);
        assert_eq!(sorted_norms(&checked_factors(&product)), sorted_norms(&known));
        checked_factors(&awkward_product(&ring, 12, random));
    });
}

#[test]
fn fields_of_every_width_factor() {
    let random = &mut Random::new(1);
    for any_field in all_fields().iter().step_by(7) {
        with_field!(any_field, |field| {
            let ring = SkewRing::with_derivation(field, field.random(random)).unwrap();
            checked_factors(&awkward_product(&ring, 4, random));
        });
    }
}

#[test]
fn there_are_as_many_irreducibles_as_gauss_counts() {
    let ring: SkewRing = SkewRing::new(&Field::new(2, 1).unwrap());
    let count = |degree| monic_polynomials(&ring, degree).filter(SkewPoly::is_irreducible).count();
    assert_eq!([0, 1, 2, 6, 9, 12].map(count), [0, 2, 1, 9, 56, 335]);
    // x^(2^8) − x is the product of the irreducibles whose degrees divide 8.
    assert_eq!(checked_factors(&(ring.x().pow(256).unwrap() - ring.x())).len(), 2 + 1 + 3 + 30);

    let skew: SkewRing = SkewRing::new(&Field::new(2, 2).unwrap());
    let random = &mut Random::new(1);
    let drawn: HashSet<_> =
        (0..100).map(|_| skew.random_irreducible(2, random).unwrap().to_string()).collect();
    assert_eq!(
        drawn,
        monic_polynomials(&skew, 2).filter(SkewPoly::is_irreducible).map(|f| f.to_string()).collect()
    );
}

#[test]
fn central_polynomials_split_into_flags() {
    let ring: SkewRing = SkewRing::new(&FieldBuilder::new(2, 7).twist(3).build().unwrap());
    let binomial = |n| ring.x().pow(n).unwrap() + ring.one();
    assert_eq!(checked_factors(&binomial(14)).len(), 14);
    assert_eq!(binomial(14).bound(), Ok(binomial(14)));
    assert_eq!(binomial(7).count_factorizations(), Ok(vec![3 * 7 * 15 * 31 * 63 * 127]));
    assert_eq!(binomial(7 * 64).factor().unwrap().factors.len(), 7 * 64);
}

#[test]
fn bad_input_gives_errors() {
    let ring: SkewRing = SkewRing::new(&Field::new(2, 20).unwrap());
    let zero = ring.zero();
    assert!(!zero.is_irreducible() && !ring.one().is_irreducible());
    assert_eq!(zero.factor(), Err(Error::ZeroPolynomial));
    assert_eq!(zero.bound(), Err(Error::ZeroPolynomial));
    assert_eq!(zero.left_divisors(), Err(Error::ZeroPolynomial));
    assert_eq!(zero.count_factorizations(), Err(Error::ZeroPolynomial));
    assert_eq!(ring.one().left_irreducible_divisor(), Err(Error::Constant));
    assert_eq!(ring.random_irreducible(0, &mut Random::new(0)), Err(Error::Constant));
    assert_eq!(ring.random_irreducible(usize::MAX, &mut Random::new(0)), Err(Error::DegreeLimit));
    let central = |n| ring.x().pow(n).unwrap() + ring.one();
    assert_eq!(central(20).right_divisors(), Err(Error::DivisorLimit));
    assert_eq!(central(20 * 16).count_factorizations(), Err(Error::CountLimit));
}
