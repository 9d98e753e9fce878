//! The answers are those of `skewkit-codes`.

mod common;

use std::cell::Cell;

use common::{decode, dirty_limbs, evaluate, fields, limbs, some_error, some_locators};
use skewkit_codes::{Algorithm, Code, Family, Word, poly::SkewRing};
use skewkit_ct::{
    Gabidulin,
    field::{Field, Matrix, Random, with_field},
};
use skewkit_testkit::{awkward_elements, check_seeds, pick};

#[derive(Debug, Default)]
struct Outcomes {
    decoded: Cell<usize>,
    /// Those of them with more errors than half the distance.
    by_surplus: Cell<usize>,
    past_the_bound: Cell<usize>,
    failed: Cell<usize>,
}

/// Several words on one value, so that none may leave anything behind.
fn compare<const W: usize>(field: &Field<W>, longest: usize, random: &mut Random, outcomes: &Outcomes) {
    let n = pick(random, 1..=longest.min(2 * field.m() + 8));
    let most_k = [n, n.div_ceil(4)][pick(random, 0..=1)].min(field.m());
    let k = pick(random, 1..=most_k);
    let max_errors = [(n - k) / 2, pick(random, 0..=(n - k) / 2)][pick(random, 0..=1)];
    let mut code = Gabidulin::new(field, n, k, max_errors).unwrap();
    for _ in 0..3 {
        let locators = some_locators(field, n, random);
        let message = awkward_elements(field, k, random);
        let mut word = evaluate(field, &message, &locators);
        let ranks = [pick(random, 0..=max_errors), max_errors, max_errors + 1, pick(random, 0..=n)];
        let rank = ranks[pick(random, 0..=3)];
        field.add_each(&mut word, &some_error(field, n, rank, random));
        let found =
            decode(&mut code, k, &dirty_limbs(field, &locators, random), &dirty_limbs(field, &word, random));

        let builder = Code::builder(Family::Gabidulin, &SkewRing::new(field));
        let Ok(ordinary) = builder.extended(true).points(&locators).k(k).build() else {
            assert!(Matrix::new(1, n, locators).unwrap().rank_weight(field) < k && found.is_none());
            continue;
        };
        let word = Word::new(Matrix::new(1, n, word).unwrap());
        let expected = ordinary.decode_with(&word, Algorithm::Naive).unwrap();
        let within = expected.as_ref().filter(|decoded| decoded.errors <= max_errors);
        assert_eq!(found, within.map(|decoded| limbs(field, &decoded.message[0])), "{code:?}, {field:?}");

        let outcome = match expected {
            None => &outcomes.failed,
            Some(decoded) if decoded.errors > max_errors => &outcomes.past_the_bound,
            Some(decoded) if 2 * decoded.errors >= ordinary.distance() => &outcomes.by_surplus,
            Some(_) => &outcomes.decoded,
        };
        outcome.update(|count| count + 1);
    }
}

#[test]
fn every_field_and_back_end_gives_the_ordinary_answers() {
    let outcomes = Outcomes::default();
    for field in fields() {
        check_seeds(4, |random| with_field!(field, |field| compare(field, 40, random, &outcomes)));
    }
    check_seeds(1500, |random| {
        let field = &fields()[pick(random, 0..=fields().len() / 2)];
        with_field!(field, |field| compare(field, 70, random, &outcomes));
    });
    let Outcomes { decoded, by_surplus, past_the_bound, failed } = &outcomes;
    assert!(
        [decoded, by_surplus, past_the_bound, failed].iter().all(|count| count.get() >= 100),
        "{outcomes:?}"
    );
}
