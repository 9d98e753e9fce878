//! Extended and horizontal codes, errors and their supports, syndromes and duals.

mod common;

use std::cell::Cell;

use common::{some_blocks, some_code, some_dimensions};
use skewkit_codes::{
    Algorithm, Code, Error, Family, Message, Noise, Word,
    field::{Elem, Field, Matrix, Random, Scalars},
    interp::Problem,
    poly::SkewRing,
};
use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

/// A message, its codeword, and what is received.
fn send(code: &Code, noise: Noise, random: &mut Random) -> (Message, Word, Word) {
    let message = code.random_message(random);
    let sent = code.encode(&message).unwrap();
    let received = code.channel(noise).unwrap().transmit(&sent, random).unwrap();
    (message, sent, received)
}

fn some_horizontal(field: &Field, random: &mut Random) -> Code {
    let (builder, n) = some_blocks(field, 1, random);
    some_dimensions(builder, n, 5, random).horizontal(true).build().unwrap()
}

fn some_extended(field: &Field, random: &mut Random) -> Code {
    let mut points = awkward_elements(field, pick(random, 1..=2 * field.m() + 2), random);
    points.push(Elem::ONE);
    let rank = Matrix::from_rows(&[&points]).unwrap().rank_weight(field);
    let builder =
        Code::builder(Family::Gabidulin, &random_ring(field, random)).points(&points).extended(true);
    some_dimensions(builder, rank, 3, random).build().unwrap()
}

fn some_linear(field: &Field, random: &mut Random) -> Code {
    [some_code, some_horizontal, some_extended][pick(random, 0..=2)](field, random)
}

/// One interpolation of rows (N_1, …, N_s, Λ) at all s·n points.
fn plain_horizontal_decoder(code: &Code, word: &Word) -> Option<(Message, usize)> {
    let (s, k) = (code.interleaving(), *code.k().iter().max().unwrap());
    let classes = code.blocks().into_iter().zip(code.classes());
    let classes: Vec<_> = classes.flat_map(|(length, class)| vec![class; length]).collect();
    let (mut points, mut parameters) = (Vec::new(), Vec::new());
    for j in 0..s {
        for (i, locator) in code.points().into_iter().enumerate().filter(|(i, _)| !word.erased.contains(i)) {
            let mut point = vec![Elem::ZERO; s + 1];
            point[j] = code.field().neg(locator);
            point[s] = word.symbols[(j, i)];
            points.extend(point);
            parameters.push(classes[i]);
        }
    }
    let weights: Vec<_> = code.k().iter().map(|&k_j| (k - k_j) as i64).chain([k as i64 - 1]).collect();
    let points = Matrix::new(parameters.len(), s + 1, points).unwrap();
    let basis = Problem::operator(code.ring(), &weights, &points, &parameters)
        .unwrap()
        .solve(Algorithm::Naive)
        .unwrap();
    let degrees = basis.weighted_degrees(&weights).unwrap();
    if degrees[..s].iter().any(|&degree| degree <= degrees[s]) {
        return None;
    }
    let lambda = basis.get(s, s).unwrap();
    let mut message = Vec::new();
    for (j, &k_j) in code.k().iter().enumerate() {
        let (quotient, remainder) = basis.get(s, j).unwrap().left_divrem(&lambda).unwrap();
        if !remainder.is_zero() {
            return None;
        }
        let mut coefficients = quotient.coefficients().to_vec();
        coefficients.resize(k_j, Elem::ZERO);
        message.push(coefficients);
    }
    Some((message, lambda.degree().unwrap()))
}

