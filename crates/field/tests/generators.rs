//! `Random` and `rand_core`, in both directions.

use rand_chacha::{ChaCha8Rng, ChaCha20Rng};
use skewkit_field::{
    Field, Matrix, Random,
    rand_core::{Rng, SeedableRng},
};

#[test]
fn every_draw_comes_from_a_generator_that_is_brought() {
    let field: Field = Field::new(2, 64).unwrap();
    let mut theirs = ChaCha20Rng::from_seed([9; 32]);
    let mut random = Random::using(theirs.clone());
    let mut clone = random.clone();

    assert_eq!(field.to_u64(field.random(&mut random)), Some(theirs.next_u64()));
    assert_eq!(clone.below(256), u64::from(theirs.next_u32() % 256));
    let (mut ours, mut expected) = ([0; 13], [0; 13]);
    random.fill_bytes(&mut ours);
    theirs.fill_bytes(&mut expected);
    assert_eq!(ours, expected);
}

#[test]
fn a_brought_generator_is_used_as_a_seeded_one_is() {
    let field: Field = Field::new(9, 5).unwrap();
    let draw = |mut random| Matrix::random_of_rank_weight(&field, (2, 7), 4, &mut random).unwrap();
    assert_eq!(draw(Random::using(ChaCha8Rng::from_seed([3; 32]))), draw(Random::from_seed([3; 32])));
}

#[test]
fn other_libraries_draw_the_same_stream() {
    fn foreign_draws(generator: &mut impl Rng) -> (u32, u64) {
        (generator.next_u32(), generator.next_u64())
    }
    let mut seed = [0; 32];
    seed[0] = 5;
    let expected = foreign_draws(&mut ChaCha8Rng::from_seed(seed));
    for mut random in [Random::new(5), Random::seed_from_u64(5), Random::from_seed(seed)] {
        assert_eq!(foreign_draws(&mut random), expected);
    }
}

/// Draws of 64 and 32 bits in any order, across the ends of the generator's buffer.
#[test]
fn every_stream_is_that_of_chacha8_and_a_clone_continues_it() {
    let mut pattern = Random::new(0);
    for stream in [0, 1, 1 << 32, u64::MAX] {
        let mut expected = ChaCha8Rng::from_seed(std::array::from_fn(|i| [7, 0, 0, 0, 0, 0, 0, 0][i % 8]));
        expected.set_stream(stream);
        let mut random = Random::from_key([7; 4], stream);
        for _ in 0..2000 {
            match pattern.below(3) {
                0 => assert_eq!(random.next_u32(), expected.next_u32()),
                1 => assert_eq!(random.next_u64(), expected.next_u64()),
                _ => random = random.clone(),
            }
        }
    }
}
