//! Decoders that are put together from the documented steps answer as the built-in ones do.

#[allow(dead_code)]
mod common;

use std::{cell::Cell, collections::HashSet};

use common::{some_blocks, some_code, some_dimensions};
use skewkit_codes::{
    Algorithm, Code, Error, Family, Message, Noise, Word,
    field::{Field, Matrix, Random},
    interp::Basis,
    matrix::PolyMatrix,
    poly::SkewRing,
};
use skewkit_testkit::{check_fields, pick};

fn unique_by_matrices(code: &Code, word: &Word) -> Option<Message> {
    let problem = code.problem(word).unwrap();
    let basis = problem.solve(Algorithm::Dc).unwrap();
    let degrees = basis.weighted_degrees(problem.weights()).unwrap();
    if degrees[1..].iter().any(|&degree| degree >= degrees[0]) {
        return None;
    }
    let roots =
        PolyMatrix::from_rows(code.ring(), &basis.to_rows()[1..]).unwrap().roots(code.k()).unwrap()?;
    Some(code.message_from(&roots.particular()).unwrap())
}

/// A common shift of the weights changes nothing.
fn unique_in_place(code: &Code, word: &Word, shift: i64) -> Option<Message> {
    let problem = code.problem(word).unwrap();
    let weights: Vec<_> = problem.weights().iter().map(|weight| weight + shift).collect();
    let table = problem.points().transpose();
    let table: Vec<_> = (0..table.rows()).map(|l| table.row(l)).collect();
    let basis =
        Basis::interpolate(code.ring(), &weights, &problem.parameters(), &table, Algorithm::Auto).unwrap();
    let root = basis.nearest_root()?;
    assert!(root.iter().map(Vec::len).eq(code.k().iter().copied()));
    let polynomials: Vec<_> = root.iter().map(|f| code.ring().poly(f).unwrap()).collect();
    Some(code.message_from(&polynomials).unwrap())
}

fn received(code: &Code, noise: Noise, random: &mut Random) -> Option<(Message, Word)> {
    let message = code.random_message(random);
    let word = code.channel(noise).ok()?.transmit(&code.encode(&message).unwrap(), random).ok()?;
    Some((message, word))
}

#[test]
fn the_steps_give_the_unique_decoder() {
    let (with_message, without) = (Cell::new(0), Cell::new(0));
    check_fields(400, 3, |field, kind, random| {
        let (builder, n) = some_blocks(field, 1, random);
        let builder = some_dimensions(builder, n, 3, random);
        let code = match kind {
            0 => some_code(field, random),
            1 => builder.systematic(true).build().unwrap(),
            _ => builder.lifted(true).build().unwrap(),
        };
        let (few, many) = (pick(random, 0..=1), pick(random, 0..=code.radius() + 1));
        let noise = match kind {
            0 => Noise::default().errors(many).erasures(few),
            1 => Noise::default().errors(many).row_erasures(few).column_erasures(pick(random, 0..=1)),
            _ => Noise::default().insertions(many).deletions(few),
        };
        let Some((_, word)) = received(&code, noise, random) else { return };
        let expected = code.decode(&word).unwrap().map(|decoded| decoded.message);
        assert_eq!(unique_by_matrices(&code, &word), expected, "{code:?}");
        for shift in [0, -3, 1 << 40] {
            assert_eq!(unique_in_place(&code, &word, shift), expected, "{code:?}");
        }
        if expected.is_some() { &with_message } else { &without }.update(|count| count + 1);
    });
    assert!(with_message.get() >= 100 && without.get() >= 50, "{with_message:?}, {without:?}");
}

/// The rows of the word's basis that vanish on every message within this many errors.
fn vanishing_rows(code: &Code, word: &Word, errors: usize) -> PolyMatrix {
    let problem = code.problem(word).unwrap();
    let table = problem.points().transpose();
    let table: Vec<_> = table.iter_rows().collect();
    let basis =
        Basis::interpolate(code.ring(), problem.weights(), &problem.parameters(), &table, Algorithm::Auto);
    basis.unwrap().rows_below((word.symbols.columns() - errors) as i64)
}

#[test]
fn the_steps_give_the_list_decoder() {
    let with_several_candidates = Cell::new(0);
    check_fields(300, 1, |field, _, random| {
        let code = some_code(field, random);
        let radius = code.list_radius();
        let Some((_, word)) = received(&code, Noise::default().errors(radius), random) else { return };
        let roots =
            vanishing_rows(&code, &word, radius).roots(code.k()).unwrap().expect("the message is one");
        if roots.size().is_none_or(|size| size > 600) {
            return;
        }
        let is_near = |message: &Message| {
            code.distance_between(&word, &code.encode(message).unwrap()).unwrap() <= radius
        };
        let found: HashSet<_> =
            roots.iter().map(|root| code.message_from(&root).unwrap()).filter(is_near).collect();
        assert_eq!(
            found,
            code.list_decode(&word).unwrap().messages().map(|decoded| decoded.message).collect()
        );
        with_several_candidates.update(|count| count + usize::from(roots.dimension() > 0));
    });
    assert!(with_several_candidates.get() >= 5, "{with_several_candidates:?}");
}

#[test]
fn a_folded_word_gives_whole_columns() {
    let ring = SkewRing::new(&Field::new(2, 24).unwrap());
    let code = Code::builder(Family::Gabidulin, &ring).n(24).k(3).folding(2).build().unwrap();
    let (message, word) = received(&code, Noise::default().errors(6), &mut Random::new(1)).unwrap();
    let roots = vanishing_rows(&code, &word, 6).folded_roots(3, code.field().generator()).unwrap().unwrap();
    assert_eq!((code.message_from(&roots.particular()), roots.dimension()), (Ok(message), 0));
}

#[test]
fn bad_input_to_a_step_is_an_error() {
    let field: Field = Field::new(2, 8).unwrap();
    let ring = SkewRing::new(&field);
    let builder = Code::builder(Family::Gabidulin, &ring).n(8).k(2).interleaving(2);
    let (code, word) = (builder.build().unwrap(), Word::new(Matrix::zero(2, 8)));
    assert!(matches!(code.problem(&Word::new(Matrix::zero(8, 2))), Err(Error::WordShape { .. })));
    assert!(matches!(builder.horizontal(true).build().unwrap().problem(&word), Err(Error::Conflict(..))));

    let other = SkewRing::with_derivation(&field, field.generator()).unwrap();
    assert!(matches!(code.message_from(&[ring.x()]), Err(Error::Count { .. })));
    assert!(matches!(code.message_from(&[ring.x(), other.x()]), Err(Error::Poly(_))));
    assert!(matches!(code.message_from(&[ring.x(), ring.x() * ring.x()]), Err(Error::Range { .. })));

    let row = word.symbols.row(0);
    let foreign = [Field::new(2, 9).unwrap().element(300).unwrap(); 8];
    for table in [&[row][..], &[row, &row[1..]], &[row, &foreign]] {
        assert!(Basis::interpolate(&ring, &[0, 1], row, table, Algorithm::Auto).is_err());
    }
}
