//! Timing, and the words for its results.

use std::time::{Duration, Instant};

use anyhow::Result;

pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(work)
}

/// The seconds that `work` takes, and its result.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64(), result)
}

/// The median of as many samples as fit in the budget. The first only warms up, unless it takes over a second.
pub(crate) fn median(budget: Duration, mut sample: impl FnMut() -> Result<f64>) -> Result<f64> {
    Ok(medians(budget, &mut [&mut sample])?[0])
}

/// The same for several measurements in turn, so that a change in the machine's speed hits them alike.
pub(crate) fn medians(
    budget: Duration,
    samplers: &mut [&mut dyn FnMut() -> Result<f64>],
) -> Result<Vec<f64>> {
    let (mut samples, mut spent) = (vec![Vec::new(); samplers.len()], vec![0.0; samplers.len()]);
    for round in 0.. {
        let mut is_done = true;
        for ((sampler, samples), spent) in samplers.iter_mut().zip(&mut samples).zip(&mut spent) {
            if *spent < budget.as_secs_f64() || samples.len() < 3 && *spent < 1.0 {
                let (seconds, sample) = timed(&mut **sampler);
                let sample = sample?;
                samples.extend((round > 0 || seconds > 1.0).then_some(sample));
                *spent += if samples.is_empty() { 0.0 } else { seconds };
                is_done = false;
            }
        }
        if is_done {
            break;
        }
    }
    samples.iter_mut().for_each(|samples| samples.sort_by(f64::total_cmp));
    Ok(samples.iter().map(|samples| samples[samples.len() / 2]).collect())
}

/// The median ratio of two measurements that are taken in pairs, which a change in the machine's speed leaves alone.
pub(crate) fn median_ratio(
    budget: Duration,
    mut numerator: impl FnMut() -> Result<f64>,
    mut denominator: impl FnMut() -> Result<f64>,
) -> Result<f64> {
    median(budget, || Ok(numerator()? / denominator()?))
}

/// The seconds of one call, averaged over enough calls for the clock.
pub(crate) fn per_call<T>(mut work: impl FnMut() -> T) -> f64 {
    let (start, mut calls) = (Instant::now(), 0);
    while calls == 0 || start.elapsed() < Duration::from_micros(500) {
        for _ in 0..calls.max(1) {
            std::hint::black_box(work());
        }
        calls += calls.max(1);
    }
    start.elapsed().as_secs_f64() / f64::from(calls)
}

/// Two significant digits, which is all that the noise allows.
pub(crate) fn rounded(value: f64) -> String {
    let rounded: f64 = format!("{value:.1e}").parse().expect("a float reads back");
    let decimals = if rounded > 0.0 { (1.0 - rounded.log10().floor()).max(0.0) as usize } else { 0 };
    format!("{rounded:.decimals$}")
}

pub(crate) fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= 0.995 * size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", rounded(seconds / size))
}

pub(crate) fn ratio(numerator: f64, denominator: f64) -> String {
    format!("{} ×", rounded(numerator / denominator))
}

/// The least-squares slope of log y against log x.
pub(crate) fn exponent(points: &[(f64, f64)]) -> f64 {
    let mean = |value: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| value(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
    };
    let (x_mean, y_mean) = (mean(&|x, _| x), mean(&|_, y| y));
    mean(&|x, y| (x - x_mean) * (y - y_mean)) / mean(&|x, _| (x - x_mean).powi(2))
}

#[test]
fn figures_have_two_digits() {
    let figures = [0.0123, 0.996, 1.24, 9.96, 37.4, 156_778.0].map(rounded);
    assert_eq!(figures, ["0.012", "1.0", "1.2", "10", "37", "160000"]);
    assert_eq!([0.000_999_9, 0.000_504].map(time), ["1.0 ms", "500 µs"]);
}
