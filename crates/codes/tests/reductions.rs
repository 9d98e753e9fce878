//! `auto` re-encodes, works on syndromes, keeps only leading coefficients, or takes a basis of the rows. Whichever it
//! does, it answers as `naive` does on all points, also where that fails or finds another codeword.

use std::cell::Cell;

use skewkit_codes::{
    Algorithm, Code, CodeBuilder, Error, Family, Noise, Word,
    field::{Elem, Field, Matrix, Random, with_field},
    poly::SkewRing,
};
use skewkit_testkit::{all_fields, awkward_elements, check, check_fields, pick, random_ring};

#[derive(Debug, Default)]
struct Outcomes {
    sent: Cell<usize>,
    other: Cell<usize>,
    failed: Cell<usize>,
}

impl Outcomes {
    /// Decodes words from clean to hopeless, some with equal or clean rows.
    fn compare<const W: usize>(&self, code: &Code<W>, noise: Noise, random: &mut Random) {
        let radius = code.radius().saturating_sub(noise.erasures / 2);
        // The tables come with the second word.
        code.decode(&code.encode(&code.random_message(random)).unwrap()).unwrap();
        let far = pick(random, radius + 1..=radius + 1 + code.word_shape().1 / 2);
        for errors in [0, pick(random, 0..=radius), radius, radius + 1, far] {
            let Ok(channel) = code.channel(noise.errors(errors)) else { continue };
            let message = code.random_message(random);
            let codeword = code.encode(&message).unwrap();
            let mut word = channel.transmit(&codeword, random).unwrap();
            if pick(random, 0..=3) == 0 {
                let j = pick(random, 0..=code.interleaving() - 1);
                word.symbols.row_mut(j).copy_from_slice(codeword.symbols.row(j));
            }
            for &column in &word.erased {
                word.symbols[(0, column)] = code.field().random(random);
            }
            let expected = code.decode_with(&word, Algorithm::Naive).unwrap();
            assert_eq!(code.decode(&word).unwrap(), expected, "{code:?}, {errors} errors, {noise:?}");
            let nearest = expected.as_ref().map(|decoded| code.encode(&decoded.message).unwrap());
            assert_eq!(code.decode_codeword(&word).unwrap(), nearest, "{code:?}");
            let outcome = match expected {
                Some(decoded) if decoded.message == message => &self.sent,
                Some(_) => &self.other,
                None => &self.failed,
            };
            outcome.update(|count| count + 1);
        }
    }

    fn check_variety(&self, least_other: usize) {
        assert!(
            self.sent.get() >= 100 && self.failed.get() >= 100 && self.other.get() >= least_other,
            "{self:?}"
        );
    }
}

fn longest<const W: usize>(field: &Field<W>, most: usize) -> usize {
    field.q().map_or(most, |q| most.min((q - 1).min(most as u64) as usize * field.m()))
}

/// One or several rows, whose dimensions are sometimes unequal.
fn with_rows<const W: usize>(builder: CodeBuilder<W>, most_k: usize, random: &mut Random) -> CodeBuilder<W> {
    let (s, k) = ([1, 1, 2, 3, 9][pick(random, 0..=4)], pick(random, 1..=most_k));
    match pick(random, 0..=2) {
        0 => builder.k_per_row(&(0..s).map(|_| pick(random, k..=most_k)).collect::<Vec<_>>()),
        _ => builder.k(k).interleaving(s),
    }
}

#[test]
fn power_sums_answer_as_the_interpolation() {
    let outcomes = Outcomes::default();
    check(1500, 0..u64::MAX, |seed| {
        let random = &mut Random::new(seed);
        let q = [2, 3, 4, 5, 7, 8, 9, 16, 256, 257, 1024][pick(random, 0..=10)];
        let ring = random_ring(&Field::<1>::new(q, 1).unwrap(), random);
        let n = pick(random, 1..=q.min(if seed % 8 == 0 { 90 } else { 16 }) as usize);
        let builder = with_rows(Code::builder(Family::ReedSolomon, &ring).n(n), n, random);
        let nonzero = |c: Elem| if c.is_zero() { Elem::ONE } else { c };
        let multipliers: Vec<_> =
            awkward_elements(ring.field(), n, random).into_iter().map(nonzero).collect();
        let builder = match pick(random, 0..=4) {
            0 if n < q as usize => builder.first_root(pick(random, 0..=3)).systematic(true),
            1 if n < q as usize => builder.first_root(1).times_generator(true),
            2 => builder.multipliers(&multipliers).systematic(seed % 2 == 0),
            3 if n < q as usize => with_rows(Code::builder(Family::LinearizedRs, &ring).n(n), n, random),
            _ => builder,
        };
        let erasures = pick(random, 0..=1) * pick(random, 0..=n / 2);
        outcomes.compare(&builder.build().unwrap(), Noise::default().erasures(erasures), random);
    });
    outcomes.check_variety(100);
}

#[test]
fn syndromes_answer_as_all_points() {
    let outcomes = Outcomes::default();
    check_fields(400, 70, |field, size, random| {
        let n = longest(field, if size == 0 { 150 } else { size });
        let family = [Family::LinearizedRs, Family::SkewRs][pick(random, 0..=1)];
        let builder = with_rows(Code::builder(family, &random_ring(field, random)).n(n), n, random);
        let code = builder.systematic(pick(random, 0..=3) == 0).build().unwrap();
        outcomes.compare(&code, Noise::default().erasures(pick(random, 0..=5) / 5), random);
    });
    outcomes.check_variety(3);
}

