//! The public numbers of a code, and their limits.

use crate::Error;

pub(crate) const LARGEST_M: usize = 512;

/// A decode costs n² products, which at this length takes seconds to minutes.
const LENGTH_LIMIT: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    pub(crate) m: usize,
    pub(crate) n: usize,
    pub(crate) k: usize,
    pub(crate) max_errors: usize,
}

impl Sizes {
    pub(crate) fn new(m: usize, n: usize, k: usize, max_errors: usize) -> Result<Self, Error> {
        Error::check_limit("m", m, LARGEST_M)?;
        Error::check_limit("the length n", n, LENGTH_LIMIT)?;
        Error::check_range("the length n", n, 1..=LENGTH_LIMIT, "a word needs a symbol")?;
        Error::check_range("the dimension k", k, 1..=n.min(m), "the lesser of n and m")?;
        Error::check_range("max_errors", max_errors, 0..=(n - k) / 2, "half of n − k")?;
        Ok(Self { m, n, k, max_errors })
    }

    pub(crate) fn limbs(self) -> usize {
        self.m.div_ceil(64)
    }

    /// The coefficients of Q_1 that reach the message: the low k, and its degree is the number of errors.
    pub(crate) fn divisor_length(self) -> usize {
        self.k.min(self.max_errors + 1)
    }

    pub(crate) fn check_lengths(self, locators: &[u64], word: &[u64], message: &[u64]) -> Result<(), Error> {
        Error::check_length("the locators", locators, self.n * self.limbs())?;
        Error::check_length("the word", word, self.n * self.limbs())?;
        Error::check_length("the message", message, self.k * self.limbs())
    }
}
