//! Construction, the subfield, conjugacy and linear algebra, against their definitions.

use std::collections::{HashMap, HashSet};

use skewkit_field::{Elem, Error, Field, FieldBuilder, Matrix, Random, Scalars, Simd, with_field};
use skewkit_testkit::{awkward_elements, check_fields, pick};

fn default_modulus(q: u64, m: usize) -> String {
    with_field!(FieldBuilder::new(q, m).build_any().unwrap(), |field| field.display_modulus().to_string())
}

#[test]
fn default_moduli_never_change() {
    assert_eq!(default_modulus(4, 4), "x^8 + x^4 + x^3 + x^2 + 1");
    assert_eq!(default_modulus(5, 3), "x^3 + 3*x + 3");
    assert_eq!(default_modulus(7, 1), "x + 4");
    assert_eq!(default_modulus(2, 93), "x^93 + x^2 + 1");
    assert_eq!(default_modulus(2, 256), "x^256 + x^10 + x^5 + x^2 + 1");
    assert_eq!(default_modulus((1 << 61) - 1, 2), "x^2 + 1");
}

#[test]
fn lines_from_all_over_the_conway_table_are_found() {
    for line in include_str!("../data/conway.txt").lines().step_by(97) {
        let numbers: Vec<u64> = line.split(' ').map(|number| number.parse().unwrap()).collect();
        let any_field = FieldBuilder::new(numbers[0], numbers[1] as usize).build_any().unwrap();
        assert!(
            with_field!(any_field, |field| field.is_conway() && field.modulus().starts_with(&numbers[2..]))
        );
    }
}

#[test]
fn irreducible_moduli_are_as_many_as_gauss_counted() {
    for (p, degree, expected) in [(2u64, 6, 9), (2, 10, 99), (3, 4, 18), (3, 6, 116), (5, 2, 10), (7, 3, 112)]
    {
        let monic = |integer: u64| (0..degree).map(|i| integer / p.pow(i) % p).chain([1]).collect::<Vec<_>>();
        let builds = |&integer: &u64| {
            FieldBuilder::new(p, degree as usize).modulus(&monic(integer)).build::<1>().is_ok()
        };
        assert_eq!((0..p.pow(degree)).filter(builds).count(), expected, "GF({p}^{degree})");
    }
}

#[test]
fn primes_and_their_primitive_roots() {
    for q in 2..600u64 {
        let p = (2..=q).find(|d| q % d == 0).unwrap();
        let is_power = (1..10).any(|e| p.checked_pow(e) == Some(q));
        assert_eq!(FieldBuilder::new(q, 1).characteristic().ok(), is_power.then_some(p));
    }
    // A strong pseudoprime to the first nine prime bases.
    assert!(FieldBuilder::new(3_825_123_056_546_413_051, 1).characteristic().is_err());
    for (p, root) in [
        (2, 1),
        (191, 19),
        (2_305_843_009_213_693_951, 37),
        (9_223_380_678_329_019_383, 5),
        (18_446_744_073_709_551_557, 2),
    ] {
        let field: Field = Field::new(p, 1).unwrap();
        assert_eq!(field.to_u64(field.generator()), Some(root));
    }
}

#[test]
fn the_class_generator_of_a_large_field_is_the_first_primitive_element() {
    let mut modulus = vec![0; 129];
    [0, 1, 6, 37, 128].into_iter().for_each(|exponent: usize| modulus[exponent] = 1);
    let field: Field<2> = FieldBuilder::with_power(2, 128, 1).modulus(&modulus).build().unwrap();
    assert_eq!(field.class_representatives().nth(1), field.element(11).ok());
}

