//! Subspaces against the sets of their elements, and orders against powers.

use std::collections::{BTreeSet, HashMap};

use skewkit_field::{Elem, Error, Field, Matrix, Random, Simd, Subspace, with_field};
use skewkit_testkit::{all_fields, awkward_elements, check_seeds, pick};

fn small_field(random: &mut Random) -> Field {
    let (q, m) = [(2, 6), (4, 3), (3, 4), (9, 2), (7, 1)][pick(random, 0..=4)];
    let field: Field = Field::new(q, m).unwrap();
    if random.below(2) == 0 { field } else { field.with_inverse_sigma() }
}

fn every_element(field: &Field) -> impl Iterator<Item = Elem> {
    (0..field.order().unwrap()).map(|integer| field.element(integer).unwrap())
}

fn members(subspace: &Subspace) -> BTreeSet<Elem> {
    every_element(subspace.field()).filter(|&c| subspace.contains(c).unwrap()).collect()
}

fn plain_span(field: &Field, elements: impl IntoIterator<Item = Elem>) -> BTreeSet<Elem> {
    let scalars: Vec<_> = every_element(field).filter(|&c| field.in_subfield(c)).collect();
    elements.into_iter().fold(BTreeSet::from([Elem::ZERO]), |span, v| {
        span.iter().flat_map(|&u| scalars.iter().map(move |&c| field.add(u, field.mul(c, v)))).collect()
    })
}

#[test]
fn operations_agree_with_those_on_sets() {
    check_seeds(150, |random| {
        let field = &small_field(random);
        let [first, second] =
            [(); 2].map(|()| awkward_elements(field, pick(random, 0..=field.m() + 1), random));
        let [u, v] = [&first, &second].map(|elements| Subspace::new(field, elements).unwrap());
        let c = awkward_elements(field, 1, random)[0];
        let products = first.iter().flat_map(|&a| second.iter().map(move |&b| field.mul(a, b)));

        assert_eq!(members(&u), plain_span(field, first.clone()));
        assert_eq!(members(&u).len() as u64, field.q().unwrap().pow(u.dimension() as u32));
        assert_eq!(members(&u.sum(&v).unwrap()), plain_span(field, [&first[..], &second].concat()));
        assert_eq!(members(&u.intersection(&v).unwrap()), &members(&u) & &members(&v));
        assert_eq!(members(&u.product(&v).unwrap()), plain_span(field, products));
        assert_eq!(members(&u.scaled(c).unwrap()), members(&u).iter().map(|&a| field.mul(c, a)).collect());
        assert_eq!(u == v, members(&u) == members(&v));
    });
}

fn check_dimensions<const W: usize>(field: &Field<W>, random: &mut Random) {
    let [u, v] =
        [(); 2].map(|()| Subspace::random(field, pick(random, 0..=field.m().min(4)), random).unwrap());
    let sum = u.sum(&v).unwrap();
    assert_eq!(sum.intersection(&v).as_ref(), Ok(&v));
    assert_eq!(sum.dimension() + u.intersection(&v).unwrap().dimension(), u.dimension() + v.dimension());

    let entries = u.random_matrix(1, 40, random).unwrap();
    assert_eq!(Subspace::new(field, entries.entries()).as_ref(), Ok(&u));
    let polynomial = Matrix::from_rows(&[u.polynomial()]).unwrap();
    let moore = entries.moore(u.dimension() + 1, field).unwrap();
    assert_eq!(polynomial.mul(&moore, field), Ok(Matrix::zero(1, 40)));
    assert_eq!(u.polynomial().last(), Some(&Elem::ONE));
}

#[test]
fn dimensions_and_polynomials_are_right_in_fields_of_every_width() {
    let random = &mut Random::new(2);
    for any_field in all_fields().iter().step_by(Simd::available().len() + 1) {
        with_field!(any_field, |field| check_dimensions(field, random));
    }
}

#[test]
#[expect(clippy::mutable_key_type, reason = "the tables that a field fills in are no part of a hash")]
fn random_subspaces_are_uniform() {
    let (field, random): (Field, _) = (Field::new(2, 4).unwrap(), &mut Random::new(3));
    let mut counts = HashMap::new();
    for _ in 0..35 * 200 {
        *counts.entry(Subspace::random(&field, 2, random).unwrap()).or_insert(0) += 1;
    }
    assert_eq!(counts.len(), 35);
    assert!(counts.values().all(|count| (145..255).contains(count)), "{:?}", counts.values());

    let line = Subspace::random(&field, 1, random).unwrap();
    for _ in 0..20 {
        assert_eq!(line.random_full_rank_matrix(4, 4, random).unwrap().rank(&field), 4);
    }
}

#[test]
fn the_order_is_the_first_power_that_is_one() {
    check_seeds(100, |random| {
        let field = &small_field(random);
        let c = field.pow(field.generator(), random.below(100));
        let first = field.powers(c).skip(1).position(|power| power == Elem::ONE).unwrap() + 1;
        assert_eq!(field.multiplicative_order(c), Ok(vec![first as u64]));
    });
}

#[test]
#[cfg_attr(target_arch = "aarch64", ignore = "slow under emulation, and the same on every back end")]
fn orders_need_large_factors_and_are_never_guessed() {
    // 2^101 − 1 is the product of these primes.
    let (small, large) = (7_432_339_208_719, 341_117_531_003_194_129);
    let field: Field<2> = Field::new(2, 101).unwrap();
    assert_eq!(field.multiplicative_order(field.pow(field.generator(), small)), Ok(vec![large]));
    assert_eq!(field.multiplicative_order(field.pow(field.generator(), large)), Ok(vec![small]));

    // 2^293 − 1 has two prime factors, of 26 and 63 digits.
    let field: Field<16> = Field::new(2, 293).unwrap();
    assert!(matches!(field.multiplicative_order(field.generator()), Err(Error::Unfactored(_))));
    assert_eq!(field.multiplicative_order(Elem::ONE), Ok(vec![1]));
}

#[test]
fn bad_input_gives_errors() {
    let [field, other]: [Field; 2] = [(2, 4), (4, 2)].map(|(q, m)| Field::new(q, m).unwrap());
    let [zero, stranger] = [&field, &other].map(|field| Subspace::new(field, &[]).unwrap());
    let random = &mut Random::new(0);
    for operation in [Subspace::sum, Subspace::intersection, Subspace::product] {
        assert_eq!(operation(&zero, &stranger), Err(Error::DifferentFields));
    }
    assert_eq!(Subspace::random(&field, 5, random), Err(Error::Dimension { dimension: 5, m: 4 }));
    assert_eq!(zero.random_full_rank_matrix(2, 2, random), Err(Error::Rank { rank: 2, most: 0 }));
    assert_eq!(field.multiplicative_order(Elem::ZERO), Err(Error::OrderOfZero));
}