#[test]
fn the_horizontal_decoder_agrees_with_one_interpolation_at_all_points() {
    let (beyond_half, failures) = (Cell::new(0), Cell::new(0));
    check_fields(500, 1, |field, _, random| {
        let code = some_horizontal(field, random);
        let erasures =
            if random.below(2) == 0 { 0 } else { pick(random, 0..=code.distance().min(code.n() - 1)) };
        let errors = (code.radius() + 1).saturating_sub(erasures + pick(random, 0..=2));
        let (message, sent, word) = send(&code, Noise::default().errors(errors).erasures(erasures), random);
        assert_eq!(code.distance_between(&word, &sent), Ok(errors));

        let expected = plain_horizontal_decoder(&code, &word);
        for &algorithm in Algorithm::ALL {
            let found = code.decode_with(&word, algorithm).unwrap();
            assert_eq!(found.map(|decoded| (decoded.message, decoded.errors)), expected, "{code:?}");
        }
        let is_certain = 2 * errors + erasures < code.distance();
        let is_right = expected == Some((message, errors));
        assert!(is_right || !is_certain, "{code:?}");
        beyond_half.set(beyond_half.get() + usize::from(is_right && !is_certain));
        failures.set(failures.get() + usize::from(expected.is_none()));
    });
    assert!(beyond_half.get() > 30 && failures.get() > 30, "{beyond_half:?} and {failures:?}");
}

#[test]
fn a_horizontal_weight_is_that_of_the_rows_side_by_side() {
    check_fields(100, 1, |field, _, random| {
        let code = some_horizontal(field, random);
        let (s, n) = code.word_shape();
        let word = Word::new(Matrix::new(s, n, awkward_elements(field, s * n, random)).unwrap());
        let mut start = 0;
        let mut ranks = Vec::new();
        for length in code.blocks() {
            let block = word.symbols.select_columns(start..start + length);
            ranks.push(Matrix::from_rows(&[block.entries()]).unwrap().rank_weight(field));
            start += length;
        }
        assert_eq!(code.weight(&word), Ok(ranks.iter().sum()));
        assert_eq!(
            code.support(&word).unwrap().iter().map(|span| span.dimension()).collect::<Vec<_>>(),
            ranks
        );
    });
}

#[test]
fn many_horizontal_rows_decode_up_to_the_radius() {
    let ring: SkewRing = SkewRing::new(&Field::new(2, 32).unwrap());
    let code = Code::builder(Family::Gabidulin, &ring)
        .n(24)
        .k(8)
        .interleaving(1024)
        .horizontal(true)
        .build()
        .unwrap();
    let (message, _, word) = send(&code, Noise::default().errors(code.radius()), &mut Random::new(1));
    assert_eq!(
        code.decode(&word).unwrap().map(|decoded| (decoded.message, decoded.errors)),
        Some((message, 15))
    );
}

#[test]
fn horizontal_interleaving_refuses_what_it_lacks() {
    let ring: SkewRing = SkewRing::new(&Field::new(2, 8).unwrap());
    let code =
        Code::builder(Family::Gabidulin, &ring).n(8).k(2).interleaving(2).horizontal(true).build().unwrap();
    let mut word = Word::new(Matrix::zero(2, 8));
    let names_it = |refusal: Option<Error>| refusal.unwrap().to_string().contains("horizontal interleaving");
    assert!(names_it(code.list_decode(&word).err()) && names_it(code.check_list_radius(0).err()));
    assert!(names_it(code.channel(Noise::default().row_erasures(1)).err()));
    word.row_erasures.push(skewkit_codes::RowErasure { block: 0, values: vec![Elem::ONE; 2] });
    assert!(names_it(code.decode(&word).err()));
}

#[test]
fn an_extended_code_corrects_as_much_more_as_the_relations_show_of_the_error() {
    let helped = Cell::new(0);
    check_fields(400, 1, |field, _, random| {
        let code = some_extended(field, random);
        let most = code.n().min(code.interleaving() * field.m());
        let errors = pick(random, 0..=most.min(code.distance() + 1));
        let (message, _, word) = send(&code, Noise::default().errors(errors), random);
        let relations = field.expand(&Matrix::from_rows(&[code.points()]).unwrap()).right_kernel(field);
        assert_eq!(code.distance(), code.n() - relations.rows() - code.k().iter().max().unwrap() + 1);

        let epsilon = word.symbols.mul(&relations.transpose(), field).unwrap().rank_weight(field);
        if 2 * errors < code.distance() + epsilon {
            let found = code.decode_with(&word, Algorithm::ALL[pick(random, 0..=4)]).unwrap();
            assert_eq!(
                found.map(|decoded| (decoded.message, decoded.errors)),
                Some((message, errors)),
                "{code:?}"
            );
            helped.set(helped.get() + usize::from(2 * errors >= code.distance()));
        }
    });
    assert!(helped.get() > 30, "{helped:?}");
}

