//! Each way to search, against the weights of all codewords. `tests/linear.rs` tests the choice among them.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use skewkit_testkit::{awkward_elements, check_seeds, pick};

use super::{
    codewords,
    distribution::{at_singleton_bound, by_dual_codewords, by_supports},
    moments::Moments,
    monitor::{Effort, Monitor},
    plan::Plan,
    supports,
};
use crate::{
    Error, LinearCode,
    field::{Field, FieldBuilder, Matrix, Random, Simd},
};

const UNLIMITED: Monitor<'_> = Monitor { limit: u64::MAX, progress: None };

/// (q, m, twist)
const FIELDS: &[(u64, usize, usize)] = &[
    (2, 1, 1),
    (2, 2, 1),
    (2, 3, 2),
    (2, 5, 1),
    (4, 1, 1),
    (4, 2, 1),
    (8, 2, 1),
    (3, 1, 1),
    (3, 2, 1),
    (3, 3, 2),
    (9, 2, 1),
    (5, 2, 1),
    (7, 1, 1),
    (181, 1, 1),
    (191, 1, 1),
];

/// A code of up to 40,000 words and up to 7 positions, often with zeros and repeats in its generator matrix.
fn small_code(random: &mut Random) -> LinearCode {
    let (q, m, twist) = FIELDS[pick(random, 0..=FIELDS.len() - 1)];
    let back_ends = Simd::available();
    let simd = back_ends[pick(random, 0..=back_ends.len() - 1)];
    let field: Field = FieldBuilder::new(q, m).twist(twist).simd(simd).build().unwrap();
    let n = pick(
        random,
        1..=if q <= 3 {
            7
        } else if q <= 9 {
            5
        } else {
            3
        },
    );
    let most = 40_000u64.ilog(field.order().unwrap()) as usize;
    let k = pick(random, 0..=n).max(pick(random, 0..=n - 1)).min(most);
    let generator = Matrix::new(k, n, awkward_elements(&field, k * n, random)).unwrap();
    let mut blocks = Vec::new();
    let metric = random.below(3);
    while let left @ 1.. = n - blocks.iter().sum::<usize>() {
        blocks.push([n, 1, pick(random, 1..=left)][metric as usize]);
    }
    LinearCode::new(&field, &generator).unwrap().with_blocks(&blocks).unwrap()
}

fn weights_of_all_codewords(code: &LinearCode) -> Vec<BigUint> {
    let (field, order) = (code.field(), code.field().order().unwrap());
    let mut counts = vec![BigUint::ZERO; code.n() + 1];
    for index in 0..order.pow(code.k() as u32) {
        let symbols = (0..code.k() as u32).map(|i| field.element(index / order.pow(i) % order).unwrap());
        counts[code.weight(&code.encode(&symbols.collect::<Vec<_>>()).unwrap()).unwrap()] += 1u8;
    }
    counts
}

/// Whether deleting the d − 1 longest lines of the blocks' matrices leaves exactly m·k entries.
fn meets_singleton_bound(code: &LinearCode, distance: usize) -> bool {
    let m = code.field().m();
    let mut lines: Vec<_> =
        code.blocks().iter().flat_map(|&length| vec![length.max(m); length.min(m)]).collect();
    lines.sort_unstable();
    lines.iter().rev().skip(distance - 1).sum::<usize>() == m * code.k()
}

#[test]
fn every_way_agrees_with_the_definition() {
    check_seeds(300, |random| {
        let code = small_code(random);
        let (n, k, counts) = (code.n(), code.k(), weights_of_all_codewords(&code));
        let plan = Plan::new(code.field(), code.blocks(), k);
        assert_eq!(
            codewords::distribution(&code, code.generator_matrix(), UNLIMITED).unwrap(),
            counts,
            "{code:?}"
        );
        if Moments::exist_for(code.blocks()) {
            assert_eq!(by_supports(&code, &plan, n, UNLIMITED).unwrap(), counts, "{code:?}");
            if codewords::effort(code.field(), code.blocks(), n - k).items < 100_000 {
                assert_eq!(by_dual_codewords(&code, n, UNLIMITED).unwrap(), counts, "{code:?}");
            }
        }
        assert_eq!(code.weight_distribution().unwrap(), counts, "{code:?}");
        let Some(distance) = (1..=n).find(|&weight| counts[weight] != BigUint::ZERO) else { return };
        if distance == n - k + 1 && Moments::exist_for(code.blocks()) {
            assert_eq!(at_singleton_bound(&code, UNLIMITED).unwrap(), counts, "{code:?}");
        }
        // Low limits force the other ways.
        for limit in [1, 4, 16, 64, 256, u64::MAX] {
            let search = code.search().limit(limit);
            let may_refuse = |error: Error| limit < u64::MAX && matches!(error, Error::Limit { .. });
            let meets_the_bound = meets_singleton_bound(&code, distance);
            assert!(search.minimum_distance().map_or_else(may_refuse, |found| found == distance), "{code:?}");
            assert!(search.is_msrd().map_or_else(may_refuse, |found| found == meets_the_bound), "{code:?}");
        }
        for t in 1..=n - k {
            let found = supports::holds_a_codeword(&code, &plan.supports, plan.level(t), UNLIMITED).unwrap();
            assert_eq!(found, distance <= t, "{code:?}, t = {t}");
            assert_eq!(codewords::least_weight_or(&code, t, UNLIMITED).unwrap(), distance.max(t));
        }
    });
}

/// The threads then start from every place in the list of supports.
#[test]
fn supports_can_be_listed_in_pieces() {
    check_seeds(100, |random| {
        let code = small_code(random);
        let plan = Plan::new(code.field(), code.blocks(), code.k());
        // Only q and |F| are taken from these.
        let moments = Moments::new(code.field(), &[code.n()], code.k());
        let whole = plan.level(pick(random, 0..=code.n()));
        let mut in_pieces = whole;
        in_pieces.effort = Effort::new(whole.effort.items, 1e6 / pick(random, 1..=3) as f64);
        let moment = |level| supports::moment(&code, &plan.supports, level, &moments, UNLIMITED).unwrap();
        assert_eq!(moment(in_pieces), moment(whole), "{code:?}");
    });
}

/// These take many pieces and threads, and primes of both digit types.
#[test]
fn long_lists_of_codewords_agree_with_the_supports() {
    let random = &mut Random::new(1);
    let shapes = [
        (2, 7, 6, 4),
        (4, 5, 4, 3),
        (3, 4, 5, 4),
        (3, 11, 3, 2),
        (181, 2, 3, 2),
        (191, 2, 3, 2),
        (1009, 1, 5, 3),
    ];
    for (q, m, n, k) in shapes {
        let field: Field = Field::new(q, m).unwrap();
        let generator = Matrix::new(k, n, awkward_elements(&field, k * n, random)).unwrap();
        let code = LinearCode::new(&field, &generator).unwrap();
        let plan = Plan::new(&field, code.blocks(), code.k());
        let listed = codewords::distribution(&code, code.generator_matrix(), UNLIMITED).unwrap();
        assert_eq!(listed, by_supports(&code, &plan, n, UNLIMITED).unwrap(), "{code:?}");
    }
}

#[test]
fn a_piece_that_breaks_ends_the_search() {
    let pieces = UNLIMITED.count(Effort::new(1 << 60, 1e6), 1, 1, &|_, bins| {
        bins[0] += 1;
        ControlFlow::Break(())
    });
    assert!((1..=crate::poly::threads::available() as u64).contains(&pieces.unwrap()[0]));
}
