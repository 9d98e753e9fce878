//! The types around a code: refusals, decoders by name, noise, and the standard traits.

use std::{collections::HashSet, fmt::Debug};

use skewkit_codes::{
    Algorithm, Answer, Channel, Code, CodeBuilder, Decoder, Error, Family, Key, List, Noise, NoiseKind,
    StreamDecoder, Word,
    field::{ErrorKind, Field, Matrix, Random},
    poly::SkewRing,
};

fn builder(family: Family, q: u64, m: usize) -> CodeBuilder {
    Code::builder(family, &SkewRing::new(&Field::new(q, m).unwrap()))
}

#[test]
fn a_refusal_has_the_key_at_fault_and_a_kind() {
    let gabidulin = || builder(Family::Gabidulin, 2, 6).n(6).k(2);
    let two_blocks = || builder(Family::LinearizedRs, 3, 2).blocks(&[2, 2]).k(1);
    let elements = |q, m, integers: &[u64]| Field::new(q, m).unwrap().elements(integers).unwrap();
    for (builder, key, kind) in [
        (builder(Family::Gabidulin, 2, 6).k(2), Key::N, ErrorKind::Missing),
        (builder(Family::Gabidulin, 2, 6).n(6), Key::K, ErrorKind::Missing),
        (gabidulin().n(7), Key::N, ErrorKind::Value),
        (gabidulin().k(7), Key::K, ErrorKind::Value),
        (gabidulin().interleaving(1 << 30), Key::Interleaving, ErrorKind::Limit),
        (gabidulin().folding(4), Key::Folding, ErrorKind::Value),
        (gabidulin().padding(1 << 30), Key::Padding, ErrorKind::Limit),
        (gabidulin().padding(1).lifted(true), Key::Padding, ErrorKind::Conflict),
        (gabidulin().blocks(&[3, 3]), Key::Blocks, ErrorKind::Conflict),
        (gabidulin().n(3).points(&elements(2, 6, &[1, 2, 3])), Key::Points, ErrorKind::Value),
        (two_blocks().classes(&elements(3, 2, &[1, 1])), Key::Classes, ErrorKind::Value),
        (builder(Family::SkewRs, 2, 6).n(6).k(2).lifted(true), Key::Lifted, ErrorKind::Conflict),
        (builder(Family::ReedSolomon, 2, 6).n(2).k(1), Key::Family, ErrorKind::Conflict),
    ] {
        let refusal = builder.try_build().unwrap_err();
        assert_eq!((refusal.key, refusal.cause.kind()), (key, kind), "{refusal}");
        assert_eq!(builder.build().unwrap_err(), refusal.cause);
    }
}

#[test]
fn decoders_and_families_read_back_from_their_names() {
    for (name, decoder) in
        [("unique", Decoder::Unique), ("list", Decoder::List(None)), ("list-12", Decoder::List(Some(12)))]
    {
        assert_eq!((name.parse(), decoder.to_string()), (Ok(decoder), name.to_owned()));
    }
    for name in ["", "lists", "list-", "list--1", "unique-2", "list-99999999999999999999"] {
        assert!(matches!(name.parse::<Decoder>(), Err(Error::UnknownDecoder { .. })), "{name}");
    }
    for &family in Family::ALL {
        assert_eq!(family.to_string().parse(), Ok(family));
    }
}

#[test]
fn a_decoder_chosen_at_run_time_answers_as_its_method_does() {
    let code = builder(Family::Gabidulin, 2, 6).n(6).k(2).interleaving(2).build().unwrap();
    let mut random = Random::new(1);
    let mut seen = HashSet::new();
    for errors in (0..=4).cycle().take(50) {
        let sent = code.encode(&code.random_message(&mut random)).unwrap();
        let word =
            code.channel(Noise::default().errors(errors)).unwrap().transmit(&sent, &mut random).unwrap();
        for decoder in [Decoder::Unique, Decoder::List(Some(1))] {
            let answer = code.run(decoder, &word, Algorithm::Naive).unwrap();
            let case = match answer {
                Answer::Nearest(decoded) => {
                    assert_eq!(code.decode(&word), Ok(Some(decoded)));
                    "nearest"
                }
                Answer::Failure => {
                    assert_eq!(code.decode(&word), Ok(None));
                    "failure"
                }
                Answer::Within { radius, messages, .. } => {
                    let listed = code.list_decode_with(&word, Some(1), Algorithm::Auto).unwrap();
                    assert_eq!((radius, messages), (1, listed.messages().collect()));
                    "within"
                }
                other => panic!("{other:?}"),
            };
            seen.insert(case);
        }
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn too_many_candidates_are_an_answer_of_their_own() {
    let code = builder(Family::Gabidulin, 2, 20).n(7).k(2).interleaving(3).build().unwrap();
    let mut symbols = code.field().elements(&[5, 9, 77, 300]).unwrap();
    symbols.resize(21, Default::default());
    let word = Word::new(Matrix::new(3, 7, symbols).unwrap());
    let answer = code.run(Decoder::List(None), &word, Algorithm::Auto).unwrap();
    assert!(matches!(answer, Answer::TooMany(list) if list.is_too_many()));
}

#[test]
fn each_kind_of_noise_indexes_its_own_count() {
    let noise = Noise::default().errors(1).erasures(2).row_erasures(3).column_erasures(4).insertions(5);
    let counts: Vec<_> = NoiseKind::ALL.iter().map(|&kind| (kind.name(), noise[kind])).collect();
    let expected =
        [("errors", 1), ("erasures", 2), ("row_erasures", 3), ("column_erasures", 4), ("insertions", 5)];
    assert_eq!(counts[..5], expected);
    assert_eq!(Noise::default().deletions(6).to_string(), "deletions 6");
    assert_eq!(Noise::default().to_string(), "none");
}

#[test]
fn codes_are_equal_if_their_parameters_are_whether_given_or_not() {
    let plain = || builder(Family::Gabidulin, 2, 6).n(6).k(2);
    let code = plain().build().unwrap();
    let mut points = code.points();
    let spelled_out = plain().k_per_row(&[2]).folding(1).padding(0).lifted(false).points(&points);
    assert_eq!(HashSet::from([code.clone(), spelled_out.build().unwrap()]).len(), 1);

    points.reverse();
    let others =
        [plain().k(3), plain().folding(2), plain().padding(1), plain().lifted(true), plain().points(&points)];
    for other in others {
        assert_ne!(other.build().unwrap(), code);
    }
}

/// Callers share these between threads, and print them.
const _: fn() = || {
    fn is_plain_data<T: Debug + Send + Sync + Unpin>() {}
    is_plain_data::<(Code, CodeBuilder, Channel<'_>, List<'_>, StreamDecoder<'_>, Answer<'_>, Error)>();
};