#[test]
fn bad_fields_are_refused_by_cause() {
    let refusal = |builder: FieldBuilder| builder.build_any().unwrap_err();
    for q in [0, 1, 6, u64::MAX] {
        assert!(matches!(refusal(FieldBuilder::new(q, 2)), Error::NotPrimePower(_)));
    }
    for (q, m) in [(2, 1025), (3, 324), (4, usize::MAX)] {
        assert!(matches!(refusal(FieldBuilder::new(q, m)), Error::TooLarge(_)));
    }
    assert_eq!(refusal(FieldBuilder::new(2, 0)), Error::ZeroDegree);
    assert_eq!(refusal(FieldBuilder::new(2, 6).twist(2)), Error::Twist { twist: 2, m: 6 });
    assert_eq!(refusal(FieldBuilder::new(2, 2).modulus(&[1, 0, 1])), Error::Reducible("x^2 + 1".into()));
    assert_eq!(refusal(FieldBuilder::new(2, 2).modulus(&[])), Error::ModulusDegree { expected: 2, found: 0 });
    assert_eq!(Field::<1>::new(2, 65), Err(Error::Width { needed: 2, given: 1 }));
    assert!(matches!("neon9".parse::<Simd>(), Err(Error::Simd { .. })));
}

#[test]
fn integers_outside_the_field_are_refused() {
    for (q, m) in [(2, 6), (3, 4), (3, 20), (13, 1)] {
        let field: Field = Field::new(q, m).unwrap();
        let order = field.order().unwrap();
        assert_eq!(field.to_u64(field.element(order - 1).unwrap()), Some(order - 1));
        assert!(field.element(order).is_err() && field.element_from_limbs(&[0, 1]).is_err());
        assert!(field.check(&[Field::new(2, 64).unwrap().element(u64::MAX).unwrap()]).is_err());
        assert_eq!(field.inv(Elem::ZERO), Err(Error::DivisionByZero));
    }
}

#[test]
fn norm_trace_and_bases_follow_their_definitions() {
    check_fields(150, 1, |field, _, random| {
        let c = awkward_elements(field, 1, random)[0];
        let conjugates = || (0..field.m() as isize).map(|i| field.sigma_pow(c, i));
        assert_eq!(field.norm(c), conjugates().fold(Elem::ONE, |a, b| field.mul(a, b)));
        assert_eq!(field.trace(c), conjugates().fold(Elem::ZERO, |a, b| field.add(a, b)));
        let coordinates = field.coordinates(c);
        assert!(coordinates.iter().all(|&x| field.in_subfield(x)));
        assert_eq!(field.dot(&coordinates, &field.power_basis()), c);
        assert_eq!(field.element_from_coordinates(&coordinates), Ok(c));

        let normal = field.normal_basis();
        assert!(normal.windows(2).all(|pair| field.sigma(pair[0]) == pair[1]));
        let dual = field.dual_basis(&normal).unwrap();
        let gram = Matrix::from_fn(field.m(), field.m(), |i, j| field.trace(field.mul(normal[i], dual[j])));
        assert_eq!(gram, Matrix::identity(field.m()));
        assert_eq!(field.dual_basis(&vec![Elem::ZERO; field.m()]), Err(Error::Dependent));
    });
}

#[test]
fn conjugacy_classes_match_exhaustive_search() {
    let not_primitive = FieldBuilder::new(3, 2).modulus(&[1, 0, 1]);
    for builder in
        [FieldBuilder::new(4, 3).twist(2), FieldBuilder::new(5, 2), FieldBuilder::new(7, 1), not_primitive]
    {
        let field: Field = builder.build().unwrap();
        let all = field.elements(&(0..field.order().unwrap()).collect::<Vec<_>>()).unwrap();
        let mut covered = HashSet::new();
        for a in field.class_representatives().chain([Elem::ZERO]) {
            let conjugate = |c| field.div(field.mul(field.sigma(c), a), c).unwrap();
            let class: HashSet<_> = all[1..].iter().map(|&c| conjugate(c)).collect();
            for &b in &all {
                assert_eq!(field.are_conjugate(a, b), class.contains(&b));
                assert_eq!(field.conjugator(a, b).map(conjugate), class.get(&b).copied());
            }
            assert!(class.into_iter().all(|b| covered.insert(b)));
        }
        assert_eq!(covered.len(), all.len());
    }
}

