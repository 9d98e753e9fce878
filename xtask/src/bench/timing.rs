//! A fixed-against-random timing test, as in dudect. The times of one fixed input and of fresh random ones, taken in a
//! random order, should have the same mean.

use anyhow::{Result, ensure};
use skewkit_format::codes::{
    Code, Family, Word,
    field::{Elem, Field, FieldBuilder, Matrix, Random, Simd},
    poly::SkewRing,
};

use super::{
    Options,
    page::table,
    secrets::{Input, RQC_128, Secrets, limbs},
};
use crate::measure::{rounded, timed};

/// The ranks of the fixed input's error. A random input has any rank up to the last.
const RANKS: [usize; 4] = [0, 1, RQC_128.max_errors, RQC_128.max_errors + 5];

/// The inputs that are drawn before any is timed, so that drawing does not tell the two kinds apart.
const BATCH: usize = 1000;

/// Interrupts give times a long tail that hides a small difference, so the fastest shares are tested as well.
const SHARES: [f64; 6] = [1.0, 0.99, 0.9, 0.75, 0.5, 0.25];

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Fixed,
    Random,
}

pub(super) fn welch(options: &Options) -> Result<String> {
    let batches = if options.quick { 5 } else { 100 };
    let mut rows = Vec::new();
    // Valgrind covers the portable one, which is far slower.
    for simd in Simd::available().into_iter().filter(|&simd| simd != Simd::Portable) {
        let mut source = Secrets::new(RQC_128, simd)?;
        let mut ours = Secrets::new(RQC_128, simd)?;
        let ring = SkewRing::new(&FieldBuilder::new(2, RQC_128.m).simd(simd).build()?);
        let decoders: [(&str, &mut Decoder<'_>); 2] = [
            ("constant-time", &mut |input| ours.decode(input)),
            ("ordinary", &mut |input| decode_ordinarily(&ring, input)),
        ];
        for (name, decoder) in decoders {
            let mut row = vec![format!("{name}, `{simd}`")];
            for rank in RANKS {
                row.push(rounded(largest_t(sample(&mut source, rank, batches, decoder)?)));
            }
            rows.push(row);
        }
    }
    let ranks = RANKS.map(|rank| format!("Rank {rank}")).join(" | ");
    Ok(table(&format!("Decoder | {ranks}"), &rows))
}

/// Gives the seconds that an input takes.
type Decoder<'a> = dyn FnMut(&Input) -> Result<f64> + 'a;

fn decode_ordinarily(ring: &SkewRing<2>, input: &Input) -> Result<f64> {
    let field = ring.field();
    let code = Code::builder(Family::Gabidulin, ring)
        .points(&elements(field, &input.locators)?)
        .k(RQC_128.k)
        .build()?;
    let word = Word::new(Matrix::new(1, RQC_128.n, elements(field, &input.word)?)?);
    let (seconds, decoded) = timed(|| code.decode(&word));
    ensure!(decoded?.map(|decoded| limbs(field, &decoded.message[0])) == input.message, "{code} is wrong");
    Ok(seconds)
}

fn elements(field: &Field<2>, limbs: &[u64]) -> Result<Vec<Elem<2>>> {
    Ok(limbs.chunks(2).map(|limbs| field.element_from_limbs(limbs)).collect::<Result<_, _>>()?)
}

fn sample(
    source: &mut Secrets,
    rank: usize,
    batches: usize,
    decoder: &mut Decoder<'_>,
) -> Result<Vec<(Class, f64)>> {
    let mut random = Random::new(rank as u64);
    let fixed = source.draw(rank)?;
    let mut times = Vec::with_capacity(batches * BATCH);
    // Each input is copied here in its turn, so that both kinds are at the same addresses and in the same cache.
    let mut current = fixed.clone();
    for _ in 0..batches {
        let mut batch = Vec::with_capacity(BATCH);
        for _ in 0..BATCH {
            let fresh = source.draw(random.below(RANKS[3] as u64 + 1) as usize)?;
            let (class, input) = [(Class::Fixed, &fixed), (Class::Random, &fresh)][random.below(2) as usize];
            batch.push((class, input.clone()));
        }
        for (class, input) in batch {
            current.locators.copy_from_slice(&input.locators);
            current.word.copy_from_slice(&input.word);
            current.message = input.message;
            times.push((class, decoder(&current)?));
        }
    }
    Ok(times)
}

/// The largest |t| among the shares.
fn largest_t(mut times: Vec<(Class, f64)>) -> f64 {
    times.sort_by(|a, b| a.1.total_cmp(&b.1));
    let t_of = |share: f64| welch_t(&times[..(share * times.len() as f64) as usize]).abs();
    // A share with one class only has no t, and `max` passes over it. The whole then shows the difference.
    SHARES.into_iter().map(t_of).fold(0.0, f64::max)
}

/// The difference of the two means, in units of its standard error.
fn welch_t(times: &[(Class, f64)]) -> f64 {
    let mean_and_its_variance = |class| {
        let own: Vec<_> = times.iter().filter(|time| time.0 == class).map(|time| time.1).collect();
        let count = own.len() as f64;
        let mean = own.iter().sum::<f64>() / count;
        let variance = own.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0);
        (mean, variance / count)
    };
    let (fixed, fixed_variance) = mean_and_its_variance(Class::Fixed);
    let (random, random_variance) = mean_and_its_variance(Class::Random);
    (fixed - random) / (fixed_variance + random_variance).sqrt()
}

#[test]
fn t_is_welchs() {
    // The means are 2 and 7, and their variances 1/3 and 20/3/4.
    let fixed = [1.0, 2.0, 3.0].map(|time| (Class::Fixed, time));
    let random = [4.0, 6.0, 8.0, 10.0].map(|time| (Class::Random, time));
    assert!((welch_t(&[&fixed[..], &random].concat()) + 5.0 / 2f64.sqrt()).abs() < 1e-12);
}

#[test]
fn a_long_tail_does_not_hide_a_difference() {
    let mut random = Random::new(1);
    let mut times = |gap: f64| -> Vec<_> {
        let mut time =
            |least: f64| least + random.below(100) as f64 + if random.below(50) == 0 { 1e6 } else { 0.0 };
        (0..5000).flat_map(|_| [(Class::Fixed, time(0.0)), (Class::Random, time(gap))]).collect()
    };
    let leaking = times(10.0);
    assert!(welch_t(&leaking).abs() < 4.5 && largest_t(leaking) > 10.0);
    assert!(largest_t(times(0.0)) < 4.5);
}
