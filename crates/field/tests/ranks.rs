//! Ranks and draws that work on many entries at once, against those that take one at a time.

use skewkit_field::{Field, Matrix, Random, Scalars, with_field};
use skewkit_testkit::{all_fields, check, pick};

fn compare<const W: usize>(field: &Field<W>, random: &mut Random) {
    let (rows, columns) = (pick(random, 1..=3), pick(random, 12..=12 + 30 / W));
    let inner = pick(random, 0..=columns);
    let values = Matrix::random(field, Scalars::Field, rows, inner, random);
    let mut twin = random.clone();
    let coefficients = Matrix::random(field, Scalars::Subfield, inner, columns, random);
    if field.q() != Some(2) {
        assert!(
            coefficients.entries().iter().all(|&c| c == field.random_in_subfield(&mut twin)),
            "{field:?}"
        );
    }
    let matrix = values.mul(&coefficients, field).unwrap();
    assert_eq!(matrix.rank_weight(field), matrix.rank_support(field).dimension(), "{field:?}");
}

#[test]
fn the_rank_weight_is_the_dimension_of_the_support() {
    for any_field in all_fields() {
        check(3, 0..u64::MAX, |seed| {
            with_field!(any_field, |field| compare(field, &mut Random::new(seed)));
        });
    }
}

#[test]
fn it_is_so_over_larger_subfields_and_digits() {
    for (q, m) in [(4, 9), (16, 8), (64, 8), (9, 6), (27, 4), (251, 6)] {
        let field: Field = Field::new(q, m).unwrap();
        check(20, 0..u64::MAX, |seed| compare(&field, &mut Random::new(seed)));
    }
}
