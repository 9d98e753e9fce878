//! `cargo xtask tune`: for each cutoff in turn, the value with which jobs that lean on it take the least time.

use std::time::Duration;

use anyhow::{Context, Result};
use skewkit_format::codes::{
    Algorithm,
    field::{FieldBuilder, Random, with_field},
    poly::{SkewRing, engine::Cutoffs},
};

use crate::{
    bench::algebra_driver::random_matrix,
    measure::{medians, per_call},
    workload,
};

const TABLE: &str = "crates/poly/src/engine/cutoffs.rs";
const BUDGET: Duration = Duration::from_millis(25);

/// (p, e, m) for each column of the table.
const FIELDS: [(u64, usize, usize); 3] = [(2, 16, 4), (2, 32, 4), (65537, 1, 2)];

/// Sizes that are not all powers of two, since the cost of an FFT jumps there.
const SMALL: &[usize] = &[24, 40, 64, 100, 160, 256, 400, 640, 1000];
const LARGE: &[usize] = &[700, 1500, 3000, 6000];

#[derive(Clone, Copy)]
enum Job {
    Product,
    /// With the FFT turned off, as for a field that has none.
    Karatsuba,
    Division,
    Gcd,
    Evaluation,
    MinimalPolynomial,
    Derivation,
    WideApproximant,
    Decode(Algorithm),
    DecodeShuffled,
}

type Slot = fn(&mut Cutoffs) -> &mut usize;

/// In the order of the table, which is from the lowest layer up.
const CUTOFFS: [(&str, Slot, Job, &[usize]); 15] = [
    ("karatsuba", |c| &mut c.karatsuba, Job::Karatsuba, SMALL),
    ("transform", |c| &mut c.transform, Job::Product, SMALL),
    ("division", |c| &mut c.division, Job::Division, &[100, 200, 400, 700, 1500, 3000]),
    ("gcd", |c| &mut c.gcd, Job::Gcd, LARGE),
    ("centre", |c| &mut c.centre, Job::Evaluation, SMALL),
    ("chirp", |c| &mut c.chirp, Job::Decode(Algorithm::Dc), LARGE),
    ("tree", |c| &mut c.tree, Job::DecodeShuffled, &[6000, 20000]),
    ("lagrange", |c| &mut c.lagrange, Job::MinimalPolynomial, SMALL),
    ("derivation", |c| &mut c.derivation, Job::Derivation, LARGE),
    ("approximant", |c| &mut c.approximant, Job::Decode(Algorithm::Approximant), &[400, 700, 1000]),
    ("wide_approximant", |c| &mut c.wide_approximant, Job::WideApproximant, &[100, 256]),
    ("root", |c| &mut c.root, Job::Decode(Algorithm::Dc), LARGE),
    ("leaf", |c| &mut c.leaf, Job::Decode(Algorithm::Dc), &[300, 500, 700, 1500, 3000]),
    // Re-encoding leaves half of these points.
    ("auto", |c| &mut c.auto, Job::Decode(Algorithm::Auto), &[128, 200, 320, 512, 800, 1280, 2000]),
    ("inversion", |c| &mut c.inversion, Job::Decode(Algorithm::Naive), SMALL),
];

const CANDIDATES: [usize; 12] = [16, 32, 48, 64, 96, 128, 192, 256, 384, 512, 1024, 2048];

pub(crate) fn run(write: bool) -> Result<()> {
    let mut current = Vec::new();
    for field in FIELDS {
        current.push(code(field, 8)?.cutoffs());
    }
    let mut table = std::fs::read_to_string(TABLE)?;
    for (name, slot, job, sizes) in CUTOFFS {
        for (field, cutoffs) in FIELDS.into_iter().zip(&mut current) {
            *slot(cutoffs) = best(field, *cutoffs, slot, job, sizes)?;
        }
        let line = format!(
            "    {name}: {:?},",
            current.iter_mut().map(|cutoffs| *slot(cutoffs)).collect::<Vec<_>>()
        );
        println!("{line}");
        let old = table
            .lines()
            .find(|old| old.starts_with(&format!("    {name}: [")))
            .with_context(|| format!("{TABLE} lacks {name}"))?;
        table = table.replacen(old, &line, 1);
    }
    if write {
        std::fs::write(TABLE, table)?;
    }
    Ok(())
}

