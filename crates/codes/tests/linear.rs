//! Linear codes against their definitions, and against the codes whose weights are known.

mod common;

use std::{
    collections::HashMap,
    hash::{BuildHasher, RandomState},
    ops::ControlFlow,
    sync::Mutex,
};

use skewkit_codes::{
    BigUint, Code, Error, Family, LinearCode, Noise, Word,
    field::{Elem, ErrorKind, Field, Matrix, Random, Scalars, with_field},
};
use skewkit_testkit::{all_fields, awkward_elements, check_fields, check_seeds, pick, random_ring};

fn some_blocks(n: usize, random: &mut Random) -> Vec<usize> {
    let mut blocks = Vec::new();
    while let left @ 1.. = n - blocks.iter().sum::<usize>() {
        blocks.push(pick(random, 1..=left));
    }
    blocks
}

/// Its rank is anything from 0 to n.
fn some_matrix(field: &Field, n: usize, random: &mut Random) -> Matrix {
    let (rows, rank) = (pick(random, 0..=n + 1), pick(random, 0..=n));
    let left = Matrix::new(rows, rank, awkward_elements(field, rows * rank, random)).unwrap();
    left.mul(&Matrix::new(rank, n, awkward_elements(field, rank * n, random)).unwrap(), field).unwrap()
}

fn random_code(q: u64, m: usize, n: usize, k: usize) -> LinearCode {
    let field: Field = Field::new(q, m).unwrap();
    LinearCode::new(&field, &Matrix::random(&field, Scalars::Field, k, n, &mut Random::new(1))).unwrap()
}

fn times(field: &Field, vector: &[Elem], matrix: &Matrix) -> Vec<Elem> {
    Matrix::from_rows(&[vector]).unwrap().mul(matrix, field).unwrap().entries().to_vec()
}

#[test]
fn words_follow_the_matrices() {
    check_fields(200, 9, |field, size, random| {
        let (n, rows) = (size + 1, some_matrix(field, size + 1, random));
        let blocks = some_blocks(n, random);
        let code = LinearCode::new(field, &rows).unwrap().with_blocks(&blocks).unwrap();
        let rank_of_first = |count| rows.select_rows(0..count).rank(field);
        let independent =
            rows.select_rows((0..rows.rows()).filter(|&i| rank_of_first(i + 1) > rank_of_first(i)));
        assert_eq!(code.generator_matrix(), &independent);

        let message = code.random_message(random);
        let codeword = code.encode(&message).unwrap();
        assert_eq!(codeword, times(field, &message, &independent));
        assert_eq!(code.message_of(&codeword).unwrap(), Some(message));

        // The first syndrome is found without the matrix.
        let word = awkward_elements(field, n, random);
        let syndrome = code.syndrome(&word).unwrap();
        let checks = code.parity_check_matrix().unwrap();
        assert_eq!(checks.rank(field), n - code.k());
        assert_eq!(syndrome, times(field, &word, &checks.transpose()));
        assert_eq!(syndrome, code.syndrome(&word).unwrap());
        assert!(code.syndrome(&codeword).unwrap().iter().all(|c| c.is_zero()));
        assert_eq!(code.contains(&word).unwrap(), syndrome.iter().all(|c| c.is_zero()));

        let dual = LinearCode::from_parity_check(field, &rows).unwrap().with_blocks(&blocks).unwrap();
        assert_eq!(dual, LinearCode::new(field, checks).unwrap().with_blocks(&blocks).unwrap());
        assert_eq!(dual.syndrome(&word).unwrap(), times(field, &word, &independent.transpose()));
        assert_eq!(dual.dual().unwrap(), code);

        let mut rest = &word[..];
        let expanded =
            |&length| field.expand(&Matrix::from_rows(&[rest.split_off(..length).unwrap()]).unwrap());
        assert_eq!(
            code.weight(&word).unwrap(),
            blocks.iter().map(expanded).map(|block| block.rank(field)).sum()
        );
    });
}

#[test]
fn codes_combine_as_spaces() {
    check_fields(200, 8, |field, size, random| {
        let (n, blocks) = (size + 1, some_blocks(size + 1, random));
        let span = |rows: &Matrix| LinearCode::new(field, rows).unwrap().with_blocks(&blocks).unwrap();
        let (g, h) = (some_matrix(field, n, random), some_matrix(field, n, random));
        let (a, b) = (span(&g), span(&h));
        let sum = a.sum(&b).unwrap();
        assert_eq!(sum, span(&h.stack(&g).unwrap()));
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&sum), hasher.hash_one(span(&g.stack(&h).unwrap())));
        let duals = a.dual().unwrap().sum(&b.dual().unwrap()).unwrap();
        assert_eq!(a.intersection(&b).unwrap(), duals.dual().unwrap());
        assert_eq!(a.sigma(-2), span(&g.sigma(-2, field)));

        let pairs = 0..g.rows() * h.rows();
        let left = g.select_rows(pairs.clone().map(|i| i / h.rows()));
        let right = h.select_rows(pairs.map(|i| i % h.rows()));
        let products = Matrix::from_fn(left.rows(), n, |i, j| field.mul(left[(i, j)], right[(i, j)]));
        assert_eq!(left.entrywise_product(&right, field).unwrap(), products);
        assert_eq!(a.schur_product(&b).unwrap(), span(&products));
    });
}

