//! Cyclic Reed–Solomon codes against their roots, and the encodings against their definitions.

mod common;

use common::some_code;
use skewkit_codes::{
    Code, CodeBuilder, Family, Noise,
    field::{Elem, Field, Matrix, Random},
    poly::{SkewPoly, SkewRing},
};
use skewkit_testkit::{awkward_elements, check_fields, pick, random_ring};

/// A cyclic or shortened code over the whole field, its first root, and its root.
fn some_cyclic(field: &Field, size: usize, random: &mut Random) -> (CodeBuilder, usize, Elem) {
    let ring = random_ring(&field.over_itself(), random);
    let root = std::iter::repeat_with(|| field.random(random)).find(|c| !c.is_zero()).unwrap();
    let n = 1 + field.powers(root).skip(1).take(size).take_while(|&c| c != Elem::ONE).count();
    let first_root = pick(random, 0..=300);
    let dimensions: Vec<_> = (0..pick(random, 1..=3)).map(|_| pick(random, 1..=n)).collect();
    let builder = Code::builder(Family::ReedSolomon, &ring).n(n).k_per_row(&dimensions);
    (builder.first_root(first_root).root(root), first_root, root)
}

fn highest_first(ring: &SkewRing, coefficients: &[Elem]) -> SkewPoly {
    ring.poly(&coefficients.iter().rev().copied().collect::<Vec<_>>()).unwrap()
}

#[test]
fn the_words_of_a_cyclic_code_are_the_multiples_of_its_generator() {
    check_fields(200, 40, |field, size, random| {
        let (builder, first_root, root) = some_cyclic(field, size, random);
        let code = builder.build().unwrap();
        let by_product = builder.times_generator(true).build().unwrap();
        let (ring, message) = (code.ring(), code.random_message(random));
        let (word, product) = (code.encode(&message).unwrap(), by_product.encode(&message).unwrap());
        for (j, &k) in code.k().iter().enumerate() {
            let factor = |i: usize| {
                highest_first(ring, &[Elem::ONE, field.neg(field.pow(root, (first_root + i) as u64))])
            };
            let generator =
                (0..code.n() - k).map(factor).fold(ring.one(), |product, factor| product * factor);
            assert!(highest_first(ring, word.symbols.row(j)).right_divrem(&generator).unwrap().1.is_zero());
            assert_eq!(
                highest_first(ring, product.symbols.row(j)),
                highest_first(ring, &message[j]) * generator
            );
        }
        assert_eq!(by_product.message_of(&product), Ok(Some(message)));
    });
}

#[test]
fn symbol_i_is_the_multiplier_times_the_value() {
    check_fields(100, 40, |field, size, random| {
        let points = some_cyclic(field, size, random).0.build().unwrap().points();
        let ring = random_ring(&field.over_itself(), random);
        let mut multipliers = awkward_elements(field, points.len(), random);
        multipliers.iter_mut().filter(|v| v.is_zero()).for_each(|v| *v = Elem::ONE);
        let builder = Code::builder(Family::ReedSolomon, &ring).points(&points).multipliers(&multipliers);
        let code = builder.k(pick(random, 1..=points.len())).build().unwrap();
        let message = code.random_message(random);
        let value =
            |alpha| message[0].iter().rfold(Elem::ZERO, |sum, &c| field.add(field.mul(sum, alpha), c));
        let expected = Matrix::from_fn(1, code.n(), |_, i| field.mul(multipliers[i], value(points[i])));
        assert_eq!(code.encode(&message).unwrap().symbols, expected);
        assert_eq!(code.multipliers(), multipliers);
    });
}

#[test]
fn every_encoding_has_the_same_codewords_and_decodes_to_its_own_message() {
    check_fields(300, 40, |field, size, random| {
        let cyclic = some_cyclic(field, size, random).0;
        let (plain, other) = match random.below(4) {
            0 => (cyclic.build().unwrap(), cyclic.times_generator(true)),
            1 => (cyclic.build().unwrap(), cyclic.systematic(true)),
            _ => {
                let plain = some_code(field, random);
                let mut same =
                    Code::builder(plain.family(), plain.ring()).k_per_row(plain.k()).points(&plain.points());
                if !plain.blocks().is_empty() {
                    same = same.blocks(&plain.blocks());
                }
                (plain, same.systematic(true))
            }
        };
        let code = other.build().unwrap();
        let message: Vec<_> = code.k().iter().map(|&k| awkward_elements(field, k, random)).collect();
        let word = code.encode(&message).unwrap();
        assert_eq!(plain.contains(&word), Ok(true));
        for (j, row) in message.iter().enumerate() {
            assert!(!code.is_systematic() || word.symbols.row(j).starts_with(row));
            let row = Matrix::from_rows(&[row]).unwrap();
            assert_eq!(
                row.mul(&code.generator_matrix(j).unwrap(), code.field()).unwrap().row(0),
                word.symbols.row(j)
            );
        }

        let erasures = pick(random, 0..=code.distance() - 1);
        let noise = Noise::default().erasures(erasures).errors((code.distance() - 1 - erasures) / 2);
        let received = code.channel(noise).unwrap().transmit(&word, random).unwrap();
        assert_eq!(code.decode(&received).unwrap().map(|decoded| decoded.message), Some(message));
    });
}

#[test]
fn guruswami_sudan_takes_multipliers_and_erasures() {
    let ring: SkewRing = SkewRing::new(&Field::new(32, 1).unwrap());
    let code =
        Code::builder(Family::ReedSolomon, &ring).n(30).k(4).first_root(5).systematic(true).build().unwrap();
    let random = &mut Random::new(3);
    let message = code.random_message(random);
    // 27 positions are left, on which half the distance is 12.
    let channel = code.channel(Noise::default().errors(16).erasures(3)).unwrap();
    let word = channel.transmit(&code.encode(&message).unwrap(), random).unwrap();
    let list = code.list_decode_with(&word, Some(16), Default::default()).unwrap();
    assert!(list.messages().any(|decoded| decoded.message == message && decoded.errors == 16));
}
