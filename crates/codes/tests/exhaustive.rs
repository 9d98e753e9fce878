//! Tiny codes against a search through all their codewords.

use std::collections::{BTreeSet, HashMap};

use skewkit_codes::{
    Algorithm, Code, CodeBuilder, Error,
    Family::{self, Gabidulin, LinearizedRs, ReedSolomon, SkewRs},
    Message, Noise, Word,
    field::{Elem, Field, Matrix, Random},
    poly::SkewRing,
};
use skewkit_testkit::pick;

fn builder(family: Family, q: u64, m: usize, derivation: u64) -> CodeBuilder {
    let field: Field = Field::new(q, m).unwrap();
    Code::builder(family, &SkewRing::with_derivation(&field, field.element(derivation).unwrap()).unwrap())
}

fn elements(q: u64, m: usize, integers: &[u64]) -> Vec<Elem> {
    Field::new(q, m).unwrap().elements(integers).unwrap()
}

fn tiny_codes() -> Vec<Code> {
    let builders = [
        builder(Gabidulin, 2, 5, 0).n(5).k(1).interleaving(2),
        builder(Gabidulin, 2, 4, 7).n(4).k_per_row(&[1, 2]),
        builder(Gabidulin, 2, 4, 0).n(3).k(1).interleaving(2).padding(2),
        builder(LinearizedRs, 3, 2, 4).n(4).k(1).interleaving(3),
        builder(LinearizedRs, 3, 2, 0)
            .blocks(&[2, 2, 1])
            .classes(&Field::new(3, 2).unwrap().elements(&[1, 3, 0]).unwrap())
            .k(2),
        builder(SkewRs, 3, 2, 5).n(4).k_per_row(&[2, 1]),
        builder(ReedSolomon, 7, 1, 0).n(7).k(2).interleaving(2),
        builder(ReedSolomon, 11, 1, 0).n(11).k(2),
        builder(ReedSolomon, 8, 1, 0).n(8).k(1),
        builder(ReedSolomon, 9, 1, 0).n(9).k(3),
        builder(Gabidulin, 2, 4, 0).n(3).k(1).interleaving(2).lifted(true),
        builder(LinearizedRs, 3, 2, 2).n(4).k(1).interleaving(2).lifted(true),
        builder(Gabidulin, 2, 10, 0).n(10).k(1).folding(2),
        builder(Gabidulin, 2, 6, 9).n(6).k(2).folding(2),
        builder(LinearizedRs, 5, 2, 3).n(8).k(2).folding(2),
        builder(LinearizedRs, 4, 3, 0).n(9).k(2).folding(3).lifted(true),
        builder(ReedSolomon, 11, 1, 0).multipliers(&elements(11, 1, &[3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5])).k(2),
        builder(ReedSolomon, 16, 1, 0).n(11).k(2).first_root(3).systematic(true),
        builder(ReedSolomon, 13, 1, 0).n(6).k_per_row(&[1, 2]).first_root(0).root(elements(13, 1, &[4])[0]),
        builder(ReedSolomon, 9, 1, 0).n(8).k(2).first_root(1).times_generator(true),
        builder(Gabidulin, 2, 4, 7).n(4).k_per_row(&[1, 2]).systematic(true),
        builder(SkewRs, 3, 2, 5).n(4).k(2).systematic(true),
        builder(Gabidulin, 2, 4, 0).n(7).k(2).extended(true),
        builder(Gabidulin, 2, 5, 3).points(&elements(2, 5, &[0, 7, 7, 9, 14, 1, 16])).k(2).extended(true),
        builder(Gabidulin, 3, 3, 0).n(5).k(1).interleaving(2).extended(true).systematic(true),
        builder(Gabidulin, 2, 5, 0).n(5).k(1).interleaving(2).horizontal(true),
        builder(Gabidulin, 2, 4, 7).n(4).k(1).interleaving(3).horizontal(true).systematic(true),
        builder(Gabidulin, 2, 4, 0).n(4).k_per_row(&[1, 2]).horizontal(true),
        builder(LinearizedRs, 4, 2, 5).n(6).k_per_row(&[2, 1]).horizontal(true),
    ];
    builders.iter().map(|builder| builder.build().unwrap()).collect()
}

fn all_tuples(field: &Field, length: usize) -> impl Iterator<Item = Vec<Elem>> {
    let order = field.order().unwrap();
    let tuple = move |index: u64| {
        (0..length as u32).map(|i| field.element(index / order.pow(i) % order).unwrap()).collect()
    };
    (0..order.pow(length as u32)).map(tuple)
}

fn codebook(code: &Code) -> Vec<(Message, Word)> {
    let entry = |mut tuple: Vec<Elem>| {
        let message: Message = code.k().iter().map(|&k| tuple.drain(..k).collect()).collect();
        (message.clone(), code.encode(&message).unwrap())
    };
    all_tuples(code.field(), code.k().iter().sum()).map(entry).collect()
}