#[test]
fn errors_are_uniform_among_the_words_of_their_weight() {
    let code = random_code(2, 2, 4, 4).with_blocks(&[3, 1]).unwrap();
    let words = usize::try_from(&code.weight_distribution().unwrap()[2]).unwrap();
    let (channel, random) = (code.channel(Noise::default().errors(2)).unwrap(), &mut Random::new(1));
    let mut counts = HashMap::<_, usize>::new();
    for _ in 0..200 * words {
        *counts.entry(channel.transmit(&[Elem::ZERO; 4], random).unwrap()).or_default() += 1;
    }
    assert_eq!(counts.len(), words);
    assert!(counts.iter().all(|(error, count)| code.weight(error) == Ok(2) && (140..260).contains(count)));
}

#[test]
fn a_plain_code_keeps_its_messages_and_weights() {
    check_fields(300, 1, |field, _, random| {
        let code = common::some_code(field, random);
        let Ok(linear) = LinearCode::try_from(&code) else { return assert!(code.interleaving() > 1) };
        let message = code.random_message(random);
        let (codeword, image) = (code.encode(&message).unwrap(), linear.encode(&message[0]).unwrap());
        assert_eq!(linear.weight(&image), code.weight(&codeword));
        // Codewords of low weight tell the metrics apart.
        let sparse = code.generator_matrix(0).unwrap().row_space(field);
        let word = Word::new(sparse.select_rows(0..1));
        let image = linear.encode(&code.message_of(&word).unwrap().unwrap()[0]).unwrap();
        assert_eq!(linear.weight(&image), code.weight(&word));
        if code.family() != Family::SkewRs {
            assert_eq!(image, word.symbols.entries());
            let noise = Noise::default().errors(pick(random, 0..=code.n()));
            let received = code.channel(noise).unwrap().transmit(&word, &mut Random::new(1)).unwrap();
            assert_eq!(linear.weight(received.symbols.entries()), code.weight(&received));
        }
        if let Ok(distance) = linear.search().limit(2000).minimum_distance() {
            assert_eq!((distance, linear.is_msrd()), (code.distance(), Ok(true)), "{code:?}");
        }
    });
}

#[test]
fn padded_extended_and_skew_codes_keep_their_distance() {
    check_seeds(10, |random| {
        let field: Field = Field::new(3, 3).unwrap();
        let ring = random_ring(&field, random);
        let gabidulin = || Code::builder(Family::Gabidulin, &ring).k(2);
        let points = field.elements(&[1, 3, 4, 0, 9]).unwrap();
        let mut mixed = Code::builder(Family::SkewRs, &ring).n(6).k(1).build().unwrap().points();
        mixed.swap(1, 4);
        let skew = Code::builder(Family::SkewRs, &ring).k(3).points(&mixed);
        for builder in [gabidulin().n(3).padding(2), gabidulin().extended(true).points(&points), skew] {
            let code = builder.build().unwrap();
            assert_eq!(
                LinearCode::try_from(&code).unwrap().minimum_distance(),
                Ok(code.distance()),
                "{code:?}"
            );
        }
        for builder in [gabidulin().folding(3), gabidulin().lifted(true), gabidulin().interleaving(2)] {
            let refusal = LinearCode::try_from(&builder.n(3).build().unwrap()).unwrap_err();
            assert_eq!(refusal.kind(), ErrorKind::Conflict);
        }
    });
}

/// An MRD code with n = 3 and k = 2 has [3, 2]·(|F| − 1) words of rank 2.
fn check_short_gabidulin_code<const W: usize>(field: &Field<W>) {
    let points = Matrix::from_rows(&[&field.power_basis()[..3]]).unwrap();
    let code = LinearCode::new(field, &points.moore(2, field).unwrap()).unwrap();
    let q = BigUint::from(field.characteristic()).pow(field.subfield_degree() as u32);
    let order = q.pow(field.m() as u32);
    let rank_two = (&q * &q + &q + 1u8) * (&order - 1u8);
    let rank_three = &order * &order - &rank_two - 1u8;
    assert_eq!(
        code.weight_distribution(),
        Ok(vec![1u8.into(), 0u8.into(), rank_two, rank_three]),
        "{field:?}"
    );
    assert_eq!(code.minimum_distance(), Ok(2));
}

#[test]
fn counts_are_exact_in_fields_of_any_size() {
    for field in all_fields().iter().filter(|field| with_field!(field, |field| field.m() >= 3)) {
        with_field!(field, |field| check_short_gabidulin_code(field));
    }
}

