//! All algorithms, field types and SIMD back ends agree on seeded problems and words.

use anyhow::{Context, Result, ensure};
use skewkit_format::{
    Writer,
    codes::{
        Algorithm, Code, Family, Noise,
        field::{Field, Matrix, Random, Simd, with_field},
        interp::Problem,
        poly::{SkewPoly, engine::Cutoffs},
    },
};
use skewkit_testkit::{all_fields, awkward_elements, pick, random_ring};

const SEEDS: u64 = 3;

#[test]
#[ignore = "slow: `cargo xtask check` runs it"]
fn all_agree() -> Result<()> {
    for (back_ends, seed) in all_fields()
        .chunks(Simd::available().len())
        .flat_map(|group| (0..SEEDS).map(move |seed| (group, seed)))
    {
        let mut first = None;
        for (any_field, &algorithm) in
            back_ends.iter().flat_map(|field| Algorithm::ALL.iter().map(move |a| (field, a)))
        {
            let context = || format!("{algorithm} with seed {seed} in {any_field:?}");
            let answer = with_field!(any_field, |field| solve_and_decode(field, algorithm, seed))
                .with_context(context)?;
            ensure!(
                *first.get_or_insert_with(|| answer.clone()) == answer,
                "{} differs from the others",
                context()
            );
        }
    }
    Ok(())
}

/// The reduced basis of a seeded problem, and the outcome for a seeded word, as text.
fn solve_and_decode<const W: usize>(field: &Field<W>, algorithm: Algorithm, seed: u64) -> Result<String> {
    let (random, writer) = (&mut Random::new(seed), Writer::decimal(field));
    let ring = random_ring(field, random);
    let ring = if seed == 0 { ring.with_cutoffs(Cutoffs::uniform(2)) } else { ring };
    let (n, size) = (pick(random, 1..=40 / W + 6), pick(random, 2..=3));
    let weights: Vec<_> = (0..size).map(|_| pick(random, 0..=5) as i64).collect();
    let problem = Problem::remainder(
        &ring,
        &weights,
        &Matrix::new(n, size, awkward_elements(field, n * size, random))?,
    )?;
    let basis = problem.solve(algorithm)?;
    ensure!(problem.is_minimal_basis(&basis), "the basis is not minimal");
    let entries: Vec<_> =
        basis.reduced_basis(&weights)?.to_rows().concat().iter().map(SkewPoly::coefficients).collect();

    let n = field.q().map_or(n, |q| n.min(((q - 1).min(99) as usize) * field.m()));
    let code =
        Code::builder(Family::LinearizedRs, &ring).n(n).k(n.div_ceil(3)).interleaving(size - 1).build()?;
    let message = code.random_message(random);
    let word =
        code.channel(Noise::default().errors(code.radius()))?.transmit(&code.encode(&message)?, random)?;
    let decoded = code.decode_with(&word, algorithm)?.map(|decoded| decoded.message);
    ensure!(
        decoded.as_ref() == Some(&message) || 2 * code.radius() >= code.distance(),
        "a certain word did not decode"
    );
    Ok(writer.json_rows(&entries) + &writer.word(&word) + &writer.json_rows(&decoded.unwrap_or_default()))
}
