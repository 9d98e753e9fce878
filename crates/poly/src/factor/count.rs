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
pub(super) fn composition_series(layers: &[usize], order: &BigUint) -> Result<BigUint, Error> {
    // In dimension h there are (order^h − 1)/(order − 1) hyperplanes.
    let counts = std::iter::successors(Some(BigUint::ZERO), |fewer| Some(fewer * order + 1u8));
    let hyperplanes: Vec<_> = counts.take(layers[0] + 1).collect();
    // For each shape, the chains of maximal submodules that reach it.
    let mut chains = HashMap::from([(Shape::of(layers), BigUint::from(1u8))]);
    let mut shapes_seen = 0;
    for _ in 0..layers.iter().sum() {
        let mut longer = HashMap::new();
        for (shape, count) in chains {
            for (index, run) in shape.0.iter().enumerate() {
                let next_dimension = shape.0.get(index + 1).map_or(0, |next| next.dimension);
                let submodules = &hyperplanes[run.dimension] - &hyperplanes[next_dimension];
                *longer.entry(shape.with_last_layer_lowered(index)).or_default() += &count * submodules;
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

/// The layers that are not zero, by falling dimension.
#[derive(PartialEq, Eq, Hash)]
struct Shape(Vec<Run>);

/// Consecutive layers of one dimension.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Run {
    dimension: usize,
    layers: usize,
}

impl Shape {
    fn of(layers: &[usize]) -> Self {
        Self(
            layers
                .chunk_by(usize::eq)
                .map(|equal| Run { dimension: equal[0], layers: equal.len() })
                .collect(),
        )
    }

    fn with_last_layer_lowered(&self, run: usize) -> Self {
        let mut runs = self.0.clone();
        let dimension = runs[run].dimension - 1;
        runs[run].layers -= 1;
        match runs.get_mut(run + 1) {
            Some(next) if next.dimension == dimension => next.layers += 1,
            _ => runs.insert(run + 1, Run { dimension, layers: 1 }),
        }
        runs.retain(|run| run.dimension > 0 && run.layers > 0);
        Self(runs)
    }
}
