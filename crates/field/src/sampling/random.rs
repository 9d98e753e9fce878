use rand_chacha::{
    ChaCha8Rng,
    rand_core::{Rng, SeedableRng},
};

/// A seeded source of randomness (ChaCha8). It gives the same values on every machine and back end.
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self::from_key([seed, 0, 0, 0], 0)
    }

    /// One of the 2^64 independent streams of a 256-bit key.
    pub fn from_key(key: [u64; 4], stream: u64) -> Self {
        let mut generator = ChaCha8Rng::from_seed(std::array::from_fn(|i| key[i / 8].to_le_bytes()[i % 8]));
        generator.set_stream(stream);
        Self(generator)
    }

    /// A uniform 64-bit integer.
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform integer below the bound, or 0 if the bound is 0.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        let largest = bound.saturating_sub(1);
        loop {
            let candidate = self.bits(64 - largest.leading_zeros());
            if candidate <= largest {
                return candidate;
            }
        }
    }

    #[inline]
    pub(super) fn bits(&mut self, count: u32) -> u64 {
        let word = if count <= 32 { self.0.next_u32().into() } else { self.next_u64() };
        word & u64::MAX.unbounded_shr(64 - count)
    }
}
