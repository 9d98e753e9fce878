//! The combined decoder, the systematic encoder's table, and streams of bytes.

#[allow(dead_code)]
mod common;

use skewkit_codes::{
    Algorithm, ByteOptions, ByteOutput, Code, CodeBuilder, Decoder, Error, Family, LastBlock, Message, Noise,
    OnFailure, Word,
    field::{Elem, Field, FieldBuilder, Matrix, Random, Simd},
    poly::SkewRing,
};
use skewkit_testkit::{check_seeds, pick};

fn small_field(random: &mut Random) -> Field {
    let q = [8, 9, 11, 16, 243, 251, 256][pick(random, 0..=6)];
    let available = Simd::available();
    FieldBuilder::new(q, 1).simd(available[pick(random, 0..=available.len() - 1)]).build().unwrap()
}

/// Without its dimension and encoding, and its length.
fn reed_solomon(field: &Field, random: &mut Random) -> (CodeBuilder, usize) {
    let order = field.order().unwrap() as usize;
    let builder = Code::builder(Family::ReedSolomon, &SkewRing::new(field));
    if random.below(2) == 0 {
        let n = pick(random, 2..=(order - 1).min(40));
        return (builder.n(n).first_root(pick(random, 0..=3)), n);
    }
    let n = pick(random, 2..=order.min(40));
    let multipliers: Vec<_> =
        (0..n).map(|_| field.element(pick(random, 1..=order - 1) as u64).unwrap()).collect();
    (builder.multipliers(&multipliers), n)
}

/// The decoder's definition, by `naive` on a code for each run of rows.
fn by_definition(builder: &CodeBuilder, dimensions: &[usize], word: &Word) -> Option<Message> {
    let part = |rows: std::ops::Range<usize>| {
        let mut part = Word::new(word.symbols.select_rows(rows));
        part.erased.clone_from(&word.erased);
        part
    };
    let together = |rows: std::ops::Range<usize>| {
        let code = builder.clone().k_per_row(&dimensions[rows.clone()]).build().unwrap();
        code.decode_with(&part(rows), Algorithm::Naive).unwrap().map(|decoded| decoded.message)
    };
    let (all, middle) = (dimensions.len(), dimensions.len() / 2);
    let alone: Option<Vec<_>> = (0..all).map(|j| together(j..j + 1)).collect();
    let half = |rows: std::ops::Range<usize>| by_definition(builder, &dimensions[rows.clone()], &part(rows));
    let halves = || Some([half((middle > 0).then_some(0..middle)?)?, half(middle..all)?].concat());
    alone.map(|rows| rows.concat()).or_else(|| together(0..all)).or_else(halves)
}

#[test]
fn the_combined_decoder_takes_the_rows_alone_or_together_or_in_halves() {
    let outcomes = std::cell::RefCell::new(std::collections::BTreeSet::new());
    check_seeds(400, |random| {
        let field = small_field(random);
        let (builder, n) = reed_solomon(&field, random);
        let builder = builder.systematic(random.below(2) == 0);
        let code = common::some_dimensions(builder.clone(), n, 6, random).build().unwrap();
        let mut word = code.encode(&code.random_message(random)).unwrap();
        let checks = n - code.k().iter().max().unwrap();
        word.erased = (0..pick(random, 0..=checks / 3)).map(|_| pick(random, 0..=n - 1)).collect();
        let mut columns = Vec::new();
        for j in 0..code.interleaving() {
            if j == 0 || random.below(3) == 0 {
                columns =
                    (0..pick(random, checks / 3..=checks * 3 / 4)).map(|_| pick(random, 0..=n - 1)).collect();
            }
            columns.iter().chain(&word.erased).for_each(|&i| word.symbols[(j, i)] = field.random(random));
        }
        let expected = by_definition(&builder, code.k(), &word);
        // The second decode builds the table.
        for _ in 0..2 {
            let decoded = code.decode_combined(&word).unwrap();
            assert_eq!(decoded.as_ref().map(|decoded| &decoded.message), expected.as_ref(), "{code:?}");
            if let Some(decoded) = decoded {
                assert_eq!(
                    code.distance_between(&word, &code.encode(&decoded.message).unwrap()),
                    Ok(decoded.errors)
                );
            }
        }
        outcomes.borrow_mut().insert((code.decode(&word).unwrap().is_some(), expected.is_some()));
    });
    assert!(outcomes.into_inner().into_iter().eq([(false, false), (false, true), (true, true)]));
}

