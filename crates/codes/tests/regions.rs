//! Every decoding region, at its edge and one step past it.

mod common;

use std::cell::Cell;

use common::{some_blocks, some_code, some_dimensions};
use skewkit_codes::{
    Algorithm, Code, ColumnErasure, Decoded, Error, Family, Message, Noise, Word,
    field::{Elem, Field, Matrix, Random},
    poly::SkewRing,
};
use skewkit_testkit::{check_fields, pick, random_ring};

/// A message and what is received of it; none if the noise does not fit in a word.
fn send(code: &Code, noise: Noise, random: &mut Random) -> Option<(Message, Word)> {
    let message = code.random_message(random);
    let channel = match code.channel(noise) {
        Err(Error::Range { .. }) => return None,
        channel => channel.unwrap(),
    };
    Some((message.clone(), channel.transmit(&code.encode(&message).unwrap(), random).unwrap()))
}

/// How often each check ran. A case does not count if its noise does not fit in a word.
#[derive(Debug, Default)]
struct Ran {
    decoded: Cell<u32>,
    undecoded: Cell<u32>,
    listed: Cell<u32>,
}

impl Ran {
    fn assert_at_least(&self, least: [u32; 3]) {
        let counts = [&self.decoded, &self.undecoded, &self.listed].map(Cell::get);
        assert!(counts.iter().zip(least).all(|(&count, least)| count >= least), "too few cases: {self:?}");
    }
}

/// Decodes by two algorithms, which must agree, and checks the reported distance by its definition.
fn decode(code: &Code, word: &Word, random: &mut Random) -> Option<Decoded> {
    let decoded = code.decode(word).unwrap();
    let algorithm = Algorithm::ALL[pick(random, 1..=4)];
    assert_eq!(code.decode_with(word, algorithm).unwrap(), decoded, "{algorithm} on {code:?}");
    if let Some(decoded) =
        decoded.as_ref().filter(|_| word.row_erasures.len() + word.column_erasures.len() == 0)
    {
        assert_eq!(
            code.distance_between(word, &code.encode(&decoded.message).unwrap()),
            Ok(decoded.errors),
            "{code:?}"
        );
    }
    decoded
}

impl Ran {
    fn assert_decodes(&self, code: &Code, noise: Noise, random: &mut Random) {
        let Some((message, word)) = send(code, noise, random) else { return };
        self.decoded.update(|count| count + 1);
        let decoded = decode(code, &word, random).unwrap_or_else(|| panic!("{noise:?} on {code:?}"));
        assert_eq!(decoded.message, message, "{noise:?} on {code:?}");
        assert_eq!((decoded.insertions, decoded.deletions), (noise.insertions, noise.deletions));
        assert_eq!(decoded.errors, noise.errors + noise.insertions + noise.deletions);
    }

    fn assert_does_not_decode(&self, code: &Code, noise: Noise, random: &mut Random) {
        let Some((message, word)) = send(code, noise, random) else { return };
        self.undecoded.update(|count| count + 1);
        assert_ne!(
            decode(code, &word, random).map(|decoded| decoded.message),
            Some(message),
            "{noise:?} on {code:?}"
        );
    }

    fn assert_listed(&self, code: &Code, noise: Noise, random: &mut Random) {
        let Some((message, word)) = send(code, noise, random) else { return };
        self.listed.update(|count| count + 1);
        let list = code.list_decode(&word).unwrap();
        if list.space().is_some_and(|space| space.size().is_some_and(|size| size < 2000)) {
            return assert!(
                list.messages().any(|decoded| decoded.message == message),
                "{noise:?} on {code:?}"
            );
        }
        // The directions are linear from the right, and so are the coordinates σ^(−i)(f_i) in powers of x + b.
        let (space, ring) = (list.space().unwrap_or_else(|| panic!("{noise:?} on {code:?}")), code.ring());
        let coordinates = |message: &Message| -> Vec<Elem> {
            let row = |f: &Vec<Elem>| {
                ring.to_opposite(ring.poly(f).unwrap().in_y())
                    .into_iter()
                    .chain([Elem::ZERO; 99])
                    .take(f.len())
            };
            message.iter().flat_map(row).collect()
        };
        let mut rows: Vec<_> = space.directions().map(|direction| coordinates(&direction)).collect();
        let mut offset = coordinates(&message);
        code.field().sub_each(&mut offset, &coordinates(&space.particular()));
        rows.push(offset);
        assert_eq!(
            Matrix::from_rows(&rows).unwrap().rank(code.field()),
            space.dimension(),
            "{noise:?} on {code:?}"
        );
    }
}

/// Fields so large that no likely event fails in a test run.
fn is_large(code: &Code) -> bool {
    code.field().order().is_none_or(|order| order >= 1 << 20)
}

fn slack(code: &Code) -> usize {
    code.n() - code.k().iter().max().unwrap()
}

fn redundancy(code: &Code) -> usize {
    code.k().iter().map(|k| code.n() - k).sum()
}

