//! What `auto` takes for a user's functionals. The choice changes the speed, and never the basis.
//!
//! A step of Algorithm 1 gets slower as the rows grow, while divide and conquer evaluates only short rows. Where the
//! two meet depends on the user's `evaluate`: at 200 functionals for some, and at 5000 for others. So both are timed on
//! the problem itself.

use std::{ops::Range, time::Instant};

use super::{Functionals, progress::Progress};
use crate::{Error, matrix::PolyMatrix, poly::SkewRing};

/// Algorithm 1 takes at least this many functionals first.
const FIRST_RUN: usize = 64;

/// The steps that are timed before each later run.
const SAMPLE: usize = 16;

/// Divide and conquer is tried once a step takes this many times as long as the first ones.
const FIRST_TRY: f64 = 3.0;

/// About what doubling the run adds to its time for each functional.
const TREE_GROWTH: f64 = 1.25;

/// Reduction shortens the rows only if a run has this many functionals for each degree of a modulus.
const RUN_PER_DEGREE: usize = 4;

/// Functionals from which divide and conquer beats the fast step.
const TREE_BEATS_TABLE: usize = 2048;

/// Takes the functionals in runs that double, as the left edge of the tree does, each by the faster algorithm.
pub(super) fn by_the_faster<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
) -> Result<PolyMatrix<W>, Error> {
    let count = functionals.count();
    let mut progress = Progress::new(ring, weights, functionals);
    // WebAssembly may have no clock.
    if count < 4 * FIRST_RUN || cfg!(target_family = "wasm") {
        return progress.finish();
    }
    let doublings = (count / FIRST_RUN).ilog2();
    // Each pace is in seconds for one functional.
    let first_pace = pace_of_steps(&mut progress, count >> doublings)?;
    let mut tree_pace = FIRST_TRY * first_pace;
    let mut has_tried_tree = false;
    for end in (0..doublings).rev().map(|halvings| count >> halvings) {
        let sample_end = progress.done + SAMPLE;
        let pace = pace_of_steps(&mut progress, sample_end)?;
        // By the middle of the run, the rows have grown by half as much again.
        let expected_pace = pace + (pace - first_pace) / 2.0;
        let run = progress.done..end;
        if tree_pace < expected_pace && has_short_moduli(functionals, weights.len(), run.clone()) {
            let start = Instant::now();
            if progress.by_tree(end).is_none() {
                break;
            }
            tree_pace = start.elapsed().as_secs_f64() / run.len() as f64;
            has_tried_tree = true;
        }
        progress.by_steps(end)?;
        if has_tried_tree {
            tree_pace *= TREE_GROWTH;
        }
    }
    progress.finish()
}

fn pace_of_steps<const W: usize>(progress: &mut Progress<'_, W>, end: usize) -> Result<f64, Error> {
    let (start, steps) = (Instant::now(), end - progress.done);
    progress.by_steps(end)?;
    Ok(start.elapsed().as_secs_f64() / steps as f64)
}

/// With a table, the user's `evaluate` is not called, so the sizes decide.
pub(super) fn tree_beats_table<const W: usize>(functionals: &dyn Functionals<W>, size: usize) -> bool {
    let count = functionals.count();
    count >= TREE_BEATS_TABLE && has_short_moduli(functionals, size, 0..count)
}

/// Judges by the last functional, whose moduli are the longest if they grow, as x^i does.
fn has_short_moduli<const W: usize>(
    functionals: &dyn Functionals<W>,
    size: usize,
    run: Range<usize>,
) -> bool {
    let is_short = |degree| RUN_PER_DEGREE * degree <= run.len();
    (0..size).all(|column| functionals.modulus(run.end - 1, column).degree().is_some_and(is_short))
}