#[test]
fn the_combined_decoder_is_for_reed_solomon_codes() {
    let code = Code::builder(Family::Gabidulin, &SkewRing::new(&Field::<1>::new(2, 4).unwrap()))
        .n(4)
        .k(2)
        .build()
        .unwrap();
    assert!(matches!(code.decode_combined(&Word::new(Matrix::zero(1, 4))), Err(Error::Conflict(..))));
    assert_eq!(
        ("combined".parse(), Decoder::Combined.to_string().as_str()),
        (Ok(Decoder::Combined), "combined")
    );
}

#[test]
fn the_systematic_encoders_table_gives_the_first_codeword_again() {
    check_seeds(200, |random| {
        let field = if random.below(4) == 0 {
            Field::new([1024, 65537][pick(random, 0..=1)], 1).unwrap()
        } else {
            small_field(random)
        };
        let (builder, n) = if random.below(4) == 0 {
            common::some_blocks(&field, 1, random)
        } else {
            reed_solomon(&field, random)
        };
        let code = common::some_dimensions(builder.systematic(true), n, 3, random).build().unwrap();
        let message = code.random_message(random);
        let first = code.encode(&message).unwrap();
        assert_eq!(code.encode(&message).unwrap(), first, "{code:?}");
        assert_eq!(code.message_of(&first), Ok(Some(message)));
    });
}

/// Column by column.
fn as_bytes(field: &Field, rows: &[impl AsRef<[Elem]>]) -> Vec<u8> {
    let column = |i| rows.iter().filter_map(move |row| row.as_ref().get(i));
    (0..256).flat_map(column).map(|&c| field.to_u64(c).unwrap() as u8).collect()
}

fn word_as_bytes(code: &Code, word: &Word) -> Vec<u8> {
    as_bytes(code.field(), &word.symbols.iter_rows().collect::<Vec<_>>())
}

#[test]
fn a_stream_of_bytes_is_coded_as_its_words_are() {
    check_seeds(300, |random| {
        let code = if random.below(3) == 0 {
            let (q, m) = [(2, 8), (3, 4), (4, 3), (5, 2)][pick(random, 0..=3)];
            common::some_code(&Field::new(q, m).unwrap(), random)
        } else {
            let (builder, n) = reed_solomon(&small_field(random), random);
            common::some_dimensions(builder.systematic(random.below(2) == 0), n, 4, random).build().unwrap()
        };
        let mut options = ByteOptions::default();
        options.output = [ByteOutput::Message, ByteOutput::Codeword, ByteOutput::Error][pick(random, 0..=2)];
        options.on_failure = [OnFailure::Skip, OnFailure::Keep, OnFailure::Zeros][pick(random, 0..=2)];
        options.algorithm = [Algorithm::Auto, Algorithm::Naive][pick(random, 0..=1)];
        if code.family() == Family::ReedSolomon && random.below(2) == 0 {
            options.decoder = Decoder::Combined;
        }
        let can_keep = options.output == ByteOutput::Codeword
            || options.output == ByteOutput::Message && code.is_systematic();
        if options.on_failure == OnFailure::Keep && !can_keep {
            return assert!(code.decode_bytes(&[], &options).is_err());
        }

        let (mut messages, mut sent, mut received, mut output, mut blocks) =
            (vec![], vec![], vec![], vec![], vec![]);
        for _ in 0..if random.below(20) == 0 { 700 } else { 5 } {
            let message = code.random_message(random);
            let codeword = code.encode(&message).unwrap();
            let channel = code
                .channel(Noise::default().errors(pick(random, 0..=(code.radius() + 1).min(code.n()))))
                .unwrap();
            let word = channel.transmit(&codeword, random).unwrap();
            messages.extend(as_bytes(code.field(), &message));
            sent.extend(word_as_bytes(&code, &codeword));
            received.extend(word_as_bytes(&code, &word));

            let decoded = if options.decoder == Decoder::Combined {
                code.decode_combined(&word)
            } else {
                code.decode(&word)
            };
            let starts: Vec<_> = word.symbols.iter_rows().zip(code.k()).map(|(row, &k)| &row[..k]).collect();
            let kept = if options.output == ByteOutput::Message {
                as_bytes(code.field(), &starts)
            } else {
                word_as_bytes(&code, &word)
            };
            let Some(decoded) = decoded.unwrap() else {
                output.extend(
                    kept.iter()
                        .filter(|_| options.on_failure != OnFailure::Skip)
                        .map(|&byte| if options.on_failure == OnFailure::Keep { byte } else { 0 }),
                );
                blocks.push(None);
                continue;
            };
            let nearest = code.encode(&decoded.message).unwrap();
            let error = word_as_bytes(&code, &code.difference(&word, &nearest).unwrap());
            blocks.push(Some((decoded.errors, error.iter().filter(|&&byte| byte != 0).count())));
            output.extend(match options.output {
                ByteOutput::Message => as_bytes(code.field(), &decoded.message),
                ByteOutput::Codeword => word_as_bytes(&code, &nearest),
                _ => error,
            });
        }
        assert_eq!(code.encode_bytes(&messages, LastBlock::Whole), Ok(sent));
        let decoded = code.decode_bytes(&received, &options).unwrap();
        assert_eq!(decoded.bytes, output, "{code:?} {options:?}");
        assert!(
            decoded.blocks.iter().map(|block| block.map(|block| (block.errors, block.symbols))).eq(blocks)
        );
    });
}

