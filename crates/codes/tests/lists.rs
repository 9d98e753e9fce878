//! What a list decoder promises when its candidates are too many, or erasures shrink its radius.

use skewkit_codes::{
    Algorithm, Code, CodeBuilder, Decoder, Family, Guarantee, List, Message, Noise, Word,
    field::{Field, Matrix, Random},
    poly::SkewRing,
};
use skewkit_testkit::pick;

fn builder(family: Family, q: u64, m: usize) -> CodeBuilder {
    Code::builder(family, &SkewRing::new(&Field::new(q, m).unwrap()))
}

fn send(code: &Code, noise: Noise, random: &mut Random) -> (Message, Word) {
    let message = code.random_message(random);
    let word = code.channel(noise).unwrap().transmit(&code.encode(&message).unwrap(), random).unwrap();
    (message, word)
}

fn messages(list: &List<'_>) -> Vec<Message> {
    let mut found: Vec<_> = list.messages().map(|decoded| decoded.message).collect();
    found.sort();
    found
}

/// Fields so large that a space of any dimension is too many.
fn codes() -> Vec<Code> {
    let gabidulin = || builder(Family::Gabidulin, 2, 18);
    let builders = [
        gabidulin().n(12).k(3),
        gabidulin().n(12).k(3).interleaving(3),
        gabidulin().n(9).k_per_row(&[1, 4]),
        gabidulin().n(8).k(2).interleaving(2).padding(3),
        gabidulin().n(8).k(2).interleaving(3).lifted(true),
        gabidulin().n(18).k(2).folding(3),
        gabidulin().n(18).k(2).folding(3).lifted(true),
        builder(Family::ReedSolomon, 65537, 1).n(12).k(2),
        builder(Family::SkewRs, 7, 6).n(12).k(3).interleaving(4),
    ];
    builders.iter().map(|builder| builder.build().unwrap()).collect()
}

fn some_noise(code: &Code, random: &mut Random) -> Noise {
    let most = code.list_radius().min(code.word_shape().1.max(code.word_shape().0) - 3);
    let mut few = || pick(random, 0..=2) / 2;
    let by_rank = usize::from(!code.blocks().is_empty());
    if code.is_lifted() {
        return Noise::default().deletions(few()).insertions(pick(random, 0..=code.list_radius()));
    }
    let erased =
        Noise::default().erasures(few()).row_erasures(by_rank * few()).column_erasures(by_rank * few());
    erased.errors(pick(random, 0..=most))
}

#[test]
fn a_narrowed_list_has_the_largest_radius_that_can_be_searched() {
    let (random, mut narrowed_lists) = (&mut Random::new(1), 0);
    for code in codes() {
        for _ in 0..40 {
            let (_, word) = send(&code, some_noise(&code, random), random);
            let at = |radius| code.list_decode_with(&word, Some(radius), Algorithm::Auto).unwrap();
            let list = at(code.list_radius());
            if list.is_too_many() {
                let expected = (0..list.radius()).rev().map(at).find(|list| !list.is_too_many());
                let summary = |list: List<'_>| (list.radius(), messages(&list));
                assert_eq!(list.narrowed().unwrap().map(summary), expected.map(summary), "{code}");
                narrowed_lists += 1;
            }
        }
    }
    assert!(narrowed_lists >= 80, "{narrowed_lists}");
}

#[test]
fn a_word_that_decodes_is_in_its_narrowed_list() {
    let code = builder(Family::Gabidulin, 2, 64).n(64).k(32).interleaving(4).build().unwrap();
    let (message, word) = send(&code, Noise::default().errors(25), &mut Random::new(1));
    let list = code.list_decode(&word).unwrap();
    assert!(list.is_too_many() && list.radius() == 26);
    let narrowed = list.narrowed().unwrap().unwrap();
    assert_eq!((narrowed.radius(), messages(&narrowed)), (25, vec![message]));

    let (_, hopeless) = send(&code, Noise::default().erasures(33), &mut Random::new(1));
    assert!(code.list_decode(&hopeless).unwrap().narrowed().unwrap().is_none());
}

/// Uniform errors are spread over the rows. These are not, which leaves the most candidates.
fn in_first_row(code: &Code, message: &Message, mut word: Word) -> Word {
    let sent = code.encode(message).unwrap();
    for row in 1..word.symbols.rows() {
        word.symbols.row_mut(row).copy_from_slice(sent.symbols.row(row));
    }
    word
}

#[test]
fn a_certain_guarantee_holds_for_the_worst_errors() {
    let (random, mut certain, mut too_many) = (&mut Random::new(2), 0, 0);
    for code in codes() {
        for _ in 0..150 {
            let noise = some_noise(&code, random);
            let radius = (random.below(2) == 0).then(|| pick(random, 0..=code.list_radius()));
            let (message, mut word) = send(&code, noise, random);
            if !code.is_lifted() && noise.row_erasures == 0 {
                word = in_first_row(&code, &message, word);
            }
            let list = code.list_decode_with(&word, radius, Algorithm::Auto).unwrap();
            let decoder = Decoder::List(radius);
            assert_eq!(
                Some(list.radius()),
                decoder.radius_under(code.parameters(), noise),
                "{noise:?} on {code}"
            );
            match decoder.guarantee(code.parameters(), noise) {
                Guarantee::Open => continue,
                Guarantee::AmongCandidates if list.is_too_many() => {
                    too_many += 1;
                    continue;
                }
                guarantee => certain += usize::from(guarantee == Guarantee::Certain),
            }
            assert!(
                !list.is_too_many() && messages(&list).contains(&message),
                "{noise:?}, {radius:?} on {code}"
            );
        }
    }
    assert!(certain >= 200 && too_many >= 50, "{certain} and {too_many}");
}

#[test]
fn erasures_shrink_the_radius_of_guruswami_sudan() {
    let code = builder(Family::ReedSolomon, 11, 1).n(11).k(2).build().unwrap();
    let (field, random) = (code.field(), &mut Random::new(3));
    let element = |integer| field.element(integer).unwrap();
    let all: Vec<Message> = (0..121).map(|i| vec![vec![element(i / 11), element(i % 11)]]).collect();
    // The largest t with (n − t)² > n·(k − 1), on the n positions that are left.
    for (erasures, radius) in [(0, 7), (1, 6), (2, 5), (4, 4), (7, 1), (9, 0)] {
        let mut word = Word::new(Matrix::from_fn(1, 11, |_, _| field.random(random)));
        word.erased = (0..erasures).collect();
        let list = code.list_decode_with(&word, Some(7), Algorithm::Auto).unwrap();
        let is_near = |message: &&Message| {
            code.distance_between(&word, &code.encode(message).unwrap()).unwrap() <= radius
        };
        assert_eq!((list.radius(), messages(&list)), (radius, all.iter().filter(is_near).cloned().collect()));
    }
}
