use std::{
    convert::Infallible,
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use chacha20::ChaCha8Rng;
use rand_core::{Rng, SeedableRng, TryRng};

/// A source of randomness: ChaCha8 with a seed, or [a generator of your own](Random::using). A seed gives the same
/// values on every machine and back end.
///
/// It is also a [`rand_core`] generator, so other libraries can draw from it.
///
/// ```
/// use skewkit_field::{Field, Random, rand_core::SeedableRng};
///
/// let field: Field = Field::new(2, 64)?;
/// assert_eq!(field.random(&mut Random::new(7)), field.random(&mut Random::new(7)));
///
/// // Every bit comes from your generator, or only the seed does.
/// let mut yours = chacha20::ChaCha20Rng::from_seed([1; 32]);
/// let mut seeded = Random::from_rng(&mut yours);
/// let mut direct = Random::using(yours);
/// assert_ne!(field.random(&mut direct), field.random(&mut seeded));
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Random(Source);

#[derive(Debug)]
#[expect(
    clippy::large_enum_variant,
    reason = "a simulation seeds one for each trial, which should not allocate"
)]
enum Source {
    Seeded(ChaCha8Rng),
    Foreign(Foreign),
}

#[derive(Clone)]
struct Foreign(Arc<Mutex<dyn Rng + Send>>);

impl Random {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self::from_key([seed, 0, 0, 0], 0)
    }

    /// One of the 2^64 independent streams of a 256-bit key.
    pub fn from_key(key: [u64; 4], stream: u64) -> Self {
        let mut generator = ChaCha8Rng::from_seed(std::array::from_fn(|i| key[i / 8].to_le_bytes()[i % 8]));
        generator.set_stream(stream);
        Self(Source::Seeded(generator))
    }

    /// Takes every bit from this generator. Clones share it, and so never repeat each other.
    ///
    /// A generator that cannot be given away can supply a seed instead, by [`SeedableRng::from_rng`].
    pub fn using(generator: impl Rng + Send + 'static) -> Self {
        Self(Source::Foreign(Foreign(Arc::new(Mutex::new(generator)))))
    }

    /// A uniform 64-bit integer.
    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        match &mut self.0 {
            Source::Seeded(generator) => generator.next_u64(),
            Source::Foreign(generator) => generator.next_u64(),
        }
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

    /// A uniform integer of `count` ≤ 64 bits.
    #[inline]
    pub(super) fn bits(&mut self, count: u32) -> u64 {
        let limb = if count <= 32 { self.next_32_bits().into() } else { self.next_u64() };
        limb & u64::MAX.unbounded_shr(64 - count)
    }

    #[inline]
    fn next_32_bits(&mut self) -> u32 {
        match &mut self.0 {
            Source::Seeded(generator) => generator.next_u32(),
            Source::Foreign(generator) => generator.next_u32(),
        }
    }
}

impl Clone for Source {
    fn clone(&self) -> Self {
        match self {
            Self::Seeded(original) => {
                let mut copy = ChaCha8Rng::from_seed(original.get_seed());
                copy.set_stream(original.get_stream());
                copy.set_word_pos(original.get_word_pos());
                Self::Seeded(copy)
            }
            Self::Foreign(shared) => Self::Foreign(shared.clone()),
        }
    }
}

impl TryRng for Random {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_32_bits())
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.next_u64())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        match &mut self.0 {
            Source::Seeded(generator) => generator.try_fill_bytes(bytes),
            Source::Foreign(generator) => generator.locked().try_fill_bytes(bytes),
        }
    }
}

/// The seed is the key of [`Random::from_key`] in little-endian bytes, and `seed_from_u64` is [`Random::new`].
impl SeedableRng for Random {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(Source::Seeded(ChaCha8Rng::from_seed(seed)))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(seed)
    }
}

// These stay out of line, so that the seeded draws stay small enough to inline.
impl Foreign {
    #[cold]
    fn next_u32(&self) -> u32 {
        self.locked().next_u32()
    }

    #[cold]
    fn next_u64(&self) -> u64 {
        self.locked().next_u64()
    }

    fn locked(&self) -> MutexGuard<'_, dyn Rng + Send + 'static> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Foreign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
