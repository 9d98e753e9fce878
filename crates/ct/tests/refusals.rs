//! Bad public input.

use skewkit_ct::{
    Error, Gabidulin,
    field::{ErrorKind, FieldBuilder, with_field},
};
use skewkit_testkit::{binary_polynomial, check_seeds, pick};

fn build(field: &FieldBuilder, n: usize, k: usize, max_errors: usize) -> Result<Gabidulin, Error> {
    with_field!(&field.build_any().unwrap(), |field| Gabidulin::new(field, n, k, max_errors))
}

#[test]
fn a_refusal_names_its_cause() {
    let binary = FieldBuilder::new(2, 8);
    let wide = binary_polynomial(&[513, 26, 0]);
    let cases = [
        (
            FieldBuilder::new(3, 8),
            [8, 2, 3],
            ErrorKind::Limit,
            "needs q = 2 and twist 1, but has q = 3 and twist 1",
        ),
        (FieldBuilder::new(4, 8), [8, 2, 3], ErrorKind::Limit, "but has q = 2^2 and twist 1"),
        (binary.clone().twist(3), [8, 2, 3], ErrorKind::Limit, "but has q = 2 and twist 3"),
        (
            FieldBuilder::new(2, 513).modulus(&wide),
            [8, 2, 3],
            ErrorKind::Limit,
            "m is 513, past the limit of 512",
        ),
        (binary.clone(), [usize::MAX, 2, 3], ErrorKind::Limit, "past the limit of 65536"),
        (binary.clone(), [0, 0, 0], ErrorKind::Value, "the length n is 0"),
        (binary.clone(), [8, 0, 3], ErrorKind::Value, "k is 0, but must be from 1 to 8"),
        (binary.clone(), [4, 5, 0], ErrorKind::Value, "k is 5, but must be from 1 to 4"),
        (binary.clone(), [20, 9, 0], ErrorKind::Value, "k is 9, but must be from 1 to 8"),
        (binary.clone(), [8, 3, 3], ErrorKind::Value, "max_errors is 3, but must be from 0 to 2"),
    ];
    for (field, [n, k, max_errors], kind, words) in cases {
        let error = build(&field, n, k, max_errors).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_slice_of_the_wrong_length_is_refused_and_nothing_is_written() {
    let mut code = build(&FieldBuilder::new(2, 65), 4, 2, 1).unwrap();
    let cases = [
        ([7, 8, 4], Error::Length { what: "the locators", expected: 8, found: 7 }),
        ([8, 4, 4], Error::Length { what: "the word", expected: 8, found: 4 }),
        ([8, 8, 5], Error::Length { what: "the message", expected: 4, found: 5 }),
    ];
    for (lengths, error) in cases {
        let [locators, mut word, mut message] = lengths.map(|length| vec![9; length]);
        assert_eq!(code.encode(&locators, &message, &mut word), Err(error.clone()));
        assert_eq!(code.decode(&locators, &word, &mut message).unwrap_err(), error);
        assert!(word.iter().chain(&message).all(|&limb| limb == 9));
    }
}

fn is_accepted_alike(bits: &[u64]) -> bool {
    let is_irreducible = FieldBuilder::new(2, bits.len() - 1).modulus(bits).build_any().is_ok();
    let width = skewkit_ct::widths::Width::for_degree(bits.len() - 1);
    let code = width.and_then(|width| Gabidulin::with_modulus(width, bits, 1, 1, 0));
    assert_eq!(code.is_some(), is_irreducible, "{bits:?}");
    is_irreducible
}

#[test]
fn a_bare_modulus_is_accepted_exactly_if_it_is_irreducible() {
    let bits = |polynomial: u64| (0..=polynomial.ilog2()).map(|i| polynomial >> i & 1).collect::<Vec<_>>();
    let accepted = (1..1 << 13).filter(|&polynomial| is_accepted_alike(&bits(polynomial))).count();
    // Gauss's counts for the degrees 1 to 12.
    assert_eq!(accepted, 2 + 1 + 2 + 3 + 6 + 9 + 18 + 30 + 56 + 99 + 186 + 335);

    check_seeds(300, |random| {
        let m = pick(random, 13..=512);
        let middle = (1..m).map(|_| random.below(2));
        is_accepted_alike(&[1].into_iter().chain(middle).chain([1]).collect::<Vec<_>>());
    });

    // (x^127 + x + 1)·(x^127 + x^7 + 1) has x^(2^254) = x.
    let product = binary_polynomial(&[254, 134, 128, 8, 7, 1, 0]);
    assert!(!is_accepted_alike(&product));
}
