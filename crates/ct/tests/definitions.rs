//! Against the definitions, with no other decoder.

mod common;

use std::cell::Cell;

use common::{decode, dirty_limbs, evaluate, fields, limbs, of_rank, some_error, some_locators};
use skewkit_ct::{
    Gabidulin,
    field::{Elem, Field, FieldBuilder, Random, Simd, with_field},
};
use skewkit_testkit::{awkward_elements, check_seeds, pick};

#[test]
fn a_codeword_is_the_values_of_its_message() {
    for field in fields() {
        check_seeds(4, |random| {
            with_field!(field, |field| {
                let n = pick(random, 1..=30);
                let k = pick(random, 1..=n.min(field.m()));
                let locators = some_locators(field, n, random);
                let message = awkward_elements(field, k, random);
                let expected = limbs(field, &evaluate(field, &message, &locators));

                let mut code = Gabidulin::new(field, n, k, 0).unwrap();
                let mut codeword = vec![u64::MAX; expected.len()];
                let locators = dirty_limbs(field, &locators, random);
                code.encode(&locators, &dirty_limbs(field, &message, random), &mut codeword).unwrap();
                assert_eq!(codeword, expected, "{code:?}");
            });
        });
    }
}

#[test]
fn every_field_corrects_half_the_distance() {
    for field in fields() {
        check_seeds(4, |random| {
            with_field!(field, |field| {
                let n = pick(random, 1..=field.m().min(30));
                let k = pick(random, 1..=n);
                let locators = of_rank(field, n, n, random);
                let message = awkward_elements(field, k, random);
                let mut word = evaluate(field, &message, &locators);
                field.add_each(&mut word, &some_error(field, n, (n - k) / 2, random));

                let mut code = Gabidulin::new(field, n, k, (n - k) / 2).unwrap();
                let found =
                    decode(&mut code, k, &limbs(field, &locators), &dirty_limbs(field, &word, random));
                assert_eq!(found, Some(limbs(field, &message)), "{code:?}");
            });
        });
    }
}

/// The codes of RQC-128, RQC-256 and an augmented RQC, and one of high rate: m, independent locators, n, k, errors.
#[test]
fn full_sizes_decode_up_to_the_bound_and_no_further() {
    let sizes =
        [(127, 113, 113, 3, 55), (181, 179, 179, 3, 88), (43, 43, 104, 3, 36), (128, 128, 128, 110, 9)];
    for (m, rank, n, k, max_errors) in sizes {
        for simd in Simd::available() {
            with_field!(&FieldBuilder::new(2, m).simd(simd).build_any().unwrap(), |field| {
                let random = &mut Random::new(m as u64);
                let mut code = Gabidulin::new(field, n, k, max_errors).unwrap();
                for errors in [0, 1, max_errors, max_errors + 1] {
                    let locators = [of_rank(field, rank, rank, random), vec![Elem::ZERO; n - rank]].concat();
                    let message = awkward_elements(field, k, random);
                    let mut word = evaluate(field, &message, &locators);
                    field.add_each(&mut word, &of_rank(field, n, errors, random));
                    let found = decode(&mut code, k, &limbs(field, &locators), &limbs(field, &word));
                    assert_eq!(
                        found,
                        (errors <= max_errors).then(|| limbs(field, &message)),
                        "{code:?}, {errors}"
                    );
                }
            });
        }
    }
}

/// The rank over GF(2) of some integers.
fn bit_rank(vectors: impl Iterator<Item = u64>) -> usize {
    let mut basis: Vec<u64> = Vec::new();
    for vector in vectors {
        let reduced = basis.iter().fold(vector, |vector, other| vector.min(vector ^ other));
        basis.extend((reduced != 0).then_some(reduced));
    }
    basis.len()
}

#[test]
fn a_search_of_all_messages_confirms_the_documented_condition() {
    let decoded = Cell::new(0);
    check_seeds(3000, |random| {
        let m = pick(random, 1..=4);
        let field: Field = Field::new(2, m).unwrap();
        let n = pick(random, 1..=9);
        let k = pick(random, 1..=n.min(m).min(2));
        let max_errors = pick(random, 0..=(n - k) / 2);
        let locators = some_locators(&field, n, random);
        let mut word = evaluate(&field, &awkward_elements(&field, k, random), &locators);
        let rank = pick(random, 0..=n.min(3));
        field.add_each(&mut word, &some_error(&field, n, rank, random));
        let (locator_limbs, word) = (limbs(&field, &locators), limbs(&field, &word));

        let pairs = bit_rank(locator_limbs.iter().zip(&word).map(|(locator, symbol)| locator << m | symbol));
        let digits = |number: u64| (0..k).map(|j| number >> (j * m) & ((1 << m) - 1)).collect::<Vec<_>>();
        let expected = (0..1 << (k * m)).map(digits).find(|message| {
            let codeword = limbs(&field, &evaluate(&field, &field.elements(message).unwrap(), &locators));
            let errors = bit_rank(codeword.iter().zip(&word).map(|(sent, received)| sent ^ received));
            errors <= max_errors && 2 * errors + k <= pairs
        });
        let mut code = Gabidulin::new(&field, n, k, max_errors).unwrap();
        assert_eq!(decode(&mut code, k, &locator_limbs, &word), expected, "{code:?}");
        decoded.update(|count| count + usize::from(expected.is_some()));
    });
    assert!((500..2500).contains(&decoded.get()), "{decoded:?}");
}
