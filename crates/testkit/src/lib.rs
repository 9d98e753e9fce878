//! Sample fields and a seeded proptest runner, shared by the tests of every crate.

use std::sync::OnceLock;

use proptest::{
    prelude::*,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use skewkit_field::{AnyField, Elem, Field, FieldBuilder, Random, Simd};
use skewkit_poly::{SkewRing, engine::Cutoffs};

/// (base, exponent, m, twist) with q = base^exponent: every kernel, and both sides of each word boundary.
const SHAPES: &[(u64, usize, usize, usize)] = &[
    (2, 1, 1, 1),
    (2, 1, 7, 1),
    (2, 2, 3, 2),
    (2, 8, 1, 1),
    (2, 8, 4, 1),
    (2, 1, 33, 5),
    (2, 16, 4, 3),
    (2, 1, 64, 1),
    (2, 5, 13, 1),
    (2, 1, 127, 1),
    (2, 1, 128, 3),
    (2, 1, 129, 1),
    (2, 1, 181, 1),
    (2, 64, 4, 1),
    (2, 1, 257, 1),
    (2, 1, 359, 1),
    (2, 1, 409, 1),
    (2, 128, 4, 1),
    (2, 171, 3, 1),
    (2, 256, 4, 1),
    (3, 1, 1, 1),
    (3, 2, 2, 1),
    (5, 1, 3, 2),
    (3, 1, 10, 1),
    (3, 1, 12, 1),
    (3, 1, 21, 1),
    (3, 2, 15, 2),
    (7, 1, 40, 1),
    (3, 17, 5, 1),
    (3, 1, 64, 1),
    (5, 1, 16, 1),
    (13, 1, 17, 1),
    (127, 1, 35, 1),
    (37, 1, 3, 1),
    (131, 1, 5, 1),
    (131, 1, 7, 1),
    (65537, 1, 4, 1),
    (131, 1, 9, 1),
    (257, 1, 4, 1),
    (257, 1, 20, 1),
    (257, 5, 5, 1),
    (65537, 1, 1, 1),
    (65537, 1, 2, 1),
    (65537, 1, 3, 1),
    (998_244_353, 1, 3, 1),
    (2_147_483_647, 1, 1, 1),
    (2_147_483_647, 1, 2, 1),
    (2_147_483_647, 1, 4, 1),
    (2_305_843_009_213_693_951, 1, 1, 1),
    (4_294_967_311, 1, 1, 1),
    (18_446_744_073_709_551_557, 1, 1, 1),
    (18_446_744_069_414_584_321, 1, 2, 1),
    (18_446_744_073_709_551_557, 1, 3, 1),
    (18_446_744_073_709_551_557, 2, 4, 3),
];

/// The exponents of the default moduli whose search would take most of a test's time.
const WIDE_MODULI: [&[usize]; 5] = [
    &[359, 8, 6, 5, 2, 1, 0],
    &[409, 7, 5, 3, 0],
    &[512, 8, 5, 2, 0],
    &[513, 8, 7, 6, 5, 1, 0],
    &[1024, 9, 7, 6, 3, 2, 0],
];

/// Fields of every kind and width, on every SIMD back end of this processor.
pub fn all_fields() -> &'static [AnyField] {
    static FIELDS: OnceLock<Vec<AnyField>> = OnceLock::new();
    FIELDS.get_or_init(|| on_every_back_end(SHAPES).map(|builder| builder.build_any().unwrap()).collect())
}

/// One-word fields on every back end: small and large q and m, twists, and odd characteristic.
pub fn one_word_fields() -> &'static [Field] {
    const SHAPES: &[(u64, usize, usize, usize)] = &[
        (2, 1, 1, 1),
        (2, 1, 5, 1),
        (2, 1, 20, 3),
        (2, 2, 3, 2),
        (2, 4, 2, 1),
        (2, 7, 3, 1),
        (2, 8, 1, 1),
        (2, 16, 4, 1),
        (3, 1, 4, 1),
        (3, 2, 3, 2),
        (5, 1, 11, 1),
        (13, 1, 1, 1),
        (65537, 1, 2, 1),
        (2_305_843_009_213_693_951, 1, 1, 1),
    ];
    static FIELDS: OnceLock<Vec<Field>> = OnceLock::new();
    FIELDS.get_or_init(|| on_every_back_end(SHAPES).map(|builder| builder.build().unwrap()).collect())
}

