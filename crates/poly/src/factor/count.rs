//! Factorisations are the composition series of the remainders, and those depend only on the sizes of the layers.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::Error;

/// The most shapes of submodules that are gone through.
const SHAPE_LIMIT: usize = 1 << 20;

/// The ways to merge sequences of these lengths, each in its own order: the multinomial coefficient.
pub(super) fn interleavings(lengths: impl Iterator<Item = usize>) -> BigUint {
    let mut count = BigUint::from(1u8);
    let mut placed = 0usize;
    for i in lengths.flat_map(|length| 1..=length) {
        placed += 1;
        count = count * placed / i;
    }
    count
}

/// The composition series of a module whose layers have these falling dimensions over a field of `order` elements.
pub(super) fn composition_series(layers: Vec<usize>, order: &BigUint) -> Result<BigUint, Error> {
    // In dimension h there are (order^h − 1)/(order − 1) hyperplanes.
    let counts = std::iter::successors(Some(BigUint::ZERO), |fewer| Some(fewer * order + 1u8));
    let hyperplanes: Vec<_> = counts.take(layers[0] + 1).collect();
    let length: usize = layers.iter().sum();
    // For each shape, the chains of maximal submodules that reach it.
    let mut chains = HashMap::from([(layers, BigUint::from(1u8))]);
    let mut shapes_seen = 0;
    for _ in 0..length {
        let mut longer = HashMap::new();
        for (shape, count) in chains {
            for (j, &height) in shape.iter().enumerate() {
                let next_height = shape.get(j + 1).copied().unwrap_or(0);
                if height > next_height {
                    let mut smaller = shape.clone();
                    smaller[j] -= 1;
                    let submodules = &hyperplanes[height] - &hyperplanes[next_height];
                    *longer.entry(smaller).or_default() += &count * submodules;
                }
            }
        }
        shapes_seen += longer.len();
        if shapes_seen > SHAPE_LIMIT {
            return Err(Error::CountLimit);
        }
        chains = longer;
    }
    Ok(chains.into_values().sum())
}