#[test]
fn a_short_last_block_is_a_word_of_the_shortened_code() {
    let builder = Code::builder(Family::ReedSolomon, &SkewRing::new(&Field::new(256, 1).unwrap()))
        .first_root(0)
        .systematic(true);
    let (code, short) =
        (builder.clone().n(255).k(253).build().unwrap(), builder.clone().n(3).k(1).build().unwrap());
    let mut options = ByteOptions::default();
    options.on_failure = OnFailure::Keep;
    let mut shortened = options;
    shortened.last_block = LastBlock::Shortened;
    assert_eq!(code.encode_bytes(&[1], LastBlock::Shortened).unwrap(), [1, 3, 2]);
    // The long code would put the error of nearly every word into the bytes that were not sent.
    check_seeds(300, |random| {
        let block = [1, 3, 2].map(|byte| if random.below(2) == 0 { byte } else { random.next_u64() as u8 });
        assert_eq!(code.decode_bytes(&block, &shortened), short.decode_bytes(&block, &options));
    });
    assert_eq!(code.decode_bytes(&[1, 3, 2], &options), Err(Error::TornBlock { found: 3, length: 255 }));
    assert_eq!(code.decode_bytes(&[3, 2], &shortened), Err(Error::ShortBlock { found: 2, checks: 2 }));

    let deep = builder.clone().n(10).k(6).interleaving(3).build().unwrap();
    let mut stream = deep.encode_bytes(b"one block and a bit more", LastBlock::Shortened).unwrap();
    stream[31] ^= 1;
    assert_eq!(
        (stream.len(), &deep.decode_bytes(&stream, &shortened).unwrap().bytes[..]),
        (48, &b"one block and a bit more"[..])
    );
    let plain = builder.systematic(false).n(10).k(6).build().unwrap();
    assert!(matches!(plain.encode_bytes(b"a", LastBlock::Shortened), Err(Error::Needs(..))));
}

#[test]
fn bytes_that_are_not_elements_are_refused() {
    for (q, cause) in [(16, "16"), (257, "up to 256 elements")] {
        let code = Code::builder(Family::ReedSolomon, &SkewRing::new(&Field::new(q, 1).unwrap()))
            .n(3)
            .k(1)
            .build()
            .unwrap();
        assert!(code.encode_bytes(&[1, 16], LastBlock::Whole).unwrap_err().to_string().contains(cause));
        assert!(
            code.decode_bytes(&[1, 16, 1], &ByteOptions::default()).unwrap_err().to_string().contains(cause)
        );
    }
}