#[test]
fn interleaved_codes() {
    let ran = Ran::default();
    check_fields(600, 1, |field, _, random| {
        let (code, errors) = (some_code(field, random), |t| Noise::default().errors(t));
        ran.assert_decodes(&code, errors(pick(random, 0..=slack(&code) / 2)), random);
        ran.assert_decodes(&code, errors(slack(&code) / 2), random);
        if is_large(&code) {
            ran.assert_decodes(&code, errors(code.radius()), random);
        }
        ran.assert_does_not_decode(&code, errors(code.radius() + 1), random);
        ran.assert_listed(&code, errors(code.list_radius()), random);
        assert!(
            code.check_list_radius(code.johnson_radius().unwrap_or(0).max(code.list_radius()) + 1).is_err()
        );
    });
    ran.assert_at_least([1350, 570, 570]);
}

#[test]
fn erasures() {
    let ran = Ran::default();
    check_fields(600, 1, |field, _, random| {
        let code = some_code(field, random);
        let (s, slack, by_rank) = (code.interleaving(), slack(&code), usize::from(!code.blocks().is_empty()));
        ran.assert_decodes(&code, Noise::default().erasures(slack), random);
        ran.assert_does_not_decode(&code, Noise::default().erasures(slack + 1), random);

        let erasures = pick(random, 0..=slack / 2);
        let rows = by_rank * pick(random, 0..=slack - erasures);
        let columns = by_rank * pick(random, 0..=slack - erasures - rows);
        let noise = Noise::default().erasures(erasures).row_erasures(rows).column_erasures(columns);
        let certain = noise.errors((slack - erasures - rows - columns) / 2);
        ran.assert_decodes(&code, certain, random);
        ran.assert_listed(&code, certain, random);
        let by_degrees = (redundancy(&code) - rows - s * (columns + erasures)) / (s + 1);
        let likely = by_degrees.min(slack - erasures - columns);
        if is_large(&code) {
            ran.assert_decodes(&code, noise.errors(likely), random);
        }
        ran.assert_does_not_decode(&code, noise.errors(likely + 1), random);
    });
    ran.assert_at_least([1350, 1130, 570]);
}

#[test]
fn lifted_codes() {
    let ran = Ran::default();
    check_fields(500, 1, |field, _, random| {
        let (builder, n) = some_blocks(field, 1, random);
        let code = some_dimensions(builder, n, 3, random).lifted(true).build().unwrap();
        let (s, deletions) = (code.interleaving(), pick(random, 0..=slack(&code)));
        let noise = |insertions| Noise::default().insertions(insertions).deletions(deletions);
        ran.assert_decodes(&code, noise(slack(&code) - deletions), random);
        if is_large(&code) {
            ran.assert_decodes(&code, noise(code.radius() - s * deletions), random);
        }
        ran.assert_does_not_decode(&code, noise(code.radius() - s * deletions + 1), random);
        ran.assert_listed(&code, noise(code.list_radius() - s * deletions), random);
    });
    ran.assert_at_least([650, 470, 470]);
}

#[test]
fn streams_take_duplicates_and_strays_and_agree_with_whole_words() {
    check_fields(200, 3, |field, extra, random| {
        let folding = (extra + 1).min(field.m());
        let (builder, n) = some_blocks(field, folding, random);
        let code = some_dimensions(builder, n, if folding == 1 { 3 } else { 1 }, random)
            .lifted(true)
            .build()
            .unwrap();
        let slack = code.distance() / 2 - 1;
        let (message, word) = send(&code, Noise::default().deletions(slack / 2), random).unwrap();
        let mut packets: Vec<_> =
            word.shots.iter().copied().zip(word.symbols.iter_rows().map(<[_]>::to_vec)).collect();
        packets.extend_from_within(..packets.len() / 2);
        for _ in slack / 2..slack {
            let stray = (0..word.symbols.columns()).map(|_| field.random(random)).collect();
            packets
                .insert(pick(random, 0..=packets.len()), (pick(random, 0..=code.blocks().len() - 1), stray));
        }
        let mut stream = code.stream_decoder().unwrap();
        for count in 1..=packets.len() {
            stream.push(packets[count - 1].0, &packets[count - 1].1).unwrap();
            let (shots, rows): (Vec<_>, Vec<_>) = packets[..count].iter().cloned().unzip();
            let so_far = Word::from_packets(shots, Matrix::from_rows(&rows).unwrap());
            assert_eq!(code.weight(&so_far), Ok(stream.dimension()));
            if count % 7 == 0 || count == packets.len() {
                assert_eq!(stream.answer(), decode(&code, &so_far, random));
            }
        }
        assert_eq!(stream.answer().unwrap().message, message);
    });
}