fn on_every_back_end(shapes: &[(u64, usize, usize, usize)]) -> impl Iterator<Item = FieldBuilder> {
    shapes.iter().flat_map(|&(base, exponent, m, twist)| {
        let builder = FieldBuilder::with_power(base, exponent, m).twist(twist);
        let known = WIDE_MODULI.iter().find(|terms| base == 2 && terms[0] == exponent * m);
        let builder = match known {
            Some(terms) => builder.modulus(&binary_polynomial(terms)),
            None => builder,
        };
        Simd::available().into_iter().map(move |simd| builder.clone().simd(simd))
    })
}

/// The coefficients over GF(2), low degree first, of the polynomial with these exponents, highest first.
pub fn binary_polynomial(exponents: &[usize]) -> Vec<u64> {
    (0..=exponents[0]).map(|i| exponents.contains(&i).into()).collect()
}

/// Runs a property on `cases` values of a strategy, always the same ones, and shrinks a failure.
///
/// # Panics
/// If the property does.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 8, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&strategy, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Runs a property on a generator.
pub fn check_seeds(cases: u32, property: impl Fn(&mut Random)) {
    check(cases, any::<u64>(), |seed| property(&mut Random::new(seed)));
}

/// Runs a property on one of [`one_word_fields`], a size below `sizes` and a generator.
pub fn check_fields(cases: u32, sizes: usize, property: impl Fn(&Field, usize, &mut Random)) {
    let strategy = (proptest::sample::select(one_word_fields()), 0..sizes, any::<u64>());
    check(cases, strategy, |(field, size, seed)| property(&field, size, &mut Random::new(seed)));
}

/// The message with which the work panics.
///
/// # Panics
/// If the work does not.
pub fn panic_message<T>(work: impl FnOnce() -> T) -> String {
    let payload = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).err().expect("no panic");
    let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
    literal.or_else(|| payload.downcast_ref().cloned()).expect("a panic has a message")
}

/// A uniform integer in the range.
pub fn pick(random: &mut Random, range: std::ops::RangeInclusive<usize>) -> usize {
    range.start() + random.below((range.end() - range.start()) as u64 + 1) as usize
}

/// Random elements, among which 0, 1, −1, the largest integer and repeats are frequent.
pub fn awkward_elements<const W: usize>(field: &Field<W>, count: usize, random: &mut Random) -> Vec<Elem<W>> {
    let largest = field.element_from_digits(&vec![field.characteristic() - 1; field.degree()]).unwrap();
    let mut elements = Vec::with_capacity(count);
    for i in 0..count {
        elements.push(match random.below(12) {
            0 => Elem::ZERO,
            1 => Elem::ONE,
            2 => field.neg(Elem::ONE),
            3 => largest,
            4 if i > 0 => elements[pick(random, 0..=i - 1)],
            _ => field.random(random),
        });
    }
    elements
}

/// A ring over the field, half the time with a derivation, and mostly with tiny cutoffs.
pub fn random_ring<const W: usize>(field: &Field<W>, random: &mut Random) -> SkewRing<W> {
    let b = if random.below(2) == 0 { Elem::ZERO } else { field.random(random) };
    let ring = SkewRing::with_derivation(field, b).unwrap();
    let mut cutoffs = Cutoffs::uniform(pick(random, 1..=9));
    match random.below(4) {
        0 => return ring,
        1 => (cutoffs.transform, cutoffs.chirp) = (usize::MAX, usize::MAX),
        _ => {}
    }
    ring.with_cutoffs(cutoffs)
}

/// Runs the Rust example of the project's README.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;

/// Runs the Rust example of that page of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/own-decoders.md")]
struct OwnDecoders;