#[test]
fn elimination_solves_systems_of_every_shape() {
    check_fields(200, 7, |field, rows, random| {
        let columns = pick(random, 0..=6);
        let rank = pick(random, 0..=rows.min(columns));
        let scalars = [Scalars::Field, Scalars::Subfield][pick(random, 0..=1)];
        let matrix = Matrix::random_of_rank(field, scalars, (rows, columns), rank, random).unwrap();
        let (reduced, pivots) = matrix.echelon_form(field);
        let unit_columns = Matrix::identity(rows).select_columns(0..rank);
        assert_eq!(reduced.select_columns(pivots.iter().copied()), unit_columns);

        let kernel = matrix.right_kernel(field);
        assert_eq!(kernel.rank(field), columns - rank);
        assert_eq!(matrix.mul(&kernel.transpose(), field), Ok(Matrix::zero(rows, columns - rank)));
        assert!(scalars == Scalars::Field || kernel.entries().iter().all(|&c| field.in_subfield(c)));
        assert_eq!(matrix.left_kernel(field).mul(&matrix, field), Ok(Matrix::zero(rows - rank, columns)));

        let side = matrix.mul(&Matrix::random(field, scalars, columns, 2, random), field).unwrap();
        assert_eq!(matrix.mul(&matrix.solve(&side, field).unwrap().unwrap(), field), Ok(side));
        assert_eq!(matrix.solve(&Matrix::identity(rows), field).unwrap().is_some(), rank == rows);
    });
}

#[test]
fn rank_weight_is_the_rank_of_the_expansion() {
    check_fields(200, 9, |field, columns, random| {
        let rows = pick(random, 1..=3);
        let weight = pick(random, 0..=columns.min(rows * field.m()));
        let word = Matrix::random_of_rank_weight(field, (rows, columns), weight, random).unwrap();
        assert_eq!(field.expand(&word).rank(field), weight);
        let support = word.rank_support(field);
        assert!((0..columns).all(|j| support.contains(&word.column(j)) == Ok(true)));
        assert_eq!(field.expand(&support.basis().transpose()).rank(field), weight);
    });
}

#[test]
fn matrices_of_a_given_rank_are_uniform() {
    let (field, mut random) = (Field::<1>::new(2, 1).unwrap(), Random::new(3));
    let mut counts = HashMap::new();
    for _ in 0..21_000 {
        let matrix = Matrix::random_of_rank(&field, Scalars::Subfield, (2, 3), 1, &mut random).unwrap();
        *counts.entry(matrix).or_insert(0) += 1;
    }
    assert_eq!(counts.len(), 3 * 7);
    assert!(counts.values().all(|count| (870..1130).contains(count)), "{counts:?}");
}

#[test]
fn bits_from_another_field_pass_only_if_they_are_those_of_an_element() {
    fn flip_each_bit<const W: usize>(shapes: &[(u64, usize)]) {
        let (bits, random) = (Field::<W>::new(2, 64 * W).unwrap(), &mut Random::new(1));
        for &(p, degree) in shapes {
            let field = Field::<W>::new(p, degree).unwrap();
            let digits: Vec<_> =
                (0..degree).map(|i| if i % 2 == 0 { p - 1 } else { random.below(p) }).collect();
            let valid = field.element_from_digits(&digits).unwrap();
            for bit in bits.powers(bits.generator()).take(64 * W) {
                let changed = bits.add(valid, bit);
                let expected = field.element_from_digits(&field.to_digits(changed)) == Ok(changed);
                assert_eq!(field.check(&[valid, changed, valid]).is_ok(), expected, "{field}, {bit:?}");
            }
        }
    }
    flip_each_bit::<1>(&[(2, 5), (2, 40), (3, 1), (3, 4), (3, 21), (5, 16), (65537, 3), (u64::MAX - 58, 1)]);
    flip_each_bit::<2>(&[(2, 70), (3, 40), (13, 17), (257, 7), (65537, 4), (u64::MAX - 58, 2)]);
}