#[test]
fn the_distance_is_as_stated() {
    for code in tiny_codes() {
        let words = codebook(&code);
        let least =
            words[1..].iter().map(|(_, word)| code.distance_between(word, &words[0].1).unwrap()).min();
        assert_eq!(least, Some(code.distance()), "{code:?}");
    }
}

#[test]
fn decoders_find_the_nearest_codeword_and_lists_are_complete() {
    let random = &mut Random::new(7);
    for code in tiny_codes() {
        let (words, mut longest) = (codebook(&code), 0);
        for _ in 0..40 {
            let radius =
                code.johnson_radius().unwrap_or(code.list_radius()) - usize::from(random.below(4) == 0);
            let (weight, deletions) =
                (pick(random, radius.saturating_sub(1)..=radius + 1), pick(random, 0..=1));
            let noise = match code.is_lifted() {
                true => {
                    Noise::default().insertions(weight.saturating_sub(2 * deletions)).deletions(deletions)
                }
                false => Noise::default().errors(weight),
            };
            let word = code
                .channel(noise)
                .unwrap()
                .transmit(&words[pick(random, 0..=words.len() - 1)].1, random)
                .unwrap();
            let distances: Vec<_> =
                words.iter().map(|(_, codeword)| code.distance_between(&word, codeword).unwrap()).collect();

            let least = *distances.iter().min().unwrap();
            let nearest: Vec<_> = words
                .iter()
                .zip(&distances)
                .filter(|&(_, &d)| d == least)
                .map(|((message, _), _)| message)
                .collect();
            match code.decode(&word).unwrap() {
                Some(decoded) => {
                    assert_eq!((vec![&decoded.message], decoded.errors), (nearest, least), "{code:?}")
                }
                None => assert!(2 * least >= code.distance(), "{code:?}"),
            }

            if code.is_horizontal() {
                longest += usize::from(2 * least >= code.distance() && code.decode(&word).unwrap().is_some());
                continue;
            }

            // For a lifted word, insertions − deletions is the dimension received less that sent.
            let surplus = code.weight(&word).unwrap() as isize - code.word_shape().0 as isize;
            let measure = |d: usize| {
                if code.is_lifted() {
                    d + (code.interleaving() - 1) * (d as isize - surplus) as usize / 2
                } else {
                    d
                }
            };
            let within = words.iter().zip(&distances).filter(|&(_, &d)| measure(d) <= radius);
            let expected: BTreeSet<_> = within.map(|((message, _), &d)| (message.clone(), d)).collect();
            let algorithm = Algorithm::ALL[pick(random, 0..=2)];
            let list = code.list_decode_with(&word, Some(radius), algorithm).unwrap();
            let mut found: Vec<_> =
                list.messages().map(|decoded| (decoded.message, decoded.errors)).collect();
            found.sort();
            assert!(found.iter().eq(&expected), "{code:?}: {found:?} for {expected:?}");
            longest = longest.max(found.len());
        }
        // Of a horizontal code it counts the words decoded beyond half the distance.
        assert!(longest > 0 || code.is_horizontal() && 2 * code.radius() < code.distance(), "{code:?}");
    }
}

#[test]
fn the_channel_is_uniform_among_all_errors_of_its_weight() {
    let random = &mut Random::new(11);
    for builder in [
        builder(LinearizedRs, 3, 2, 0).blocks(&[2, 1]),
        builder(SkewRs, 3, 2, 1).n(3),
        builder(ReedSolomon, 4, 1, 0).n(4),
        builder(Gabidulin, 2, 2, 0).n(4).extended(true),
        builder(Gabidulin, 2, 3, 0).n(2).interleaving(2).horizontal(true),
        builder(LinearizedRs, 3, 1, 0).n(2).interleaving(3).horizontal(true),
        builder(LinearizedRs, 3, 2, 0).blocks(&[1, 1]).interleaving(2).horizontal(true),
    ] {
        let code = builder.k(1).build().unwrap();
        let (rows, columns) = code.word_shape();
        let word = |tuple| Word::new(Matrix::new(rows, columns, tuple).unwrap());
        let errors =
            all_tuples(code.field(), rows * columns).map(word).filter(|word| code.weight(word) == Ok(2));
        let mut counts: HashMap<_, f64> = errors.map(|word| (word.symbols, 0.0)).collect();
        let (channel, zero) =
            (code.channel(Noise::default().errors(2)).unwrap(), word(vec![Elem::ZERO; rows * columns]));
        for _ in 0..200 * counts.len() {
            *counts
                .get_mut(&channel.transmit(&zero, random).unwrap().symbols)
                .expect("an error of weight 2") += 1.0;
        }
        let (chi_square, freedom) =
            (counts.values().map(|n| (n - 200.0).powi(2) / 200.0).sum::<f64>(), counts.len() as f64 - 1.0);
        assert!(
            (chi_square - freedom).abs() < 4.0 * (2.0 * freedom).sqrt(),
            "{code}: χ² = {chi_square} on {freedom}"
        );
    }
}