#[test]
fn top_coefficients_answer_as_whole_ones() {
    let outcomes = Outcomes::default();
    check(120, 0..u64::MAX, |seed| {
        let random = &mut Random::new(seed);
        let (q, m) = [(2, 64), (3, 20), (4, 16), (16, 8)][pick(random, 0..=3)];
        let field = &Field::<1>::new(q, m).unwrap();
        let (n, s) = (longest(field, pick(random, 32..=64)), pick(random, 1..=2));
        let ring = SkewRing::with_derivation(field, field.random(random)).unwrap();
        let builder = Code::builder(Family::LinearizedRs, &ring).n(n).interleaving(s);
        let code = builder.k(pick(random, 1..=(n / (8 * s)).max(1))).build().unwrap();
        outcomes.compare(&code, Noise::default(), random);
    });
    outcomes.check_variety(0);
}

#[test]
fn dependent_and_zero_points_are_reduced_too() {
    let outcomes = Outcomes::default();
    check(500, 0..u64::MAX, |seed| {
        let random = &mut Random::new(seed);
        let field = Field::<1>::new(2 + seed % 2, 12).unwrap();
        let builder = Code::builder(Family::Gabidulin, &SkewRing::new(&field));
        let builder = match pick(random, 0..=1) {
            0 => builder.n(12).padding(pick(random, 1..=40)),
            _ => builder.points(&awkward_elements(&field, 40, random)).extended(true),
        };
        outcomes.compare(&with_rows(builder, 6, random).build().unwrap(), Noise::default(), random);
    });
    outcomes.check_variety(0);
}

#[test]
fn every_width_and_back_end_is_reduced_alike() {
    let (outcomes, random) = (Outcomes::default(), &mut Random::new(1));
    for any_field in all_fields() {
        with_field!(any_field, |field| {
            let n = longest(field, if field.degree() > 64 { 12 } else { 26 });
            let builder = Code::builder(Family::LinearizedRs, &SkewRing::new(field)).n(n).interleaving(2);
            outcomes.compare(&builder.k(pick(random, 1..=n)).build().unwrap(), Noise::default(), random);
        });
    }
    outcomes.check_variety(0);
}

#[test]
fn very_many_rows_decode_with_every_algorithm_and_noise() {
    let random = &mut Random::new(2);
    let bytes = SkewRing::new(&Field::<1>::new(256, 1).unwrap());
    let ring = SkewRing::new(&Field::<1>::new(2, 10).unwrap());
    let gabidulin = Code::builder(Family::Gabidulin, &ring).n(10).k(4).interleaving(3000);
    let shards = Code::builder(Family::ReedSolomon, &bytes).n(14).k(10).interleaving(3000).systematic(true);
    let noise = Noise::default();
    for (builder, noise) in [
        (shards.clone(), noise.errors(3)),
        (shards, noise.errors(2).erasures(1)),
        (gabidulin.clone(), noise.errors(5)),
        (gabidulin.clone(), noise.errors(2).row_erasures(2).column_erasures(1)),
        (gabidulin.clone().padding(3), noise.errors(6)),
        (gabidulin.lifted(true), noise.insertions(20).deletions(3)),
    ] {
        let code = builder.build().unwrap();
        let message = code.random_message(random);
        let word = code.channel(noise).unwrap().transmit(&code.encode(&message).unwrap(), random).unwrap();
        for &algorithm in Algorithm::ALL {
            let decoded = code.decode_with(&word, algorithm).unwrap();
            assert!(decoded.is_some_and(|decoded| decoded.message == message), "{code}, {algorithm}");
        }
        assert!(matches!(code.list_decode(&word), Err(Error::Limit { limit: 1024, .. })));
        if let Ok(mut stream) = code.stream_decoder() {
            for packet in word.symbols.iter_rows() {
                stream.push(0, packet).unwrap();
            }
            assert!(stream.answer().is_some_and(|decoded| decoded.message == message));
        }
    }
}

#[test]
fn rows_that_cannot_be_reduced_keep_a_limit() {
    let ring = SkewRing::new(&Field::<1>::new(2, 8).unwrap());
    let builder = Code::builder(Family::Gabidulin, &ring).n(8);
    let limit_of = |builder: CodeBuilder<1>| match builder.build() {
        Err(Error::Limit { limit, .. }) => Some(limit),
        other => other.map(|_| None).unwrap(),
    };
    assert_eq!(limit_of(builder.clone().k(2).interleaving(1 << 21)), None);
    assert_eq!(limit_of(builder.clone().k(2).interleaving((1 << 21) + 1)), Some(1 << 24));
    assert_eq!(limit_of(builder.clone().k(2).interleaving(usize::MAX)), Some(1 << 24));
    assert_eq!(limit_of(builder.clone().k(2).interleaving(1025).horizontal(true)), Some(1024));
    assert_eq!(limit_of(builder.clone().k_per_row(&[vec![2; 1024], vec![3]].concat())), Some(1024));

    // Zero rows leave an empty basis.
    let code = builder.k(2).interleaving(9).build().unwrap();
    let mut word = Word::new(Matrix::zero(9, 8));
    for erased in [6, 7] {
        word.erased = (0..erased).collect();
        assert_eq!(code.decode(&word).unwrap(), code.decode_with(&word, Algorithm::Naive).unwrap());
    }
}