#[test]
fn the_error_lies_in_its_support_and_at_its_positions() {
    check_fields(200, 1, |field, _, random| {
        let code = some_linear(field, random);
        let errors = (code.distance() - 1) / 2;
        let (_, sent, word) = send(&code, Noise::default().errors(errors), random);
        let expected = word.symbols.sub(&sent.symbols, field).unwrap();
        let error = code.decode_error(&word).unwrap().unwrap();
        assert_eq!((&error.symbols, code.decode_codeword(&word)), (&expected, Ok(Some(sent.clone()))));
        let differs = |&i: &usize| word.symbols.column(i) != sent.symbols.column(i);
        assert_eq!(code.positions(&error), Ok((0..code.n()).filter(differs).collect()));
        if code.blocks().is_empty() {
            return assert!(matches!(code.support(&error), Err(Error::Conflict(..))));
        }
        let support = code.support(&error).unwrap();
        assert_eq!(support.iter().map(|span| span.dimension()).sum::<usize>(), errors);
        let spans = code.blocks().into_iter().zip(&support).flat_map(|(length, span)| vec![span; length]);
        for (i, span) in spans.enumerate() {
            let length = if code.is_horizontal() { 1 } else { code.interleaving() };
            assert!(expected.column(i).chunks(length).all(|vector| span.contains(vector).unwrap()));
        }
    });
}

#[test]
fn an_erased_column_has_no_known_error() {
    let field: Field = Field::new(11, 1).unwrap();
    let code = Code::builder(Family::ReedSolomon, &SkewRing::new(&field)).n(6).k(1).build().unwrap();
    let mut word = Word::new(Matrix::new(1, 6, field.elements(&[3, 9, 3, 3, 4, 9]).unwrap()).unwrap());
    word.erased = vec![5, 1];
    let error = code.decode_error(&word).unwrap().unwrap();
    assert_eq!(error.symbols.row(0), field.elements(&[0, 0, 0, 0, 1, 0]).unwrap());
    assert_eq!((code.positions(&error).unwrap(), error.erased), (vec![4], vec![1, 5]));
}

#[test]
fn a_syndrome_gives_the_error_under_any_parity_check_matrix() {
    check_fields(300, 1, |field, _, random| {
        let code = some_linear(field, random);
        let (_, _, word) = send(&code, Noise::default().errors(pick(random, 0..=code.radius())), random);
        let error = code.decode_error(&word).unwrap();
        let syndrome = code.syndrome(&word).unwrap();
        let times_transposed = |j: usize, h: &Matrix| {
            Matrix::from_rows(&[word.symbols.row(j)])
                .unwrap()
                .mul(&h.transpose(), field)
                .unwrap()
                .row(0)
                .to_vec()
        };
        for (j, row) in syndrome.iter().enumerate() {
            assert_eq!(*row, times_transposed(j, &code.parity_check_matrix(j).unwrap()));
        }
        assert_eq!(code.decode_syndrome(&syndrome).unwrap(), error);

        let own = code.parity_check_matrix(0).unwrap();
        if code.k().iter().any(|&k| k != code.k()[0]) {
            return assert!(matches!(code.parity_check(&own), Err(Error::Conflict(..))));
        }
        let shape = (own.rows() + pick(random, 0..=2), own.rows());
        let mixed = Matrix::random_of_rank(field, Scalars::Field, shape, own.rows(), random).unwrap();
        let mixed = mixed.mul(&own, field).unwrap();
        let check = code.parity_check(&mixed).unwrap();
        let syndrome: Vec<_> = (0..code.interleaving()).map(|j| times_transposed(j, &mixed)).collect();
        assert_eq!(check.syndrome(&word).unwrap(), syndrome);
        assert_eq!(check.decode(&syndrome).unwrap(), error);
    });
}

