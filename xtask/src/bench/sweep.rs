//! The time per field operation over many fields, rates and interleavings. A figure far above its neighbours is a cliff.

use anyhow::Result;
use skewkit_format::codes::Algorithm;

use super::{Options, page::table};
use crate::{
    measure::{median, rounded},
    workload,
};

/// Each q with its m: both sides of every change of kernel or width.
const FIELDS: [(u64, &[usize]); 13] = [
    (2, &[16, 17, 32, 64, 65, 128, 129, 192, 193, 256, 257, 512, 513, 1024]),
    (4, &[8, 9, 32]),
    (16, &[4, 16, 32]),
    (256, &[1, 2, 4]),
    (65536, &[1, 4]),
    (3, &[10, 11, 16, 17, 21, 22, 42, 43, 84, 85]),
    (9, &[5, 20]),
    (5, &[6, 7, 8, 9, 16, 17]),
    (127, &[2, 4, 5, 16]),
    (131, &[4, 5, 6, 16]),
    (257, &[1, 2, 4, 5]),
    (65537, &[1, 2, 4]),
    (2_305_843_009_213_693_951, &[1, 2]),
];

const LONGEST: usize = 128;

/// In sixteenths.
const RATES: [usize; 3] = [1, 8, 15];
const INTERLEAVINGS: [usize; 3] = [1, 4, 64];

pub(super) fn sweep(options: &Options) -> Result<String> {
    let shapes = || INTERLEAVINGS.into_iter().flat_map(|s| RATES.map(|rate| (s, rate)));
    let budget = options.budget() / 20;
    let mut rows = Vec::new();
    for (q, m) in FIELDS.into_iter().flat_map(|(q, degrees)| degrees.iter().map(move |&m| (q, m))) {
        let n = LONGEST.min((q - 1).min(LONGEST as u64) as usize * m);
        let code = |s: usize, k: usize| {
            let code =
                workload::load(&format!("family=linearized-rs,q={q},m={m},n={n},k={k},interleaving={s}"))?;
            // One less than the radius of an interleaved code hardly ever fails, also in a small field.
            let errors = code.errors().saturating_sub(usize::from(s > 1));
            anyhow::Ok(code.with_errors(errors))
        };
        let mut row = vec![format!("{q}"), m.to_string(), n.to_string()];
        for (s, rate) in shapes() {
            let k = (n * rate / 16).max(1);
            let code = code(s, k)?;
            row.push(rounded(1e9 * median(budget, || code.decode(Algorithm::Auto))? / operations(n, k, s)));
        }
        let half = code(1, n / 2)?;
        row.push(rounded(
            median(budget, || half.transmit())? / median(budget, || half.decode(Algorithm::Auto))?,
        ));
        rows.push(row);
    }
    let headings: Vec<_> = shapes().map(|(s, rate)| format!("s = {s}, {rate}/16")).collect();
    let table = table(&format!("q | m | n | {} | Channel / decode", headings.join(" | ")), &rows);
    Ok(format!("Nanoseconds per product, by interleaving and rate.\n\n{table}"))
}

/// About the products of re-encoding, of interpolating a basis of the syndromes, and of the division.
fn operations(n: usize, k: usize, s: usize) -> f64 {
    let redundancy = n - k;
    let rank = s.min(redundancy);
    (s * k * n + (rank + 2) * redundancy * redundancy + rank * k * redundancy + s * rank * n) as f64
}