#[test]
fn folded_codes() {
    let ran = Ran::default();
    check_fields(500, 5, |field, extra, random| {
        let folding = (extra + 2).min(field.m());
        let (builder, n) = some_blocks(field, folding, random);
        let builder = builder.k(pick(random, 1..=n.div_ceil(2)));
        let (code, errors) = (builder.build().unwrap(), |t| Noise::default().errors(t));
        let slack = code.distance() - 1;
        ran.assert_decodes(&code, errors(slack / 2), random);
        ran.assert_decodes(
            &code,
            errors(slack / 4).erasures(slack / 4).row_erasures(slack / 8).column_erasures(slack / 8),
            random,
        );
        ran.assert_decodes(&code, Noise::default().erasures(slack), random);
        ran.assert_listed(&code, errors(code.list_radius()), random);
        ran.assert_does_not_decode(&code, errors(code.radius() + 1), random);
        if is_large(&code) {
            ran.assert_decodes(&code, errors(code.radius()), random);
        }

        let (code, deletions) = (builder.lifted(true).build().unwrap(), pick(random, 0..=slack));
        ran.assert_decodes(
            &code,
            Noise::default().insertions(slack - deletions).deletions(deletions),
            random,
        );
        ran.assert_listed(&code, Noise::default().insertions(code.list_radius()), random);
        ran.assert_does_not_decode(&code, Noise::default().insertions(code.radius() + 1), random);
    });
    ran.assert_at_least([2100, 950, 950]);
}

#[test]
fn padded_codes() {
    let (decoded_cases, undecoded_cases) = (Cell::new(0), Cell::new(0));
    check_fields(400, 30, |field, padding, random| {
        let n = pick(random, 1..=field.m());
        let builder = Code::builder(Family::Gabidulin, &random_ring(field, random)).n(n).padding(padding + 1);
        let code = builder.k(pick(random, 1..=n)).build().unwrap();
        let errors = pick(random, 0..=field.m());
        let Some((message, word)) = send(&code, Noise::default().errors(errors), random) else { return };
        let rank = word.symbols.select_columns(n..=n + padding).rank_weight(field);
        let decoded = decode(&code, &word, random).map(|decoded| decoded.message);
        assert_eq!(decoded.as_ref() == Some(&message), 2 * errors <= slack(&code) + rank, "{code:?}");
        if decoded.as_ref() == Some(&message) {
            decoded_cases.update(|count| count + 1);
            let list = code.list_decode_with(&word, Some(errors), Algorithm::Auto).unwrap();
            assert_eq!(list.messages().map(|decoded| decoded.message).collect::<Vec<_>>(), [message]);
        } else {
            undecoded_cases.update(|count| count + 1);
        }
    });
    assert!(
        decoded_cases.get() >= 100 && undecoded_cases.get() >= 180,
        "{decoded_cases:?}, {undecoded_cases:?}"
    );
}

#[test]
fn padded_codes_with_erasures() {
    let ran = Ran::default();
    check_fields(300, 40, |field, padding, random| {
        let n = pick(random, 1..=field.m());
        let builder = Code::builder(Family::Gabidulin, &random_ring(field, random)).n(n).padding(padding + 1);
        let code = some_dimensions(builder, n, 2, random).build().unwrap();
        let columns = pick(random, 0..=slack(&code));
        let rows = pick(random, 0..=slack(&code) - columns);
        let erasures = pick(random, 0..=slack(&code) - columns - rows);
        let noise = Noise::default().erasures(erasures).row_erasures(rows).column_erasures(columns);
        ran.assert_decodes(&code, noise.errors((slack(&code) - erasures - rows - columns) / 2), random);
    });
    ran.assert_at_least([300, 0, 0]);
}

#[test]
fn column_erasures_may_leave_out_the_padding() {
    let field: Field = Field::new(3, 8).unwrap();
    let code = Code::builder(Family::Gabidulin, &SkewRing::new(&field)).n(8).k(5).padding(4).build().unwrap();
    let random = &mut Random::new(5);
    let (message, mut word) = send(&code, Noise::default().column_erasures(2), random).unwrap();
    let short = field.elements(&[1, 2, 0, 1, 0, 0, 2, 1]).unwrap();
    field.add_scaled(&mut word.symbols.row_mut(0)[..8], field.random(random), &short);
    let erasure = ColumnErasure { block: 0, coefficients: short };
    word.column_erasures.extend([erasure.clone(), erasure]);
    assert_eq!(
        code.decode(&word).unwrap().map(|decoded| (decoded.message, decoded.errors)),
        Some((message, 0))
    );
}

#[test]
fn matrices_syndromes_and_messages_fit_together() {
    check_fields(200, 1, |field, _, random| {
        let code = some_code(field, random);
        let (message, word) = send(&code, Noise::default().errors(1), random).unwrap();
        let codeword = code.encode(&message).unwrap();
        assert_eq!(code.message_of(&codeword), Ok(Some(message.clone())));
        assert!(slack(&code) == 0 || code.contains(&word) == Ok(false));
        let row = |entries: &[Elem]| Matrix::from_rows(&[entries]).unwrap();
        for (j, syndrome) in code.syndrome(&word).unwrap().iter().enumerate() {
            let (generator, check) =
                (code.generator_matrix(j).unwrap(), code.parity_check_matrix(j).unwrap());
            assert_eq!(row(&message[j]).mul(&generator, field), Ok(row(codeword.symbols.row(j))));
            assert_eq!(row(word.symbols.row(j)).mul(&check.transpose(), field), Ok(row(syndrome)));
        }
    });
}
