//! Codes of low rate. The k leading coefficients of each entry decide the quotient, so the interpolation keeps no
//! others.
//!
//! There is then no remainder to test. But the rows vanish on a message exactly if it has as many disagreements as
//! the rows were raised, so the error's weight is tested.

use crate::{
    code::Base,
    decode::{points::Received, roots::Root},
    interp::points,
    matrix::Triangular,
};

/// Up to a rate of one over this, and times the rows, the leading coefficients are fewer than what re-encoding
/// leaves.
const MOST_RATE: usize = 8;

/// In a shorter code, or one of shorter blocks, the weight costs more than the coefficients.
const FEWEST_COLUMNS: usize = 32;
const SHORTEST_BLOCK: usize = 8;

/// Divide and conquer wins from this multiple of its usual threshold.
const HEAD_START: usize = 2;

pub(super) fn pays<const W: usize>(base: &Base<W>) -> bool {
    let sizes = &base.sizes;
    MOST_RATE * sizes.total_k() <= sizes.columns
        && sizes.columns >= FEWEST_COLUMNS
        && sizes.alphabet.m >= SHORTEST_BLOCK
        && sizes.common_k().is_some()
        && sizes.columns / HEAD_START < points::recursion_threshold(base.engine())
}

/// For a word on the code's own columns, and equal dimensions.
pub(super) fn nearest<const W: usize>(base: &Base<W>, received: &Received<'_, W>) -> Option<Root<W>> {
    let (engine, field) = (base.engine(), base.field());
    let depth = base.sizes.largest_k();
    let (rows, degrees) = received.with_table(|table| {
        points::leading_coefficients(engine, &base.weights, &received.parameters, table, depth)
    });
    if !points::has_nearest_degrees(&degrees) {
        return None;
    }
    let quotient = Triangular::new(&rows.view().entries[rows.columns..], &degrees[1..]).quotient(engine);
    let root = Root::nearest(quotient, &degrees, &base.weights);
    let mut error = base.evaluate(&root.message, &received.parameters, &received.locators);
    field.sub_each(error.entries_mut(), received.symbols.entries());
    (base.metric().weight(field, &error, root.disagreements) == root.disagreements).then_some(root)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{check_fields, pick, random_ring};

    use super::nearest;
    use crate::{Algorithm, Code, Family, Noise};

    #[test]
    fn the_leading_coefficients_decide_at_any_rate() {
        let (with_root, without) = (Cell::new(0), Cell::new(0));
        check_fields(600, 40, |field, size, random| {
            let n = (field.m() * (field.q().unwrap() - 1).min(40) as usize).min(1 + size);
            let family = [Family::LinearizedRs, Family::SkewRs][pick(random, 0..=1)];
            let builder = Code::builder(family, &random_ring(field, random)).n(n).k(pick(random, 1..=n));
            let code = builder.interleaving(pick(random, 1..=3)).build().unwrap();
            let errors = pick(random, code.radius() / 2..=n.min(code.radius() + 2));
            let channel = code.channel(Noise::default().errors(errors)).unwrap();
            let word = channel.transmit(&code.encode(&code.random_message(random)).unwrap(), random).unwrap();

            let found = nearest(&code.base, &code.base.receive(&word));
            let found = found.map(|root| (code.base.publish(root.message), root.disagreements));
            let expected = code.decode_with(&word, Algorithm::Naive).unwrap();
            assert_eq!(found, expected.map(|decoded| (decoded.message, decoded.errors)), "{code:?}");
            if found.is_some() { &with_root } else { &without }.update(|count| count + 1);
        });
        assert!(with_root.get() >= 200 && without.get() >= 100, "{with_root:?}, {without:?}");
    }
}