/// The candidate with the least geometric mean of the times.
fn best(
    field: (u64, usize, usize),
    cutoffs: Cutoffs,
    slot: Slot,
    job: Job,
    sizes: &[usize],
) -> Result<usize> {
    let mut scores = [0.0; CANDIDATES.len()];
    for &size in sizes {
        let mut samplers = Vec::new();
        for candidate in CANDIDATES {
            let mut trial = cutoffs;
            *slot(&mut trial) = candidate;
            samplers.push(sampler(field, trial, job, size)?);
        }
        let times =
            medians(BUDGET, &mut samplers.iter_mut().map(|sampler| &mut **sampler as _).collect::<Vec<_>>())?;
        scores.iter_mut().zip(times).for_each(|(score, seconds)| *score += seconds.ln());
    }
    Ok(CANDIDATES
        .into_iter()
        .zip(scores)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |(candidate, _)| candidate))
}

fn code((p, e, m): (u64, usize, usize), n: usize) -> Result<Box<dyn workload::Workload>> {
    workload::load(&format!("family=linearized-rs,q={p}^{e},m={m},n={n},k={},interleaving=3", n / 2))
}

fn sampler(
    field: (u64, usize, usize),
    mut cutoffs: Cutoffs,
    job: Job,
    size: usize,
) -> Result<Box<dyn FnMut() -> Result<f64>>> {
    if let Job::Decode(_) | Job::DecodeShuffled = job {
        let (code, algorithm) = match job {
            Job::Decode(algorithm) => (code(field, size)?, algorithm),
            _ => (code(field, size)?.with_shuffled_classes()?, Algorithm::Dc),
        };
        let code = code.with_cutoffs(cutoffs)?;
        return Ok(Box::new(move || code.decode(algorithm)));
    }
    if let Job::Karatsuba = job {
        cutoffs.transform = usize::MAX;
    }
    if let Job::WideApproximant = job {
        return with_field!(&FieldBuilder::with_power(field.0, field.1 * field.2, 1).build_any()?, |field| {
            let matrix = random_matrix(
                &SkewRing::new(field).with_cutoffs(cutoffs),
                (16, 8),
                size,
                &mut Random::new(1),
            )?;
            Ok(Box::new(move || Ok(per_call(|| matrix.left_approximant_basis(size, &[0; 16])))))
        });
    }
    with_field!(&FieldBuilder::with_power(field.0, field.1, field.2).build_any()?, |field| {
        let random = &mut Random::new(1);
        let b = if let Job::Derivation = job { field.random(random) } else { Default::default() };
        let ring = SkewRing::with_derivation(field, b)?.with_cutoffs(cutoffs);
        let (f, double) = (ring.random(size, random), ring.random(2 * size, random));
        let points: Vec<_> = (0..size).map(|_| field.random(random)).collect();
        let classes: Vec<_> =
            field.class_representatives().flat_map(|a| vec![a; field.m()]).take(size).collect();
        Ok(Box::new(move || {
            Ok(per_call(|| match job {
                Job::Division => drop(double.right_divrem(&f)),
                Job::Gcd => drop(double.right_gcd(&f)),
                Job::Evaluation => drop(f.operator_eval_many(&points, &classes)),
                Job::MinimalPolynomial => drop(ring.operator_minimal_polynomial(&points, &classes)),
                Job::Derivation => drop(f.coefficients()),
                _ => drop(&f * &f),
            }))
        }))
    })
}