#[test]
fn a_matrix_or_a_syndrome_that_is_not_the_codes_is_refused() {
    let field: Field = Field::new(2, 8).unwrap();
    let code = Code::builder(Family::Gabidulin, &SkewRing::new(&field)).n(6).k(2).build().unwrap();
    let own = code.parity_check_matrix(0).unwrap();
    let with_rows = |rows: &[usize]| own.transpose().select_columns(rows.iter().copied()).transpose();
    let mut spoilt = own.clone();
    spoilt[(2, 5)] = Elem::ONE;
    assert_eq!(code.parity_check(&spoilt).unwrap_err(), Error::NotACheck(2));
    assert_eq!(
        code.parity_check(&with_rows(&[0, 1, 2, 2])).unwrap_err(),
        Error::CheckRank { expected: 4, found: 3 }
    );
    assert!(matches!(code.parity_check(&own.transpose()), Err(Error::Count { expected: 6, found: 4, .. })));

    let redundant = code.parity_check(&with_rows(&[0, 1, 2, 3, 3])).unwrap();
    assert_eq!(redundant.decode(&[field.elements(&[0, 0, 0, 1, 2]).unwrap()]), Err(Error::NotASyndrome(0)));
    assert!(matches!(redundant.decode(&[[Elem::ZERO; 4]]), Err(Error::Count { expected: 5, found: 4, .. })));
    assert!(matches!(
        code.decode_syndrome(&[[Elem::ZERO; 5]]),
        Err(Error::Count { expected: 4, found: 5, .. })
    ));
}

fn assert_dual(code: &Code) {
    let dual = code.dual().unwrap();
    let field = code.field();
    assert_eq!(
        (dual.family(), dual.blocks(), dual.is_horizontal()),
        (code.family(), code.blocks(), code.is_horizontal())
    );
    for (j, &k) in code.k().iter().enumerate() {
        let checks = dual.generator_matrix(j).unwrap();
        assert_eq!(checks.rank(field), code.n() - k);
        let products = code.generator_matrix(j).unwrap().mul(&checks.transpose(), field).unwrap();
        assert_eq!(products, Matrix::zero(k, code.n() - k), "{code:?}");
    }
}

#[test]
fn the_dual_is_orthogonal_and_of_our_own_kind() {
    let count = Cell::new(0);
    check_fields(400, 1, |field, _, random| {
        let code = some_linear(field, random);
        let is_full_rank = code.distance() + code.k().iter().max().unwrap() == code.n() + 1;
        if code.family() == Family::SkewRs || !is_full_rank || code.distance() == 1 {
            return assert!(matches!(code.dual(), Err(Error::Conflict("the dual", _))), "{code:?}");
        }
        assert_dual(&code);
        if code.k().iter().all(|&k| k == code.k()[0]) {
            assert_eq!(code.dual().unwrap().ring(), code.ring());
        }
        count.set(count.get() + 1);
    });
    assert!(count.get() > 100, "{count:?}");

    let field: Field = Field::new(3, 2).unwrap();
    let with_zero = Code::builder(Family::LinearizedRs, &SkewRing::new(&field)).blocks(&[2, 1, 2]).k(2);
    assert_dual(&with_zero.classes(&field.elements(&[1, 0, 3]).unwrap()).build().unwrap());
    let whole_field = Code::builder(Family::ReedSolomon, &SkewRing::new(&field.over_itself())).k(3);
    assert_dual(&whole_field.clone().n(9).build().unwrap());
    assert_dual(&whole_field.n(7).first_root(2).systematic(true).build().unwrap());
}
