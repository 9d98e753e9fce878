use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::{
    bits::{self, BitCounter},
    digits::{self, DigitCounter},
    expansion::{Counter, Expansion, Shapes},
};
use crate::{
    Error, LinearCode,
    field::{Matrix, Simd, dynamic::DynField},
    linear::search::{
        lines::lines,
        monitor::{Effort, Monitor},
    },
};

/// The most digits in a basis over GF(p), which is 2 GiB of them.
const DIGIT_LIMIT: usize = 1 << 28;

/// Writing a digit of the basis over GF(p), and putting it into the lanes.
const NANOSECONDS_TO_PREPARE: f64 = 5.0;

/// For listing the 1 + |F| + … + |F|^(k − 1) lines in a code of dimension k.
pub(crate) fn effort(field: &dyn DynField, blocks: &[usize], k: usize) -> Effort {
    if k <= 1 {
        return Effort::new(k as u64, 0.0);
    }
    let order = field.order().unwrap_or(u64::MAX);
    let shapes = Shapes::new(field, blocks);
    let digits = ((k - 1) * field.degree() + 1).saturating_mul(shapes.digits());
    if digits > DIGIT_LIMIT {
        return Effort::IMPOSSIBLE;
    }
    let each = match field.characteristic() {
        2 => bits::nanoseconds_for_a_word(&shapes),
        p => digits::nanoseconds_for_a_word(&shapes, p),
    };
    Effort::new(lines(order, k), each)
        .plus(Effort { items: 0, nanoseconds: NANOSECONDS_TO_PREPARE * digits as f64 })
}

/// The number of words of each weight in the span of independent rows, in the code's metric.
pub(crate) fn distribution<const W: usize>(
    code: &LinearCode<W>,
    rows: &Matrix<W>,
    monitor: Monitor<'_>,
) -> Result<Vec<BigUint>, Error> {
    let lines = count_lines(code, rows, 0, monitor)?;
    let words_on_a_line = BigUint::from(code.field.characteristic()).pow(code.field.degree() as u32) - 1u8;
    let mut counts: Vec<_> = lines.iter().map(|&lines| &words_on_a_line * lines).collect();
    counts[0] = 1u8.into();
    Ok(counts)
}

/// The minimum distance of a nonzero code, or `floor` if that is larger.
pub(crate) fn least_weight_or<const W: usize>(
    code: &LinearCode<W>,
    floor: usize,
    monitor: Monitor<'_>,
) -> Result<usize, Error> {
    let lines = count_lines(code, &code.echelon, floor, monitor)?;
    Ok(lines.iter().position(|&count| count > 0).expect("a nonzero code has a line").max(floor))
}

/// The number of lines of each weight. It stops early at a weight of `floor` or less.
fn count_lines<const W: usize>(
    code: &LinearCode<W>,
    rows: &Matrix<W>,
    floor: usize,
    monitor: Monitor<'_>,
) -> Result<Vec<u64>, Error> {
    if rows.rows() <= 1 {
        let mut lines = vec![0; code.n() + 1];
        for row in rows.iter_rows() {
            lines[code.weight(row)?] += 1;
        }
        return Ok(lines);
    }
    let counter = counter(Expansion::new(&code.field, &code.blocks, rows), &code.field, code.field.simd());
    count_with(&*counter, &code.field, &code.blocks, rows.rows(), floor, monitor)
}

fn counter(expansion: Expansion, field: &dyn DynField, simd: Simd) -> Box<dyn Counter> {
    match field.characteristic() {
        2 => Box::new(BitCounter::new(expansion, simd)),
        p @ ..=digits::LARGEST_SHORT_PRIME => Box::new(DigitCounter::<u16>::new(expansion, p, simd)),
        p => Box::new(DigitCounter::<u64>::new(expansion, p, simd)),
    }
}

/// Each line has one word that is a row plus a combination of the rows above it. Those of the last row come first.
fn count_with(
    counter: &dyn Counter,
    field: &dyn DynField,
    blocks: &[usize],
    k: usize,
    floor: usize,
    monitor: Monitor<'_>,
) -> Result<Vec<u64>, Error> {
    let order = field.order().expect("the lines are within the limit");
    let weights = blocks.iter().sum::<usize>() + 1;
    monitor.count(effort(field, blocks, k), bits::LANES, weights, &|items, bins| {
        let mut first = 0;
        for row in (0..k).rev() {
            let end = first + order.pow(row as u32);
            if items.start < end && first < items.end {
                let indices = items.start.max(first) - first..items.end.min(end) - first;
                counter.count(row * field.degree(), indices, bins);
            }
            first = end;
        }
        if bins[..=floor].iter().any(|&count| count > 0) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })
}