#[test]
fn the_skew_weight_is_the_degree_of_a_minimal_polynomial() {
    let code = builder(SkewRs, 3, 2, 5).n(4).k(1).build().unwrap();
    let (ring, field) = (code.ring(), code.field());
    for tuple in all_tuples(field, 4) {
        let conjugate = |(&c, a)| field.div(ring.x().operator_eval(c, a).unwrap(), c).ok();
        let roots: Vec<_> = tuple.iter().zip(code.points()).filter_map(conjugate).collect();
        let weight = code.weight(&Word::new(Matrix::new(1, 4, tuple).unwrap())).unwrap();
        assert_eq!(ring.remainder_minimal_polynomial(&roots).unwrap().degree(), Some(weight));
    }
}

#[test]
fn senseless_codes_and_requests_are_refused_by_name() {
    let refusal = |builder: CodeBuilder| builder.build().unwrap_err().to_string();
    let (gabidulin, lrs) = (|| builder(Gabidulin, 2, 6, 0).n(6).k(2), || builder(LinearizedRs, 3, 2, 0).k(1));
    let rs = || builder(ReedSolomon, 7, 1, 0).k(1);
    for (builder, cause) in [
        (gabidulin().folding(2).interleaving(2), "folding cannot be combined with interleaving"),
        (gabidulin().folding(4), "does not divide"),
        (gabidulin().folding(0), "does not divide"),
        (gabidulin().lifted(true).padding(1), "padding cannot be combined with lifted"),
        (gabidulin().n(7), "length n is 7"),
        (gabidulin().k(0), "dimension k is 0"),
        (gabidulin().interleaving(usize::MAX), "limit"),
        (gabidulin().padding(usize::MAX), "limit"),
        (gabidulin().n(3).points(&elements(2, 6, &[1, 2, 3])), "points[2] is"),
        (gabidulin().classes(&[Elem::ZERO]), "−b"),
        (lrs().blocks(&[1, 1, 1]), "number of blocks is 3"),
        (lrs().n(4).classes(&elements(3, 2, &[1, 2])), "conjugate"),
        (builder(ReedSolomon, 5, 1, 0).k(1).points(&elements(5, 1, &[0, 1, 0])), "points[2] is"),
        (builder(SkewRs, 3, 2, 0).n(3).k(1).lifted(true), "lifted cannot"),
        (rs().multipliers(&elements(7, 1, &[1, 0, 2])), "multipliers[1] is zero"),
        (rs().n(2).multipliers(&[Elem::ONE]), "expected 2 multipliers"),
        (rs().n(4).first_root(1).root(elements(7, 1, &[2])[0]), "root has order 3"),
        (rs().n(7).first_root(1), "root has order 6"),
        (rs().n(1).first_root(1).root(Elem::ZERO), "root is zero"),
        (rs().n(4).root(Elem::ONE), "root needs first_root"),
        (rs().first_root(0).points(&[Elem::ONE]), "first_root cannot be combined with points"),
        (rs().first_root(0).multipliers(&[Elem::ONE]), "first_root cannot be combined with multipliers"),
        (rs().n(4).times_generator(true), "times_generator needs first_root"),
        (rs().n(4).first_root(0).times_generator(true).systematic(true), "systematic cannot"),
        (rs().n(4).horizontal(true), "horizontal cannot"),
        (rs().n(4).extended(true), "extended cannot"),
        (gabidulin().first_root(1), "first_root cannot be combined with a family"),
        (gabidulin().multipliers(&[Elem::ONE; 6]), "multipliers cannot be combined with a family"),
        (gabidulin().systematic(true).lifted(true), "systematic cannot be combined with lifted"),
        (gabidulin().systematic(true).folding(2), "systematic cannot be combined with folding"),
        (gabidulin().extended(true).padding(1), "extended cannot be combined with padding"),
        (gabidulin().extended(true).horizontal(true), "horizontal cannot be combined with extended"),
        (gabidulin().horizontal(true).lifted(true), "horizontal cannot be combined with lifted"),
        (gabidulin().extended(true).points(&[Elem::ONE; 6]), "the rank of the points"),
        (gabidulin().n(3).extended(true).systematic(true).points(&elements(2, 6, &[1, 1, 2])), "points[1]"),
        (lrs().blocks(&[1]).classes(&[Elem::ZERO]).interleaving(2).horizontal(true), "−b"),
    ] {
        assert!(refusal(builder.clone()).contains(cause), "{}", refusal(builder));
    }
    let code = gabidulin().interleaving(2).build().unwrap();
    assert!(code.decode(&Word::new(Matrix::zero(6, 2))).unwrap_err().to_string().contains("transposed"));
    assert!(
        code.channel(Noise::default().errors(7)).is_err()
            && code.channel(Noise::default().deletions(1)).is_err()
    );
    let long = builder(ReedSolomon, 256, 1, 0).n(255).k(223).build().unwrap();
    assert_eq!(
        long.check_list_radius(17),
        Err(Error::Multiplicity { radius: 17, practical: 16, multiplicity: 1 })
    );
}