#[test]
fn classical_codes_have_their_known_weights() {
    let field: Field = Field::new(2, 1).unwrap();
    let bit = |integer: usize, place: usize| field.element((integer >> place & 1) as u64).unwrap();
    let shifts = Matrix::from_fn(12, 23, |i, j| bit(0b1100_0111_0101 << i, j));
    let golay = LinearCode::new(&field, &shifts).unwrap();
    let mut counts = vec![BigUint::ZERO; 24];
    for (weight, count) in [(0, 1u16), (7, 253), (8, 506), (11, 1288)] {
        (counts[weight], counts[23 - weight]) = (count.into(), count.into());
    }
    assert_eq!((golay.minimum_distance(), golay.weight_distribution()), (Ok(7), Ok(counts)));

    let hamming =
        LinearCode::from_parity_check(&field, &Matrix::from_fn(8, 255, |i, j| bit(j + 1, i))).unwrap();
    let counts = hamming.weight_distribution().unwrap();
    assert_eq!((hamming.minimum_distance(), &counts[3]), (Ok(3), &BigUint::from(255u32 * 254 / 6)));
    assert_eq!(counts.iter().sum::<BigUint>(), BigUint::from(2u8).pow(247));

    // An MDS code has C(n, d)·(q − 1) words of weight d.
    let p = (1 << 61) - 1;
    let counts = random_code(p, 1, 100, 3).weight_distribution().unwrap();
    assert_eq!(counts[97..99], [BigUint::ZERO, BigUint::from(p - 1) * 4950u16]);
}

#[test]
fn the_singleton_bound_minds_long_blocks() {
    let field: Field = Field::new(2, 2).unwrap();
    let code = |rows: &[&[u64]]| {
        let rows: Vec<_> = rows.iter().map(|row| field.elements(row).unwrap()).collect();
        LinearCode::new(&field, &Matrix::from_rows(&rows).unwrap()).unwrap()
    };
    // Of 2 × 4 matrices, 2^4 can have distance 2.
    let largest = code(&[&[1, 2, 0, 0], &[0, 0, 1, 2]]);
    assert_eq!((largest.minimum_distance(), largest.is_msrd()), (Ok(2), Ok(true)));
    let smaller = code(&[&[1, 2, 0, 0]]);
    assert_eq!((smaller.minimum_distance(), smaller.is_msrd()), (Ok(2), Ok(false)));
    assert_eq!(code(&[&[1, 2, 0, 0], &[0, 0, 1, 1]]).is_msrd(), Ok(false));
    let zero = code(&[&[0, 0, 0, 0]]);
    assert_eq!((zero.k(), zero.minimum_distance()), (0, Ok(3)));
    let everything = zero.dual().unwrap();
    assert_eq!((everything.k(), everything.minimum_distance(), everything.is_msrd()), (4, Ok(1), Ok(true)));
}

#[test]
fn searches_report_stop_and_refuse() {
    let reports = Mutex::new(Vec::new());
    let record = |done, total| {
        reports.lock().unwrap().push((done, total));
        ControlFlow::Continue(())
    };
    let code = random_code(2, 1, 50, 22);
    code.search().progress(&record).weight_distribution().unwrap();
    let reports = reports.into_inner().unwrap();
    let lines = (1 << 22) - 1;
    assert!(reports.len() > 1 && reports.is_sorted() && reports.last() == Some(&(lines, lines)));

    let refusal = code.search().limit(lines - 1).weight_distribution().unwrap_err().to_string();
    assert!(refusal.ends_with("is 4194303, past the limit of 4194302"), "{refusal}");
    let huge = random_code(2, 1, 120, 60);
    assert_eq!(huge.minimum_distance().unwrap_err().kind(), ErrorKind::Limit);
    let stop = |_, _| ControlFlow::Break(());
    assert_eq!(huge.search().limit(u64::MAX).progress(&stop).weight_distribution(), Err(Error::Stopped));
    assert_eq!(
        random_code(2, 40, 40, 20).search().limit(u64::MAX).is_msrd().unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn bad_input_is_named() {
    let code = random_code(3, 4, 4, 2);
    let says = |error: Error, words: &str| assert!(error.to_string().contains(words), "{error}");
    says(code.clone().with_blocks(&[2, 3]).unwrap_err(), "the blocks add up to 5, but the length n is 4");
    says(code.clone().with_blocks(&[4, 0]).unwrap_err(), "a block length is 0");
    says(code.encode(&[Elem::ONE]).unwrap_err(), "expected 2 symbols in the message, found 1");
    says(code.weight(&[Elem::ONE]).unwrap_err(), "expected 4 symbols in the word, found 1");
    let foreign = Field::<1>::new(2, 64).unwrap().element(u64::MAX).unwrap();
    says(code.encode(&[foreign; 2]).unwrap_err(), "not an element of GF(3^4)");
    says(LinearCode::new(code.field(), &Matrix::zero(1, 0)).unwrap_err(), "the length n is 0");
    says(code.channel(Noise::default().errors(5)).unwrap_err(), "the error weight is 5");
    says(code.channel(Noise::default().erasures(1)).unwrap_err(), "erasures cannot be combined");
    says(code.sum(&random_code(9, 2, 4, 2)).unwrap_err(), "different fields");
    says(code.intersection(&random_code(3, 4, 5, 2)).unwrap_err(), "expected 4 positions");
    says(code.schur_product(&code.clone().with_blocks(&[2, 2]).unwrap()).unwrap_err(), "other blocks");
}
