//! The multiplicity and the list size that a radius needs.

use crate::{Error, code::johnson_radius};

/// About the field operations that the iterative algorithm may take for one word: some seconds' worth.
const MOST_WORK: u128 = 1 << 34;

/// What it costs to touch one more polynomial, in field operations.
const WORK_PER_ENTRY: usize = 100;

/// The size of the Q that is looked for.
#[derive(Clone, Copy)]
pub(crate) struct Orders {
    pub(super) multiplicity: usize,
    /// The number of powers of Y.
    pub(super) powers: usize,
}

impl Orders {
    pub(crate) fn new(n: usize, k: usize, radius: usize) -> Result<Self, Error> {
        Error::check_range("the radius", radius, 0..=johnson_radius(n, k), "the Johnson radius")?;
        Self::least(n, k, radius).ok_or_else(|| {
            let practical = Self::practical_radius(n, k, radius);
            let multiplicity = Self::least(n, k, practical).map_or(1, |least| least.multiplicity);
            Error::Multiplicity { radius, practical, multiplicity }
        })
    }

    /// The largest practical radius up to `most`, on n ≥ k points. Half the distance always is.
    pub(crate) fn practical_radius(n: usize, k: usize, most: usize) -> usize {
        let half = (n - k) / 2;
        let mut beyond = half + 1..=most.min(johnson_radius(n, k));
        beyond.rfind(|&radius| Self::least(n, k, radius).is_some()).unwrap_or(half.min(most))
    }

    /// The least multiplicity, and for that the fewest powers of Y, that give more unknowns than conditions. None if
    /// that takes too long.
    fn least(n: usize, k: usize, radius: usize) -> Option<Self> {
        // Q needs two powers of Y to have a root.
        let mut multiplicities =
            (1..).take_while(|&multiplicity| Self { multiplicity, powers: 2 }.is_practical(n));
        multiplicities.find_map(|multiplicity| Self::with_multiplicity(n, k, radius, multiplicity))
    }

    fn with_multiplicity(n: usize, k: usize, radius: usize, multiplicity: usize) -> Option<Self> {
        let degree_bound = multiplicity * (n - radius);
        let mut orders = Self { multiplicity, powers: 0 };
        let mut unknowns = 0;
        while unknowns <= orders.conditions(n) {
            // Q_l has the coefficients below the bound less l·(k − 1).
            unknowns += degree_bound.checked_sub(orders.powers * (k - 1))?;
            orders.powers += 1;
            if !orders.is_practical(n) {
                return None;
            }
        }
        Some(orders)
    }

    fn conditions(self, n: usize) -> usize {
        n * self.multiplicity * (self.multiplicity + 1) / 2
    }

    /// Each condition updates each row, which has up to a coefficient for each condition.
    fn is_practical(self, n: usize) -> bool {
        let conditions = self.conditions(n);
        let per_row = conditions + WORK_PER_ENTRY * self.powers;
        conditions as u128 * self.powers as u128 * per_row as u128 <= MOST_WORK
    }
}
