/// The exact two-sided confidence interval of a probability, after `events` in `trials`.
///
/// Each end leaves (1 − confidence)/2 in its tail, so no events give the upper bound
/// 1 − ((1 − confidence)/2)^(1/trials).
pub fn clopper_pearson(events: u64, trials: u64, confidence: f64) -> (f64, f64) {
    let (tail, events) = ((1.0 - confidence) / 2.0, events.min(trials));
    let low = if events == 0 { 0.0 } else { solve(|p| at_most(events - 1, trials, p) > 1.0 - tail) };
    let high = if events == trials { 1.0 } else { solve(|p| at_most(events, trials, p) > tail) };
    (low, high)
}

/// The probability below which the condition holds, by bisection on its logarithm.
fn solve(holds: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (-80.0, 0.0);
    for _ in 0..60 {
        let middle: f64 = (low + high) / 2.0;
        *if holds(middle.exp()) { &mut low } else { &mut high } = middle;
    }
    high.exp()
}

/// P(X ≤ k) for a binomial X. Both sides are summed outwards from term k and relative to it, which needs no
/// factorials, and so loses no digits for 10^12 trials.
fn at_most(k: u64, n: u64, p: f64) -> f64 {
    let ratio = |i: u64| (n - i) as f64 / (i + 1) as f64 * p / (1.0 - p);
    let side = |ratios: &mut dyn Iterator<Item = f64>| {
        let (mut term, mut sum) = (1.0, 0.0);
        for ratio in ratios {
            term *= ratio;
            sum += term;
            if !(1e-20..1e30).contains(&term) {
                break;
            }
        }
        sum.min(1e40)
    };
    let below = 1.0 + side(&mut (0..k).rev().map(|i| 1.0 / ratio(i)));
    below / (below + side(&mut (k..n).map(ratio)))
}
